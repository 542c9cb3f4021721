import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import type { Name, ProblemNode } from '../../problem/types.js';
import { holdsDegrees, WGS84 } from '../coordinates.js';
import { SITE_COLUMNS, SPARE_SITE_IDS } from './columns.js';
import type { Headings, Search } from './headings.js';
import { holdsNumbers, readLimits, readNumbers } from './numbers.js';
import type { Table } from './table.js';
import { unitOf } from './units.js';

const FLAT = ['x', 'y'] as const;
const GEOGRAPHIC = ['lon', 'lat'] as const;
type Axes = typeof FLAT | typeof GEOGRAPHIC;

const TOTAL = /^(grand |sub)?(totals?|sum|average|mean):?$/i;

/** In degrees: x and y that repeat lon and lat may have been saved with fewer digits. */
const MAX_REPEAT_ERROR = 1e-3;

export function isSitesHeader(headings: Headings, search?: Search): boolean {
  return [FLAT, GEOGRAPHIC].some((axes) => headings.has(SITE_COLUMNS, axes, search));
}

/** A list of names is a table of sites too, if not one to measure with. */
export function isNamesHeader(headings: Headings): boolean {
  const isSpare = (_: string, k: number): boolean => SPARE_SITE_IDS[0].test(headings.key(k));
  return headings.has(SITE_COLUMNS, ['id']) || headings.texts.some(isSpare);
}

export interface Sites {
  nodes: ProblemNode[];
  /** What the table says of x and y: their coordinate system, and the metres in their unit. */
  crs?: string;
  metres?: number;
}

/** `ends` are the names that the links use, which can tell the column of names from others. */
export function readSites(table: Table, ends: ReadonlySet<string>): Sites {
  checkSize('nodes', table.rows.length, table.sheet.name);
  if (table.rows.length === 0) throw table.error(undefined, 'the table has no sites');
  const nodes = table.rows.map((): ProblemNode => ({ id: '' }));
  const sites: Sites = { nodes, crs: table.sheet.crs };
  if (table.rows[0].route === undefined) readPositions(table, sites);
  else table.rows.forEach(({ route }, v) => ([nodes[v].x, nodes[v].y] = route![0][0]));
  readLimits(table, table.column(SITE_COLUMNS, 'maxDegree')).forEach((limit, v) => {
    if (limit !== undefined) nodes[v].maxDegree = limit;
  });
  readNames(table, ends).forEach((name, v) => (nodes[v].id = name));
  table.noteUnusedColumns();
  if (!table.sheet.hasKeys) noteDoubtfulSite(table, nodes);
  return sites;
}

function readPositions(table: Table, sites: Sites): void {
  // A guess must not displace coordinates that have their usual names.
  const search = { strictly: isSitesHeader(table.headings, { strictly: true }) };
  const geographic = axisColumns(table, GEOGRAPHIC, search);
  if (geographic !== undefined) readAxes(table, sites.nodes, GEOGRAPHIC, geographic, true);
  const flat = axisColumns(table, FLAT, search);
  if (flat === undefined) return;
  const [x, y] = flat.map((column) => unitOf(table.header[column]));
  if (x.metres !== undefined && y.metres !== undefined && x.metres !== y.metres) {
    throw table.error(undefined, `columns ${table.list(flat)} are in different units`);
  }
  const isMarked = table.rows.some((row) => table.text(row, flat[0]).includes('°'));
  if (x.isDegrees || isMarked || repeatsDegrees(table, flat, sites.nodes)) sites.crs = WGS84;
  sites.metres = x.metres ?? y.metres;
  readAxes(table, sites.nodes, FLAT, flat, holdsDegrees(table.context, sites.crs));
}

function axisColumns(table: Table, axes: Axes, search: Search): number[] | undefined {
  if (table.headings.has(SITE_COLUMNS, axes, search)) {
    return axes.map((role) => table.column(SITE_COLUMNS, role, search));
  }
  const found = axes.map((role) => table.candidates(SITE_COLUMNS, role, { strictly: true }));
  const present = found.findIndex((columns) => columns.length > 0);
  // A program's nodes may have any attribute, and a lone y is often a label.
  if (present < 0 || table.sheet.isVerbatim) return undefined;
  const cause = `there is a column ${table.list(found[present])}, but no "${axes[1 - present]}"`;
  throw table.error(undefined, cause);
}

