import type { Conflict, Name } from '../../problem/types.js';
import { type ConflictTable, FORMS, type NameColumns } from './conflict-columns.js';
import type { LinkFinder } from './link-finder.js';
import { splitList } from './links.js';
import { type Quantity, quantityOf, readLimits, readNumbers } from './numbers.js';
import type { Row } from './sheet.js';
import type { Table } from './table.js';
import { compareUnits } from './units.js';

/** The ids of links that a table uses. */
export function idsIn({ table, groups }: ConflictTable): Set<string> {
  const ids = new Set<string>();
  for (const { form, columns } of groups) {
    if (form !== 'edges' && form !== 'list') continue;
    for (const row of table.rows) {
      const texts = columns.map((column) => table.text(row, column));
      for (const id of form === 'list' ? splitList(texts[0]) : texts) if (id !== '') ids.add(id);
    }
  }
  return ids;
}

/** `cost` tells the unit of the links' costs, to which penalties are added. */
export function readConflicts(
  { table, groups, penalty, atMost }: ConflictTable,
  links: LinkFinder,
  cost: () => Quantity,
): Conflict[] {
  const [penalties] = readNumbers(table, [penalty]);
  if (penalties.some((value) => !Number.isNaN(value))) checkPenalties(table, penalty, cost());
  const limits = readLimits(table, atMost);

  const conflicts = table.rows.map((row, i): Conflict => {
    const group = groupOf(table, row, groups);
    const names = namesIn(table, row, group, links);
    const isSoft = !Number.isNaN(penalties[i]);
    // A column may be filled with the default all the way down.
    const isLimited = (limits[i] ?? 1) !== 1;
    if (group.form !== 'tags' && !isSoft && !isLimited) return names;
    return {
      ...(group.form === 'tags' ? { between: names as string[] } : { edges: names }),
      ...(isSoft && { penalty: penalties[i] }),
      ...(isLimited && { atMost: limits[i] }),
    };
  });
  table.noteUnusedColumns();
  return conflicts;
}

/** The tags, or the ids of the links. */
function namesIn(
  table: Table,
  row: Row,
  { form, columns }: NameColumns,
  links: LinkFinder,
): Name[] {
  if (form === 'list') return splitList(`${table.filledName(row, columns[0])}`);
  const step = form === 'ends' ? 2 : 1;
  const names: Name[] = [];
  for (let k = 0; k < columns.length; k += step) {
    const isLeftOut = (column: number): boolean => table.text(row, column) === '';
    if (k >= FORMS[form].length && columns.slice(k, k + step).every(isLeftOut)) continue;
    const name = table.filledName(row, columns[k]);
    if (step === 1) names.push(name);
    else
      names.push(
        links.between(name, table.filledName(row, columns[k + 1]), () => table.place(row)),
      );
  }
  return names;
}

/** A table may have the columns of several forms; each row fills those of one. */
function groupOf(table: Table, row: Row, groups: NameColumns[]): NameColumns {
  if (groups.length === 1) return groups[0];
  const filled = groups.filter(({ columns }) => columns.some((column) => table.text(row, column)));
  if (filled.length <= 1) return filled[0] ?? groups[0];
  const headings = filled.map(({ form }) => FORMS[form].join(', ')).join(' and under ');
  throw table.error(row, `the row has names under ${headings}; give each conflict one way`);
}

function checkPenalties(table: Table, column: number, cost: Quantity): void {
  const { headings } = table;
  if (!headings.key(column).startsWith('penalt') && headings.chosen('penalty') === undefined) {
    const effect = 'so these conflicts are allowed at that price';
    const fix = 'to forbid them, set `column: penalty=`';
    table.note(`column ${table.list([column])} is read as a penalty, ${effect}; ${fix}`);
  }
  const penalty = quantityOf(table, column);
  const units = `the penalties are ${penalty.label}, but the costs are ${cost.label}`;
  const verdict = compareUnits(penalty.unit, cost.unit);
  if (verdict === 'different') throw table.error(undefined, `${units}; give both in one unit`);
  const isRate = penalty.unit.perMetres !== undefined || /%|percent/i.test(table.header[column]);
  if (verdict === 'doubtful' || isRate) {
    table.note(`${units}; the numbers are added as they stand`);
  }
}
