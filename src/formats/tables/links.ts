import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import type { ProblemEdge } from '../../problem/types.js';
import type { LinkDetails } from '../draft.js';
import { LINK_COLUMNS } from './columns.js';
import type { Headings, Search } from './headings.js';
import { isAmount } from './number-text.js';
import { cleanText, type Row } from './sheet.js';
import type { Table } from './table.js';

const YES = /^(yes|y|true|1([.,]0+)?|x|required|ja|oui|s[ií]|wahr|waar|vrai|sand|[✓✔])$/i;
const NO = /^(no|n|false|0([.,]0+)?|-|optional|nein|nee|nej|non|falsch|onwaar|faux|falsk|)$/i;

const TAG_SEPARATOR = /[;,|]/;

/** `node1 node2 3` is a link, and not a header. */
export function isLinksHeader(headings: Headings, search?: Search): boolean {
  if (!headings.has(LINK_COLUMNS, ['from', 'to'], search)) return false;
  const { texts } = headings;
  return texts.length !== 3 || !isAmount(texts[2]) || headings.chosen('cost') !== undefined;
}

export interface Links {
  /** Each costs 0 until it is priced. A drawn line may have '' for an end, until it is joined. */
  edges: ProblemEdge[];
  /** The columns of ids and ends. */
  naming: number[];
}

export function readLinks(table: Table): Links {
  checkSize('edges', table.rows.length, table.sheet.name);
  const [from, to, id, tags, required] = ['from', 'to', 'id', 'tags', 'required'].map((role) =>
    table.column(LINK_COLUMNS, role),
  );
  const endOf = (row: Row, column: number): ProblemEdge['from'] => {
    if (row.route !== undefined) return table.name(row, column);
    if (column >= 0) return table.filledName(row, column);
    throw table.error(row, `a link needs "source" and "target", or "from" and "to"`);
  };
  const edges = table.rows.map((row) => {
    // −0 is a double, so the engine need not rebuild each edge when it gets a cost with decimals.
    const edge: ProblemEdge = { from: endOf(row, from), to: endOf(row, to), cost: -0 };
    if (id >= 0 && table.name(row, id) !== '') edge.id = table.name(row, id);
    if (tags >= 0 && table.text(row, tags) !== '') edge.tags = tagsOf(table, row, tags);
    if (required >= 0 && isRequired(table, row, required)) edge.required = true;
    return edge;
  });
  const joined =
    table.sheet.isVerbatim &&
    table.rows.find(
      ({ cells }) => typeof cells[tags] === 'string' && TAG_SEPARATOR.test(cells[tags]),
    );
  if (joined) table.note(`${quote(joined.cells[tags])} is one tag; give several as a list`, joined);
  return { edges, naming: [from, to, id] };
}

/** Values of the wrong type are passed on: validation names them. */
function tagsOf(table: Table, row: Row, column: number): string[] {
  const cell = row.cells[column];
  if (Array.isArray(cell)) return cell;
  return table.sheet.isVerbatim ? [`${cell}`] : splitList(table.text(row, column));
}

/** Also as Python prints a list: `['a', 'b']`. */
export function splitList(text: string): string[] {
  const items = /^\[(['"].*['"])?\]$/s.test(text) ? text.replace(/^\[|['"]|\]$/g, '') : text;
  return items.split(TAG_SEPARATOR).map(cleanText).filter(Boolean);
}

function isRequired(table: Table, row: Row, column: number): boolean {
  const text = table.text(row, column);
  if (YES.test(text) || NO.test(text)) return YES.test(text);
  throw table.error(row, `column ${table.list([column])} needs yes or no, not ${quote(text)}`);
}

/** All columns but those `shown` otherwise. It holds on to their cells, and not to the table. */
export function otherColumns(table: Table, shown: readonly number[]): LinkDetails['columns'] {
  const others = [...table.header.keys()].filter((column) => !shown.includes(column));
  const headings = others.map((column) => table.header[column] || `#${column + 1}`);
  const cells = others.map((column) => table.rows.map((row) => row.cells[column] ?? ''));
  return tidyColumns(headings, cells, typeof table.sheet.content === 'string');
}

function tidyColumns(
  headings: string[],
  columns: Row['cells'][],
  isText: boolean,
): LinkDetails['columns'] {
  // A column of text becomes one of numbers only if no cell, such as `007`, is changed by that.
  const isNumber = (cell: string | number): boolean =>
    /^(-?(0|[1-9]\d{0,14})(\.\d+)?)?$/.test(`${cell}`);
  return () =>
    columns.flatMap((column, k): ReturnType<LinkDetails['columns']> => {
      const cells = column.map((cell) => (typeof cell === 'number' ? cell : cleanText(cell)));
      if (cells.every((cell) => cell === '')) return [];
      const areNumbers = isText && cells.every(isNumber);
      return [[headings[k], areNumbers ? cells.map((cell) => cell && Number(cell)) : cells]];
    });
}
