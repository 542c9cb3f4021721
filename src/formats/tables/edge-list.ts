// Links without a header: `A B 3`, or networkx's `A B {'weight': 3}`.

import { InputError } from '../../problem/input-error.js';
import type { Choices } from './headings.js';
import { isAmount } from './number-text.js';
import { type Attributes, cleanText, recordSheet, type Row, type Sheet } from './sheet.js';
import { isComment, previewsOf, type TableStart } from './start.js';
import { Table } from './table.js';

const HEADER = ['from', 'to', 'cost'];

const LINE_WITH_DICTIONARY = /^\s*(\(.*?\)|[^\s,]+)[\s,]+(\(.*?\)|[^\s,]+)[\s,]+\{(.*)\}\s*$/;
const ITEM = /'([^']*)': *(?:'([^']*)'|\[(.*?)\]|(?:np\.\w+\()?([^,)]*))/g;

/** Where the list starts, if rows of two names and a number make up most of the sheet. */
export function edgeListStart(
  sheet: Sheet,
  choices: Choices,
  hasSites: boolean,
): TableStart | null {
  if (sheet.hasKeys) return null;
  const textsOf = (row: Row): string[] => row.cells.map(cleanText).filter(Boolean);
  // Sites give the costs, if the rows have none.
  for (const width of hasSites ? [3, 2] : [3]) {
    const isLink = (row: Row): boolean => {
      const texts = textsOf(row);
      return texts.length === width && (width === 2 || isAmount(texts[2]));
    };
    for (const { delimiter, preview } of previewsOf(sheet, choices)) {
      const rows = preview.filter((row) => !isComment(row));
      let first = rows.findIndex(isLink);
      if (first < 0) continue;
      const names = new Set(rows.slice(first).flatMap((row) => textsOf(row).slice(0, 2)));
      while (first > 0 && isFaultyLink(textsOf(rows[first - 1]), names)) first--;
      // A row of as many words above the links is a header, and may give the columns another order.
      if (first > 0 && textsOf(rows[first - 1]).length === width) continue;
      if (2 * rows.filter(isLink).length < rows.length - first) continue;
      const { line, cells } = rows[first];
      const indent = cells.findIndex((cell) => cell !== '');
      const header = { line, cells: [...Array(indent).fill(''), ...HEADER.slice(0, width)] };
      return { delimiter, preview, header, isHeaderless: true, hasComments: true };
    }
  }
  return null;
}

/** A first link with a cell too few or too many must not pass for a title. Two counts often head such a list. */
function isFaultyLink(texts: string[], names: ReadonlySet<string>): boolean {
  const areCounts = texts.length === 2 && texts.every((text) => /^\d+$/.test(text));
  const ends = texts.length > 3 && isAmount(texts.at(-1)!) ? texts.slice(0, -1) : texts.slice(0, 2);
  const mayBeLink = texts.length > 1 && (texts.length <= 3 || ends.length > 2);
  return mayBeLink && !areCounts && ends.some((text) => names.has(text));
}

/** The table, unless its rows are more like sites: a name of their own and two coordinates. */
export function openEdgeList(sheet: Sheet, start: TableStart, choices: Choices): Table | null {
  const table = new Table(sheet, start, choices);
  const [from, to] = HEADER.slice(0, 2).map((role) =>
    table.rows.map((row) => table.text(row, table.header.indexOf(role))),
  );
  const firsts = new Set(from);
  if (table.header.includes('cost') && firsts.size === from.length && to.every(isAmount)) {
    // If no site is first twice, the links of a connected graph leave at most one that never is.
    const others = new Set(to.filter((name) => !firsts.has(name)));
    if (others.size > 1 || !from.every(isAmount)) return null;
  }
  const roles = table.header.filter(Boolean).join(', ');
  table.note(`there is no header, so the rows from here on are read as ${roles}`);
  checkCounts(table, start, new Set([...from, ...to]).size);
  return table;
}

/** Counts above the list show a site that has no link, or a file that was cut short. */
function checkCounts(table: Table, { preview, header }: TableStart, sites: number): void {
  const above = preview.findLast((row) => row.line < header.line && !isComment(row));
  const counts = above?.cells.map(cleanText).filter(Boolean) ?? [];
  if (counts.length === 0 || counts.length > 2 || !counts.every((text) => /^\d+$/.test(text)))
    return;
  const links = table.rows.length;
  if ([`${sites}`, `${links}`, `${sites},${links}`].includes(counts.join())) return;
  const found = `${sites} sites and ${links} links that follow`;
  table.note(
    `if this line counts sites or links, it does not fit the ${found}; only those are read`,
    above,
  );
}

/** The links of networkx's `write_edgelist`, as records; null if the text has another form. */
export function dictionarySheet({ name, content, placeOf }: Sheet): Sheet | null {
  if (typeof content !== 'string') return null;
  const first = /^[ \t]*[^#\s].*/m.exec(content)?.[0] ?? '';
  if (!/\{('.*)?\}\s*$/.test(first) || !LINE_WITH_DICTIONARY.test(first)) return null;
  const records: Attributes[] = [];
  const lines: number[] = [];
  content.split(/\r\n?|\n/).forEach((text, i) => {
    if (/^\s*(#|$)/.test(text)) return;
    const [, source, target, items] = LINE_WITH_DICTIONARY.exec(text) ?? [];
    if (items === undefined) {
      throw new InputError("expected a link such as A B {'weight': 3}", placeOf(i + 1));
    }
    const attributes = [...items.matchAll(ITEM)].map(([, key, quoted, list, other]) => [
      key,
      quoted ?? list?.replaceAll("'", '') ?? other.replace(/^(None|nan)$/, ''),
    ]);
    records.push({ ...Object.fromEntries(attributes), source, target });
    lines.push(i + 1);
  });
  const sheet = recordSheet(name, records, (index) => placeOf(lines[index]));
  const cost = records.some((record) => 'cost' in record) ? 'cost' : 'weight';
  return { ...sheet, kind: 'links', roles: { from: 'source', to: 'target', cost } };
}
