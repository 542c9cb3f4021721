// The tree as a table: CSV, or a sheet of a workbook.

import { stringify } from '#csv-stringify';
import type { Name, Problem, Result, TreeEdge } from '../problem/types.js';
import { guardFormula, unguardFormula } from './formula-guard.js';
import type { SavedEdge } from './match-tree.js';
import type { Reading } from './reading.js';
import { LINK_COLUMNS } from './tables/columns.js';
import type { Choices } from './tables/headings.js';
import { isLinksHeader } from './tables/links.js';
import { readNumbers } from './tables/numbers.js';
import { cleanText, type Row, type Sheet, toCell } from './tables/sheet.js';
import { findStart, noHeaderError } from './tables/start.js';
import { Table } from './tables/table.js';

/** Quotes keep outer spaces, and keep a name in one cell whichever delimiter a program expects. */
const NEEDS_QUOTES = /^\s|\s$|[;|\t\r\n]/;

/** Without a byte-order mark, Excel reads UTF-8 as the local code page. */
const NOT_ASCII = /[^\0-\x7f]/;

const ROLES = { id: 'edge', from: 'from', to: 'to', cost: 'cost' };

/** A header, and a row for each edge; with the input's other columns, if `reading` is given. */
export function treeRows(tree: Result['tree'], reading?: Reading): Name[][] {
  const others =
    reading === undefined ? [] : (reading.details?.columns() ?? otherKeys(reading.problem));
  const header = Object.values(ROLES);
  for (let [heading] of others) {
    // GIS tools take Cost and cost for one field.
    while (header.some((taken) => taken.toLowerCase() === heading.toLowerCase()))
      heading = `input ${heading}`;
    header.push(heading);
  }
  const toRow = ({ edge, from, to, cost }: TreeEdge): Name[] => [
    ...[edge, from, to, cost],
    ...others.map(([, cells]) => cells[reading!.instance.edgeIndex.find(edge)]),
  ];
  return [header, ...(tree ?? []).map(toRow)];
}

/** For mstc's own JSON, the columns are the keys of the edges. */
function otherKeys({ edges }: Problem): [string, Name[]][] {
  const keys = new Set<string>();
  for (const edge of edges) for (const key in edge) if (!Object.hasOwn(ROLES, key)) keys.add(key);
  return [...keys].map((key) => [
    key,
    edges.map((edge) => {
      const cell = toCell(edge[key as keyof object]);
      return typeof cell === 'object' ? cleanText(cell) : cell;
    }),
  ]);
}

export function formatCsv(rows: Name[][]): string {
  const asText = (cell: Name): Name => (typeof cell === 'string' ? guardFormula(cell) : cell);
  const text = stringify(
    rows.map((row) => row.map(asText)),
    { quoted_match: NEEDS_QUOTES },
  );
  return NOT_ASCII.test(text) ? `\ufeff${text}` : text;
}

/** Reads a table with a column of edge ids, or of their ends, or both. */
export function readTreeTable(
  given: Sheet,
  problem: Problem,
  choicesFor: (delimiter?: string) => Choices,
): SavedEdge[] {
  const sheet = { ...given, roles: ROLES };
  const start =
    findStart(sheet, choicesFor(), isLinksHeader) ??
    findStart(sheet, choicesFor(), (headings) => headings.has(LINK_COLUMNS, ['id']));
  if (start === null) {
    const wanted = 'a tree: JSON, or a table whose header has edge, or from and to';
    throw noHeaderError(sheet, choicesFor(), wanted);
  }
  const table = new Table(sheet, start, choicesFor(start.delimiter));
  const [id, from, to] = ['id', 'from', 'to'].map((role) => table.column(LINK_COLUMNS, role));
  // A length or a rate that came along with the tree is not its cost.
  const skip = (column: number): boolean =>
    !/^(costs?|weight|price)$/.test(table.headings.stem(column));
  const cost = table.column(LINK_COLUMNS, 'cost', { skip });
  const [costs] = readNumbers(table, [cost]);
  const keptAsTyped = untidyNames(problem);
  const nameAt = (row: Row, column: number): string | undefined => {
    const typed = `${row.cells[column] ?? ''}`;
    const name = start.delimiter === undefined ? typed : unguardFormula(typed);
    return keptAsTyped.has(name) ? name : cleanText(name) || undefined;
  };
  const tree = table.rows.map((row, i): SavedEdge => {
    const entry = {
      edge: nameAt(row, id),
      from: nameAt(row, from),
      to: nameAt(row, to),
      isFromTable: true,
    };
    if (entry.edge === undefined && (entry.from === undefined || entry.to === undefined)) {
      throw table.error(row, 'the row names no edge; delete it if it is a total or a note');
    }
    return Number.isNaN(costs[i])
      ? entry
      : { ...entry, cost: costs[i], typedCost: table.text(row, cost) };
  });
  // With ids, no other column could change which tree it is.
  if (id < 0) table.noteUnusedColumns();
  return tree;
}

/** The names that cleaning would change: those of a JSON problem may have outer spaces. */
function untidyNames({ edges }: Problem): Set<Name | undefined> {
  const isUntidy = (name?: Name): boolean => typeof name === 'string' && name !== cleanText(name);
  return new Set(edges.flatMap(({ id, from, to }) => [id, from, to].filter(isUntidy)));
}
