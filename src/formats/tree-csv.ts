import { stringify } from '#csv-stringify';
import type { Name, Problem, TreeEdge } from '../problem/types.js';
import { guardFormula, unguardFormula } from './formula-guard.js';
import type { Source } from './source.js';
import { hasColumns, LINK_COLUMNS } from './tables/columns.js';
import { isLinksHeader } from './tables/links.js';
import { readNumbers } from './tables/numbers.js';
import type { TableOptions } from './tables/options.js';
import type { Row } from './tables/rows.js';
import { cleanText, findStart, noHeaderError, Table } from './tables/table.js';

/** Quotes keep outer spaces, and keep a name in one cell whichever delimiter a program expects. */
const NEEDS_QUOTES = /^\s|\s$|[;|\t\r\n]/;

/** Without a byte-order mark, Excel reads UTF-8 as the local code page. */
const NOT_ASCII = /[^\0-\x7f]/;

/** A row for each edge; just the header if there is no tree. */
export function formatTreeCsv(tree: readonly TreeEdge[]): string {
  const asText = (name: Name): Name => (typeof name === 'string' ? guardFormula(name) : name);
  const rows = tree.map(({ edge, from, to, cost }) => [...[edge, from, to].map(asText), cost]);
  const text = stringify([['edge', 'from', 'to', 'cost'], ...rows], { quoted_match: NEEDS_QUOTES });
  return NOT_ASCII.test(text) ? `\ufeff${text}` : text;
}

/** Reads a table with a column of edge ids, or of their ends, or both. */
export function parseTreeCsv(
  source: Source,
  problem: Problem,
  options: TableOptions,
): Partial<TreeEdge>[] {
  const start =
    findStart(source, options, isLinksHeader) ??
    findStart(source, options, (cells) => hasColumns(cells, LINK_COLUMNS, ['id']));
  if (start === null) {
    const wanted = 'a tree: JSON, or a table whose header has edge, or from and to';
    throw noHeaderError(source, options, wanted);
  }
  // A tree that mstc wrote has decimal points, whatever mark the problem's tables have.
  const decimal = start.delimiter === ',' ? 'point' : options.decimal;
  const table = new Table(source, start, { ...options, decimal });
  const [id, from, to, cost] = ['id', 'from', 'to', 'cost'].map((role) =>
    table.column(LINK_COLUMNS, role),
  );
  const [costs] = readNumbers(table, [cost]);
  const keptAsTyped = untidyNames(problem);
  const nameAt = (row: Row, column: number): string | undefined => {
    const name = unguardFormula(row.cells[column] ?? '');
    return keptAsTyped.has(name) ? name : cleanText(name) || undefined;
  };
  const tree = table.rows.map((row, i) => {
    const entry = { edge: nameAt(row, id), from: nameAt(row, from), to: nameAt(row, to) };
    if (entry.edge === undefined && (entry.from === undefined || entry.to === undefined)) {
      throw table.error(row, 'the row names no edge; delete it if it is a total or a note');
    }
    return Number.isNaN(costs[i]) ? entry : { ...entry, cost: costs[i] };
  });
  table.noteUnusedColumns();
  return tree;
}

/** The names that cleaning would change: those of a JSON problem may have outer spaces. */
function untidyNames({ edges }: Problem): Set<Name | undefined> {
  const isUntidy = (name?: Name): boolean => typeof name === 'string' && name !== cleanText(name);
  return new Set(edges.flatMap(({ id, from, to }) => [id, from, to].filter(isUntidy)));
}
