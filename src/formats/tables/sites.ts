import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import type { ProblemNode } from '../../problem/types.js';
import { hasColumns, SITE_COLUMNS } from './columns.js';
import { readNumbers } from './numbers.js';
import type { Table } from './table.js';

const AXES = [
  { roles: ['x', 'y'], kind: 'amount' },
  { roles: ['lat', 'lon'], kind: 'degrees' },
] as const;

const TOTAL = /^(grand |sub)?(totals?|sum|average|mean):?$/i;

export function isSitesHeader(cells: string[]): boolean {
  return AXES.some(({ roles }) => hasColumns(cells, SITE_COLUMNS, roles));
}

/** A list of names is a table of sites too, if not one to measure with. */
export function isNamesHeader(cells: string[]): boolean {
  return hasColumns(cells, SITE_COLUMNS, ['id']);
}

export function readSites(table: Table): ProblemNode[] {
  checkSize('nodes', table.rows.length, table.name);
  const id = table.column(SITE_COLUMNS, 'id');
  if (id < 0) throw table.error(undefined, 'there is no column "id" with the names of the sites');
  if (table.rows.length === 0) throw table.error(undefined, 'the table has no sites');
  const sites = table.rows.map((row): ProblemNode => ({ id: table.filledText(row, id) }));
  for (const { roles, kind } of AXES) {
    const columns = roles.map((role) => table.column(SITE_COLUMNS, role));
    const missing = columns.indexOf(-1);
    if (columns.every((column) => column < 0)) continue;
    if (missing >= 0) {
      const present = quote(table.header[columns[1 - missing]]);
      throw table.error(undefined, `there is a column ${present}, but no "${roles[missing]}"`);
    }
    const values = readNumbers(table, columns, kind);
    table.rows.forEach((row, v) => {
      if (values.every((axis) => Number.isNaN(axis[v]))) return;
      columns.forEach((column) => table.filledText(row, column));
      roles.forEach((role, k) => (sites[v][role] = values[k][v]));
    });
  }
  readNumbers(table, [table.column(SITE_COLUMNS, 'maxDegree')])[0].forEach((limit, v) => {
    if (!Number.isNaN(limit)) sites[v].maxDegree = limit;
  });
  table.noteUnusedColumns();
  noteDoubtfulSite(table, sites);
  return sites;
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