function readAxes(
  table: Table,
  nodes: ProblemNode[],
  axes: Axes,
  columns: number[],
  areDegrees: boolean,
): void {
  const values = readNumbers(table, columns, areDegrees ? 'degrees' : 'coordinate');
  table.rows.forEach((row, v) => {
    const missing = values.findIndex((axis) => Number.isNaN(axis[v]));
    if (missing < 0) axes.forEach((role, k) => (nodes[v][role] = values[k][v]));
    else if (!Number.isNaN(values[1 - missing][v])) throw table.emptyError(row, columns[missing]);
  });
}

/** Whether x and y hold the numbers of lon and lat, in either order. */
function repeatsDegrees(table: Table, columns: number[], nodes: ProblemNode[]): boolean {
  const repeats = (column: number, axis: 'lon' | 'lat'): boolean =>
    table.rows.every((row, v) => {
      const value = Number(table.text(row, column).replace(',', '.'));
      return Math.abs(value - nodes[v][axis]!) <= MAX_REPEAT_ERROR;
    });
  return [columns, columns.toReversed()].some(([x, y]) => repeats(x, 'lon') && repeats(y, 'lat'));
}

/** From the usual column; else from another that names the sites; else their positions. */
function readNames(table: Table, ends: ReadonlySet<string>): Name[] {
  const { rows, headings } = table;
  const namesIn = (column: number): Name[] => rows.map((row) => table.filledName(row, column));
  const fits = (column: number): boolean => {
    const names = new Set(rows.map((row) => `${table.name(row, column)}`));
    const areDistinct = names.size === rows.length && !names.has('');
    return areDistinct && [...ends].every((name) => names.has(name));
  };
  const isChosen = headings.chosen('id') !== undefined;
  const unused = table.unusedColumns();
  const usual = table.candidates(SITE_COLUMNS, 'id').filter((k) => isChosen || unused.includes(k));
  const fitting = usual.filter(fits);
  if (fitting.length > 0) return namesIn(table.only(fitting, 'id'));

  const spare = [
    ...unused.filter((k) => SITE_COLUMNS.id.names.includes(headings.key(k))),
    ...SPARE_SITE_IDS.flatMap((pattern) => unused.filter((k) => pattern.test(headings.key(k)))),
  ];
  const others = unused.filter((column) => !holdsNumbers(table, column));
  // Without links, nothing shows that another column is meant and the usual one is not faulty.
  const mayGuess = !isChosen && (usual.length === 0 || ends.size > 0);
  const guess = mayGuess ? [...spare, ...others].find(fits) : undefined;
  if (guess === undefined && usual.length > 0) return namesIn(table.only(usual, 'id'));
  const column = isChosen ? undefined : (guess ?? spare[0]);
  const fix = 'choose with `column: id=HEADING`';
  if (column !== undefined) {
    table.note(`the names of the sites are taken from ${table.list([column])}; ${fix}`);
    return namesIn(table.use(column));
  }
  const first = ends.has(`${rows.length}`) && !ends.has('0') ? 1 : 0;
  table.note(`there is no column "id", so the sites are numbered from ${first}`);
  return rows.map((_, v) => `${first + v}`);
}

/** A total or a footnote below the sites reads like one more site. */
function noteDoubtfulSite(table: Table, sites: ProblemNode[]): void {
  const isPlaced = (site: ProblemNode): boolean => site.x !== undefined || site.lat !== undefined;
  const hasPlaces = sites.some(isPlaced);
  const v = sites.findIndex((site) => TOTAL.test(`${site.id}`) || (hasPlaces && !isPlaced(site)));
  if (v < 0) return;
  const fix = 'delete the row if it is a total or a note';
  table.note(`${quote(sites[v].id)} is read as a site; ${fix}`, table.rows[v]);
}
