// A matrix of costs, with or without names, becomes a sheet of links and one of sites.

import { linkNamer } from '../../geometry/neighbour-links.js';
import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import { lookalikeKey, unknownName } from '../../problem/names.js';
import type { Choices } from './headings.js';
import { isAmount } from './number-text.js';
import { holdsNumbers, readNumbers } from './numbers.js';
import { readRows } from './rows.js';
import { cleanText, type Row, type Sheet } from './sheet.js';
import { type Preview, previewsOf, type TableStart } from './start.js';
import { Table } from './table.js';

/** Besides an empty cell. */
const NO_LINK = /^([-–—x∞]|inf|infinity|nan|n\/?a|none|null)$/i;

/** Where the matrix starts. The header has a cell above the names of the rows, if they have any. */
export function matrixStart(sheet: Sheet, choices: Choices): TableStart | null {
  if (sheet.hasKeys) return null;
  for (const preview of previewsOf(sheet, choices)) {
    const start = namedStart(preview) ?? unnamedStart(sheet, preview);
    if (start !== null) return start;
  }
  return null;
}

const textsOf = (row: Row): string[] => row.cells.map(cleanText);

/** A row whose cells name the rows below it. */
function namedStart({ delimiter, preview }: Preview): TableStart | null {
  const rows = preview.filter((row) => !row.isComment);
  for (let i = 0; i + 2 < rows.length; i++) {
    const [header, first, second] = rows.slice(i, i + 3).map(textsOf);
    const corner = first.findIndex(Boolean);
    // R, and a matrix set out with spaces, leave out the corner.
    if (corner === 0 && header[0] === first[0] && header.length === first.length - 1) {
      header.unshift('');
    }
    const names = header.slice(corner + 1).filter(Boolean);
    const keys = new Set(names.map(lookalikeKey));
    const isRowOfCosts = (cells: string[]): boolean =>
      keys.has(lookalikeKey(cells[corner] ?? '')) &&
      cells.slice(corner + 1).some((cell) => cell === '' || NO_LINK.test(cell) || isAmount(cell));
    const isNamed = first[corner] !== second[corner] && [first, second].every(isRowOfCosts);
    if (isNamed && !isAmount(header[corner] ?? '') && new Set(names).size === names.length) {
      return { delimiter, preview, header: { line: rows[i].line, cells: header } };
    }
    // Only titles may stand above it.
    if (header.filter(Boolean).length > 2 && header.some(isAmount)) break;
  }
  return null;
}

/** A square of numbers with 0 on its diagonal. Three by three could be links, unless symmetric. */
function unnamedStart(sheet: Sheet, { delimiter, preview }: Preview): TableStart | null {
  const first = preview.find((row) => !row.isComment && row.cells.length > 1);
  const isZero = (row: Row, k: number): boolean =>
    /^0([.,]0*)?(e[+-]?\d+)?$/i.test(cleanText(row.cells[k] ?? ''));
  if (first === undefined || !isZero(first, 0)) return null;
  const rows = readRows(sheet, delimiter, first.line).filter((row) => !row.isComment);
  const n = rows.length;
  if (n < 2 || !rows.every((row, k) => row.cells.length === n && isZero(row, k))) return null;
  const isSymmetric = (): boolean =>
    rows.every((row, u) => row.cells.every((cell, v) => cell === rows[v].cells[u]));
  if (n === 3 && !isSymmetric()) return null;
  const header = { line: first.line, cells: rows.map((_, v) => `${v}`) };
  return { delimiter, preview, header, isHeaderless: true };
}

export function matrixSheets(
  sheet: Sheet,
  start: TableStart,
  choices: Choices,
): { links: Sheet; sites: Sheet } {
  const table = new Table(sheet, start, choices);
  const corner = start.isHeaderless ? -1 : textsOf(table.rows[0]).findIndex(Boolean);
  const labels = new Set(table.rows.map((row) => lookalikeKey(table.text(row, corner))));
  const isSite = (k: number): boolean =>
    k > corner &&
    table.header[k] !== '' &&
    (labels.has(lookalikeKey(table.header[k])) || holdsNumbers(table, k));
  const columns = [...table.header.keys()].filter(isSite);
  [corner, ...columns].forEach((column) => table.use(column));
  table.noteUnusedColumns();
  const headings = columns.map((column) => table.header[column]);
  const rowOf = corner < 0 ? [...headings.keys()] : rowsByName(table, corner, headings);
  const names = corner < 0 ? headings : rowOf.map((i) => table.text(table.rows[i], corner));
  if (corner < 0) table.note('this is read as a matrix of costs, with sites counted from 0');
  for (const { cells } of table.rows) {
    for (const k of columns) if (NO_LINK.test(cleanText(cells[k] ?? ''))) cells[k] = '';
  }
  const values = readNumbers(table, columns);

  const links: Row[] = [{ line: 0, cells: ['id', 'from', 'to', 'cost'] }];
  const idOf = linkNamer();
  const noted = new Set<string>();
  const noteOnce = (kind: string, u: number, text: () => string): void => {
    if (noted.size < noted.add(kind).size) table.note(text(), table.rows[rowOf[u]]);
  };
  names.forEach((from, u) => {
    for (let v = u + 1; v < names.length; v++) {
      const [to, there, back] = [names[v], values[v][rowOf[u]], values[u][rowOf[v]]];
      const cost = there && back ? Math.min(there, back) : there || back;
      if (there && back && there !== back) {
        const costs = (): string =>
          `${quote(from)} to ${quote(to)} costs ${there}, and back ${back}`;
        noteOnce('uneven', u, () => `${costs()}; where two directions differ, the cheaper is used`);
      } else if (!cost && (there === 0 || back === 0)) {
        const fix = 'for a link that is free, give a table of links';
        noteOnce(
          'zero',
          u,
          () => `a 0, as from ${quote(from)} to ${quote(to)}, is read as no link; ${fix}`,
        );
      }
      if (!cost) continue;
      const { line } = table.rows[rowOf[cost === there ? u : v]];
      links.push({ line, cells: [idOf(from, to), from, to, cost] });
    }
    checkSize('edges', links.length - 1, sheet.name);
  });
  const sites = names.map((name, v) => ({ line: table.rows[rowOf[v]].line, cells: [name] }));
  const placeOf = matrixPlaces(sheet);
  const made = (content: Row[]): Sheet => ({ name: sheet.name, placeOf, content, hasKeys: true });
  return { links: made(links), sites: made([{ line: 0, cells: ['id'] }, ...sites]) };
}

function matrixPlaces({ name, placeOf }: Sheet): Sheet['placeOf'] {
  return (line) => (line === 0 ? name : placeOf(line));
}

/** The position of each name's row: rows may come in another order, or case, than the columns. */
function rowsByName(table: Table, corner: number, names: string[]): number[] {
  const rowOf = new Map(names.map((name) => [name, -1]));
  table.rows.forEach((row, i) => {
    const typed = `${table.filledName(row, corner)}`;
    const isAlike = (heading: string): boolean => lookalikeKey(heading) === lookalikeKey(typed);
    const name = rowOf.has(typed) ? typed : names.find(isAlike);
    if (name === undefined) throw table.error(row, unknownName('site', typed, names));
    if (rowOf.get(name)! >= 0) throw table.error(row, `site ${quote(name)} has two rows`);
    rowOf.set(name, i);
  });
  const missing = names.find((name) => rowOf.get(name)! < 0);
  if (missing === undefined) return [...rowOf.values()];
  throw table.error(undefined, `the matrix has a column for ${quote(missing)}, but no row`);
}
