// A matrix of costs, with or without names, becomes a sheet of links and one of sites.

import { linkNamer } from '../../geometry/neighbour-links.js';
import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import { lookalikeKey, unknownName } from '../../problem/names.js';
import { isConflictsHeader } from './conflict-columns.js';
import { type Choices, Headings } from './headings.js';
import { isLinksHeader } from './links.js';
import { isAmount } from './number-text.js';
import { holdsNumbers, readNumbers } from './numbers.js';
import { readRows } from './rows.js';
import { cleanText, type Row, type Sheet } from './sheet.js';
import { isSitesHeader } from './sites.js';
import { filledCells, type Preview, previewsOf, type TableStart } from './start.js';
import { Table } from './table.js';

/** Besides an empty cell. */
const NO_LINK = /^([-–—x∞]|inf|infinity|nan|n\/?a|none|null)$/i;

/** Where the matrix starts. The header has a cell above the names of the rows, if they have any. */
export function matrixStart(sheet: Sheet, choices: Choices): TableStart | null {
  if (sheet.hasKeys) return null;
  for (const preview of previewsOf(sheet, choices)) {
    const start = namedStart(preview) ?? unnamedStart(sheet, preview, choices);
    if (start !== null) return start;
  }
  return null;
}

const textsOf = (row: Row): string[] => row.cells.map(cleanText);

const isCost = (cell: string): boolean => cell === '' || NO_LINK.test(cell) || isAmount(cell);

/** A row whose cells name the rows below it. */
function namedStart({ delimiter, preview }: Preview): TableStart | null {
  const rows = preview.filter((row) => !row.isComment);
  for (let i = 0; i + 2 < rows.length; i++) {
    const [header, first, second] = rows.slice(i, i + 3).map(textsOf);
    const corner = first.findIndex(Boolean);
    // R, and a matrix set out with spaces, leave out the corner.
    if (
      corner === 0 &&
      header[0] === first[0] &&
      header.length === first.length - 1 &&
      isCost(first[1])
    ) {
      header.unshift('');
    }
    const names = header.slice(corner + 1).filter(Boolean);
    const keys = new Set(names.map(lookalikeKey));
    const isRowOfCosts = (cells: string[]): boolean =>
      keys.has(lookalikeKey(cells[corner] ?? '')) && cells.slice(corner + 1).some(isCost);
    const isNamed = first[corner] !== second[corner] && [first, second].every(isRowOfCosts);
    const hasCorner = !isAmount(header[corner] ?? '') && !/^(inf|nan|∞)/i.test(header[corner]);
    if (isNamed && hasCorner && new Set(names).size === names.length) {
      return { delimiter, preview, header: { line: rows[i].line, cells: header } };
    }
    // Only titles may stand above it.
    if (header.filter(Boolean).length > 2 && header.some(isAmount)) break;
  }
  return null;
}

/** A square of costs or its lower half, whose rows have no names. Its columns may have them. */
function unnamedStart(sheet: Sheet, view: Preview, choices: Choices): TableStart | null {
  const top = view.preview.filter((row) => !row.isComment);
  const wide = top.findIndex((row) => row.cells.length > 1);
  // It starts in the first row of several cells, in a triangle's tip above it, or below names.
  for (const i of wide < 0 ? [] : [wide - 1, wide, wide + 1]) {
    if (i < 0 || !hasOneDiagonal(top.slice(i, i + 4))) continue;
    const rows = readRows(sheet, view.delimiter, top[i].line).filter((row) => !row.isComment);
    if (!isMatrix(rows)) continue;
    if (i <= wide) {
      const header = { line: top[i].line, cells: rows.map((_, v) => `${v}`) };
      return { ...view, header, isHeaderless: true };
    }
    const headings = new Headings(top[wide].cells, choices);
    const isTable = [isLinksHeader, isSitesHeader, isConflictsHeader].some((is) => is(headings));
    const names = new Set(filledCells(headings));
    if (!isTable && names.size === rows.length && names.size > 2)
      return { ...view, header: top[wide] };
  }
  return null;
}

function hasOneDiagonal(rows: Row[]): boolean {
  const diagonal = rows.map(({ cells }, k) => (k < cells.length ? cleanText(cells[k]) : '?'));
  const isSame = (cell: string): boolean => cell === diagonal[0] || +cell === +diagonal[0];
  return rows.length > 1 && isCost(diagonal[0]) && diagonal.every(isSame);
}

/** Three by three could be links, and any rows may repeat a number: those must be symmetric. */
function isMatrix(rows: Row[]): boolean {
  if (!hasOneDiagonal(rows)) return false;
  const n = rows.length;
  const isZero = /^0([.,]0*)?(e[+-]?\d+)?$/i.test(cleanText(rows[0].cells[0]));
  if (isZero && rows.every(({ cells }, k) => cells.length === k + 1)) return true;
  if (!rows.every(({ cells }) => cells.length === n)) return false;
  const isSymmetric = (): boolean =>
    rows.every((row, u) => row.cells.every((cell, v) => cell === rows[v].cells[u]));
  return isZero ? n !== 3 || isSymmetric() : n > 2 && isSymmetric();
}

export function matrixSheets(
  sheet: Sheet,
  start: TableStart,
  choices: Choices,
): { links: Sheet; sites: Sheet } {
  const table = new Table(sheet, start, choices);
  const hasRowNames = !start.isHeaderless && namedStart(start) !== null;
  const corner = hasRowNames ? textsOf(table.rows[0]).findIndex(Boolean) : -1;
  const labels = new Set(table.rows.map((row) => lookalikeKey(table.text(row, corner))));
  const isSite = (k: number): boolean =>
    k > corner &&
    table.header[k] !== '' &&
    (!hasRowNames || labels.has(lookalikeKey(table.header[k])) || holdsNumbers(table, k));
  const columns = [...table.header.keys()].filter(isSite);
  [corner, ...columns].forEach((column) => table.use(column));
  table.noteUnusedColumns();
  const headings = columns.map((column) => table.header[column]);
  const rowOf = corner < 0 ? [...headings.keys()] : rowsByName(table, corner, headings);
  const names = corner < 0 ? headings : rowOf.map((i) => table.text(table.rows[i], corner));
  if (start.isHeaderless)
    table.note('this is read as a matrix of costs, with sites counted from 0');
  else if (names.every(isAmount) && table.text(table.rows[0], columns[0]) !== '0') {
    table.note(
      'this row is read as the names of the sites; if it holds costs, put 0 on the diagonal',
    );
  }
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
      if (cost < 0)
        noteOnce(
          'negative',
          u,
          () => `${cost} is read as a cost; for no link, leave the cell empty`,
        );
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
