import { quote } from '../../problem/input-error.js';
import { checkSize } from '../../problem/limits.js';
import type { ProblemEdge } from '../../problem/types.js';
import { hasColumns, headingKey, LINK_COLUMNS } from './columns.js';
import { readNumbers } from './numbers.js';
import type { Row } from './rows.js';
import { cleanText, listTexts, type Table } from './table.js';

const YES = /^(yes|y|true|1(\.0+)?|x|required|ja|oui|wahr|vrai)$/i;
const NO = /^(no|n|false|0(\.0+)?|-|optional|nein|nee|nej|non|falsch|faux|)$/i;

const TAG_SEPARATOR = /[;,|]/;

export function isLinksHeader(cells: string[]): boolean {
  return hasColumns(cells, LINK_COLUMNS, ['from', 'to']);
}

/**
 * Reads a table of links. With `hasSites`, it may have no column of costs: `isPriced` is then
 * false, and each cost 0 until the caller measures it.
 */
export function readLinks(
  table: Table,
  hasSites: boolean,
): { edges: ProblemEdge[]; isPriced: boolean } {
  checkSize('edges', table.rows.length, table.name);
  if (table.rows.length === 0 && !hasSites) throw table.error(undefined, 'the table has no links');
  const cost = costColumn(table);
  const [from, to, id, tags, required] = ['from', 'to', 'id', 'tags', 'required'].map((role) =>
    table.column(LINK_COLUMNS, role),
  );
  if (cost < 0) checkDistanceIsMeant(table, hasSites);
  const edges = table.rows.map((row) => {
    const edge: ProblemEdge = {
      from: table.filledText(row, from),
      to: table.filledText(row, to),
      cost: 0,
    };
    if (cost >= 0) table.filledText(row, cost);
    if (table.text(row, id) !== '') edge.id = table.text(row, id);
    if (table.text(row, tags) !== '') edge.tags = splitTags(table.text(row, tags));
    if (required >= 0 && isRequired(table, row, required)) edge.required = true;
    return edge;
  });
  if (cost >= 0) readNumbers(table, [cost])[0].forEach((value, e) => (edges[e].cost = value));
  table.noteUnusedColumns();
  noteLookalikes(table, 'tags', (e) => edges[e].tags ?? []);
  // With a table of sites, a slip in a name is an unknown name.
  if (!hasSites) noteLookalikes(table, 'sites', (e) => [`${edges[e].from}`, `${edges[e].to}`]);
  return { edges, isPriced: cost >= 0 };
}

function costColumn(table: Table): number {
  const { costColumn: wanted } = table.options;
  if (wanted === undefined) return table.column(LINK_COLUMNS, 'cost', 'choose with `costColumn`');
  const columnsWhere = (fits: (heading: string) => boolean): number[] =>
    [...table.header.keys()].filter((column) => fits(table.header[column]));
  const exact = columnsWhere((heading) => heading === cleanText(wanted));
  const found =
    exact.length > 0 ? exact : columnsWhere((h) => headingKey(h) === headingKey(wanted));
  if (found.length === 1) return table.use(found[0]);
  const cause = `${found.length === 0 ? 'no' : 'more than one'} column is called ${quote(wanted)}`;
  throw table.error(undefined, `${cause}; the header has ${listTexts(table.header)}`);
}

/** Distance stands in for cost only if no other column could be the cost under another name. */
function checkDistanceIsMeant(table: Table, hasSites: boolean): void {
  const others = table.unusedColumns().map((column) => table.header[column]);
  if (hasSites && others.length === 0) return;
  const fix =
    others.length > 0
      ? `if it is among ${listTexts(others)}, name it with \`costColumn\``
      : 'add one, or give coordinates with `nodes` to use distances';
  throw table.error(undefined, `there is no column "cost"; ${fix}`);
}

function splitTags(text: string): string[] {
  return text.split(TAG_SEPARATOR).map(cleanText).filter(Boolean);
}

function isRequired(table: Table, row: Row, column: number): boolean {
  const text = table.text(row, column);
  if (YES.test(text) || NO.test(text)) return YES.test(text);
  throw table.error(
    row,
    `column ${quote(table.header[column])} needs yes or no, not ${quote(text)}`,
  );
}

/** `North` and `north` stay two names, but that is seldom meant: point out the first such pair. */
function noteLookalikes(
  table: Table,
  kind: string,
  namesAt: (e: number) => readonly string[],
): void {
  const seen = new Set<string>();
  const firstSpelling = new Map<string, string>();
  for (let e = 0; e < table.rows.length; e++) {
    for (const name of namesAt(e)) {
      if (seen.has(name)) continue;
      seen.add(name);
      const key = name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/\s|\.$/g, '');
      const other = firstSpelling.get(key);
      if (other !== undefined) {
        const names = `${quote(other)} and ${quote(name)}`;
        return table.note(`${names} look alike, but are read as different ${kind}`, table.rows[e]);
      }
      firstSpelling.set(key, name);
    }
  }
}
