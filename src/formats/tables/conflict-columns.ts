// Finds the columns of a table of conflicts: by their headings, or else by what they hold.

import { checkSize } from '../../problem/limits.js';
import { CONFLICT_COLUMNS, memberColumns } from './columns.js';
import { type Choices, Headings } from './headings.js';
import type { LinkFinder } from './link-finder.js';
import type { Sheet } from './sheet.js';
import { filledCells, findStart, noHeaderError, type TableStart } from './start.js';
import { Table } from './table.js';

/** The ways to name a conflict, and the headings of each. */
export const FORMS = {
  edges: ['edge1', 'edge2'],
  ends: ['from1', 'to1', 'from2', 'to2'],
  tags: ['tag1', 'tag2'],
  list: ['edges'],
};

type Form = keyof typeof FORMS;

export interface NameColumns {
  form: Form;
  columns: number[];
}

export interface ConflictTable {
  table: Table;
  groups: NameColumns[];
  penalty: number;
  atMost: number;
}

/** Those that can be known by content. */
const PAIR_FORMS = ['edges', 'ends', 'tags'] as const;

const HEADERS = 'a header with edge1, edge2, or from1, to1, from2, to2, or tag1, tag2';

export function isConflictsHeader(headings: Headings): boolean {
  return PAIR_FORMS.some((form) => headings.has(CONFLICT_COLUMNS, FORMS[form]));
}

export function openConflicts(sheet: Sheet, links: LinkFinder, choices: Choices): ConflictTable {
  const isKnown = (name: string): boolean => PAIR_FORMS.some((form) => knows(links, form, name));
  // Links may be called route1 and route2: such a row is a conflict, unless its names are the usual.
  const isHeader = (headings: Headings): boolean =>
    PAIR_FORMS.some((form) => {
      const strictly = filledCells(headings).every(isKnown);
      return headings.has(CONFLICT_COLUMNS, FORMS[form], { strictly });
    });
  const isListHeader = (headings: Headings): boolean =>
    headings.has(CONFLICT_COLUMNS, FORMS.list) && !headings.texts.some(isKnown);
  const listed = findStart(sheet, choices, isListHeader);
  const byContent = (): boolean => {
    // A title "Cables" above pairs without a header is no heading of lists.
    const below = listed!.preview.find((row) => row.line > listed!.header.line);
    return below !== undefined && below.cells.some((cell) => isKnown(`${cell}`));
  };
  const headed = findStart(sheet, choices, isHeader) ?? (listed && !byContent() ? listed : null);
  const table = new Table(sheet, headed ?? startByContent(sheet, choices, isKnown), choices);
  checkSize('conflicts', table.rows.length, sheet.name);
  if (headed !== null && filledCells(table.headings).every(isKnown)) {
    table.note('this line names links, but is read as the header; if it is a conflict, add one');
  }
  const [penalty, atMost] = ['penalty', 'atMost'].map((r) => table.column(CONFLICT_COLUMNS, r));
  const groups = headed ? columnsByHeading(table) : columnsByContent(table, links);
  return { table, groups, penalty, atMost };
}

function columnsByHeading(table: Table): NameColumns[] {
  const hasPairs = isConflictsHeader(table.headings);
  const forms = (Object.keys(FORMS) as Form[]).filter(
    (form) =>
      table.headings.has(CONFLICT_COLUMNS, FORMS[form]) &&
      // Beside pairs, only the word itself: "links" may be a remark.
      (form !== 'list' || !hasPairs || table.header.includes('edges')),
  );
  return forms.map((form) => {
    const columns = FORMS[form].map((role) => table.column(CONFLICT_COLUMNS, role));
    const stems = { edges: ['edge'], ends: ['from', 'to'], tags: [], list: [] }[form];
    for (let k = 3; k <= table.header.length + 2 && stems.length > 0; k++) {
      const [layout, roles] = [memberColumns(k), stems.map((stem) => stem + k)];
      if (!table.headings.has(layout, roles)) continue;
      columns.push(...roles.map((role) => table.column(layout, role)));
    }
    return { form, columns };
  });
}

function knows(links: LinkFinder, form: (typeof PAIR_FORMS)[number], name: string): boolean {
  if (form === 'edges') return links.mayBeId(name);
  return form === 'ends' ? links.sites.has(name) : links.tags.has(name);
}

/** Without the usual headings, the first row of two or more cells is a header or a conflict. */
function startByContent(
  sheet: Sheet,
  choices: Choices,
  isKnown: (name: string) => boolean,
): TableStart {
  const isWide = (headings: Headings): boolean => filledCells(headings).length > 1;
  const hasKnown = (headings: Headings): boolean =>
    isWide(headings) && headings.texts.some(isKnown);
  const start = findStart(sheet, choices, hasKnown) ?? findStart(sheet, choices, isWide);
  if (start === null) throw noHeaderError(sheet, choices, HEADERS);
  const first = start.preview.find(
    (row) => !row.isComment && row.cells.filter((cell) => cell !== '').length > 1,
  )!;
  const headings = new Headings(first.cells, choices);
  const hasRoles = ['penalty', 'atMost'].some((role) => headings.has(CONFLICT_COLUMNS, [role]));
  if (sheet.hasKeys || hasRoles || !hasKnown(headings)) return { ...start, header: first };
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
  const fitting = PAIR_FORMS.map((form) => {
    const holdsName = (column: number): boolean =>
      table.rows.some((row) => knows(links, form, table.text(row, column)));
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
