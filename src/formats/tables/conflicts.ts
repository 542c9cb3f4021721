import { checkSize } from '../../problem/limits.js';
import type { Conflict, ProblemEdge } from '../../problem/types.js';
import type { Source } from '../source.js';
import { CONFLICT_COLUMNS, hasColumns, headingKey } from './columns.js';
import { LinkFinder } from './link-finder.js';
import { readNumbers } from './numbers.js';
import type { TableOptions } from './options.js';
import type { Row } from './rows.js';
import { cleanText, findStart, noHeaderError, Table, type TableStart } from './table.js';

/** The three ways to name a conflict, and the headings of each. */
const FORMS = {
  edges: ['edge1', 'edge2'],
  ends: ['from1', 'to1', 'from2', 'to2'],
  tags: ['tag1', 'tag2'],
};

type Form = keyof typeof FORMS;

interface NameColumns {
  form: Form;
  columns: number[];
}

const FORM_NAMES = Object.keys(FORMS) as Form[];
const HEADERS = 'a header with edge1, edge2, or from1, to1, from2, to2, or tag1, tag2';

/** Further members of a group: edge3, edge4, … */
const GROUP_HEADING = /^(edge|link|id|e|cable)\d+$/;

export function readConflicts(
  source: Source,
  edges: readonly ProblemEdge[],
  options: TableOptions,
): { conflicts: Conflict[]; placeOf: (index: number) => string } {
  const links = new LinkFinder(edges);
  const isHeader = (cells: string[]): boolean =>
    FORM_NAMES.some((form) => hasColumns(cells, CONFLICT_COLUMNS, FORMS[form]));
  const headed = findStart(source, options, isHeader);
  const table = new Table(source, headed ?? startByContent(source, links, options), options);
  checkSize('conflicts', table.rows.length, table.name);
  const penalty = table.column(CONFLICT_COLUMNS, 'penalty');
  const [limits] = readNumbers(table, [table.column(CONFLICT_COLUMNS, 'atMost')]);
  const groups = headed ? columnsByHeading(table) : columnsByContent(table, links);
  const [penalties] = readNumbers(table, [penalty]);

  const conflicts = table.rows.map((row, i): Conflict => {
    const { form, columns } = groupOf(table, row, groups);
    const names = columns
      .filter((column, k) => k < FORMS[form].length || table.text(row, column) !== '')
      .map((column) => table.filledText(row, column));
    let price: object | undefined;
    if (!Number.isNaN(penalties[i])) price = { penalty: penalties[i] };
    if (!Number.isNaN(limits[i])) price = { ...price, atMost: limits[i] };
    if (form === 'tags') return { between: names, ...price };
    const place = (): string => table.place(row);
    const ids =
      form === 'ends' ? [0, 2].map((k) => links.between(names[k], names[k + 1], place)) : names;
    return price === undefined ? ids : { edges: ids, ...price };
  });

  table.noteUnusedColumns();
  const usesIds = groups.some(({ form }) => form === 'edges') && conflicts.length > 0;
  if (usesIds && edges.every((edge) => edge.id === undefined)) {
    table.note('the links have no ids, so these are read as their positions, counted from 0');
  }
  return { conflicts, placeOf: table.placesOfRows() };
}

function columnsByHeading(table: Table): NameColumns[] {
  const forms = FORM_NAMES.filter((form) =>
    hasColumns(table.header, CONFLICT_COLUMNS, FORMS[form]),
  );
  return forms.map((form) => {
    const columns = FORMS[form].map((role) => table.column(CONFLICT_COLUMNS, role));
    for (const column of form === 'edges' ? table.unusedColumns() : []) {
      if (GROUP_HEADING.test(headingKey(table.header[column]))) columns.push(table.use(column));
    }
    return { form, columns };
  });
}

/** A table may have the columns of several forms; each row fills those of one. */
function groupOf(table: Table, row: Row, groups: NameColumns[]): NameColumns {
  if (groups.length === 1) return groups[0];
  const filled = groups.filter(({ columns }) => columns.some((column) => table.text(row, column)));
  if (filled.length <= 1) return filled[0] ?? groups[0];
  const headings = filled.map(({ form }) => FORMS[form].join(', ')).join(' and under ');
  throw table.error(row, `the row has names under ${headings}; give each conflict one way`);
}

function namesOf(links: LinkFinder, form: Form): { has: (name: string) => boolean } {
  return { edges: () => links.ids, ends: () => links.sites, tags: () => links.tags }[form]();
}

/** Without the usual headings, the first row of two or more cells is a header or a conflict. */
function startByContent(source: Source, links: LinkFinder, options: TableOptions): TableStart {
  const isKnown = (cell: string): boolean =>
    FORM_NAMES.some((form) => namesOf(links, form).has(cleanText(cell)));
  const isWide = (cells: string[]): boolean => cells.filter((cell) => cell !== '').length > 1;
  const start =
    findStart(source, options, (cells) => isWide(cells) && cells.some(isKnown)) ??
    findStart(source, options, isWide);
  if (start === null) throw noHeaderError(source, options, HEADERS);
  const first = start.preview.find((row) => isWide(row.cells))!;
  if (hasColumns(first.cells, CONFLICT_COLUMNS, ['penalty']) || !first.cells.some(isKnown)) {
    return { ...start, header: first };
  }
  const cells = first.cells.map((_, column) => `#${column + 1}`);
  return { ...start, header: { line: first.line, cells }, isHeaderless: true };
}

/** Takes the one form that has the right number of columns with names of its kind. */
function columnsByContent(table: Table, links: LinkFinder): NameColumns[] {
  if (table.rows.length === 0) {
    table.note('this line is read as the header, and no conflict follows it');
    return [];
  }
  const unused = table.unusedColumns();
  const fitting = FORM_NAMES.map((form) => {
    const known = namesOf(links, form);
    const holdsName = (column: number): boolean =>
      table.rows.some((row) => known.has(table.text(row, column)));
    const named = unused.filter(holdsName);
    // Where there is no column to spare, a column of slips is still one of names.
    const isWhole = named.length > 0 && unused.length === FORMS[form].length;
    return { form, columns: isWhole ? unused : named };
  }).filter(({ form, columns }) => columns.length === FORMS[form].length);
  // A further column could be a penalty under another name, and must not be passed over.
  const isNumber = (column: number): boolean =>
    table.rows.some((row) => /^\d/.test(table.text(row, column)));
  const complete = fitting.filter(({ columns }) =>
    unused.every((column) => columns.includes(column) || !isNumber(column)),
  );
  if (complete.length !== 1) {
    const cause = `cannot tell what the columns hold; give the table ${HEADERS}`;
    throw table.error(undefined, `${cause}, and penalty if it has one`);
  }
  const [{ form, columns }] = complete;
  columns.forEach((column) => table.use(column));
  const from = `from line ${table.rows[0].line} on`;
  table.note(`no usual header, so the rows ${from} are read as ${FORMS[form].join(', ')}`);
  return complete;
}
