// The one way in which headings and keys are matched to roles.

import { OptionError, quote } from '../../problem/input-error.js';
import { unknownName } from '../../problem/names.js';
import type { Context } from '../context.js';
import { listTexts } from '../source.js';
import { CONFLICT_COLUMNS, type Layout, LINK_COLUMNS, type Role, SITE_COLUMNS } from './columns.js';
import { type Cell, cleanText, type Sheet } from './sheet.js';
import { withoutUnit } from './units.js';

/** Only these may follow a name: `cost per km` and `cost centre` are not the cost. */
const UNIT = /^(in|k?m|ft|mi|deg|degrees|dd|wgs84|utm|coord|coordinate|[km]?(eur|usd|gbp|dkk))$/;

const BRACKETED = /\(.*?\)|\[.*?\]/gs;
const NOT_A_WORD = /[^\p{L}\p{N}]+/u;

/** Nothing longer is a heading, and patterns need not be tried on it. */
const MAX_HEADING_LENGTH = 200;

const ROLES = Object.keys({ ...LINK_COLUMNS, ...SITE_COLUMNS, ...CONFLICT_COLUMNS });

function wordsOf(heading: string): string[] {
  const plain = heading.normalize('NFKC').toLowerCase().replace(BRACKETED, ' ');
  return plain.split(NOT_A_WORD).filter((word) => word !== '');
}

/** A heading without case, spacing, punctuation or a unit in brackets. */
export function headingKey(heading: string): string {
  return wordsOf(heading).join('');
}

/** The headings that the user gave to roles. Each must turn up in some table. */
export class Choices {
  private readonly byRole: Map<string, string[]> = new Map();
  private readonly missing: Set<string> = new Set();
  private readonly seen: Set<string> = new Set();

  constructor(readonly context: Context) {
    const given = Object.entries(context.use('column') ?? {});
    const { costColumn } = context.options;
    for (const [typed, headings] of given) {
      const key = headingKey(typed);
      const role = ROLES.find((known) => known.toLowerCase() === key);
      if (role === undefined && !/^(edge|from|to)\d+$/.test(key)) {
        const cause = `${unknownName('role', typed, ROLES)}; the roles are ${ROLES.join(', ')}`;
        throw new OptionError(cause, 'column');
      }
      const cleaned = [headings].flat().map(cleanText);
      this.byRole.set(role ?? key, [...this.of(role ?? key), ...cleaned]);
      for (const heading of cleaned) if (heading !== '') this.missing.add(heading);
    }
    if (costColumn === undefined) return;
    if (this.of('cost').some((heading) => heading !== cleanText(costColumn))) {
      throw new OptionError('names another cost than `costColumn`', 'column');
    }
    this.byRole.set('cost', [cleanText(costColumn)]);
  }

  of(role: string): readonly string[] {
    return this.byRole.get(role) ?? [];
  }

  /** Called for each column of each table; `role` is the one that it is read in, if any. */
  record(headings: Headings, column: number, role?: string): void {
    this.seen.add(headings.texts[column]);
    for (const heading of role === undefined ? [] : this.of(role)) {
      if (headings.called(heading).includes(column)) this.missing.delete(heading);
    }
  }

  checkAllFound(): void {
    const [heading] = this.missing;
    if (heading === undefined) return;
    const [role] = [...this.byRole].find(([, headings]) => headings.includes(heading))!;
    const cause = `no table with a use for "${role}" has a column ${quote(heading)}`;
    throw new OptionError(`${cause}; the headings are ${listTexts([...this.seen])}`, 'column');
  }
}

export interface Search {
  /** Take only the usual names, and the user's. */
  strictly?: boolean;
  skip?: (column: number) => boolean;
}

/** A row that is, or may be, a header. */
export class Headings {
  readonly texts: readonly string[];
  private readonly words: string[][];
  private readonly stems: string[] = [];

  constructor(
    cells: readonly Cell[],
    private readonly choices: Choices,
    private readonly ownRoles: Sheet['roles'] = {},
  ) {
    this.texts = cells.map(cleanText);
    this.words = this.texts.map((text) => wordsOf(text.slice(0, MAX_HEADING_LENGTH)));
  }

  key(column: number): string {
    return this.words[column].join('');
  }

  /** The key without a unit at its end. */
  stem(column: number): string {
    return (this.stems[column] ??= withoutUnit(this.texts[column].slice(0, MAX_HEADING_LENGTH)));
  }

  /** The columns with this heading: as typed, or else as nearly as any has it. */
  called(heading: string): number[] {
    const [lower, key] = [heading.toLowerCase(), headingKey(heading)];
    const fits: ((text: string, column: number) => boolean)[] = [
      (text) => text === heading,
      (text) => text.toLowerCase() === lower,
      (_, column) => key !== '' && this.key(column) === key,
    ];
    const found = fits.map((fit) => this.texts.flatMap((text, k) => (fit(text, k) ? [k] : [])));
    return heading === '' ? [] : (found.find((columns) => columns.length > 0) ?? []);
  }

  /** The columns that the user gave a role: empty for "none", undefined if nothing applies here. */
  chosen(role: string): number[] | undefined {
    const headings = this.choices.of(role);
    const found = headings.map((heading) => this.called(heading)).find((k) => k.length > 0);
    return found ?? (headings.includes('') ? [] : undefined);
  }

  /** The columns that fit a role best. More than one means that the header is ambiguous. */
  find(layout: Layout, role: string, { strictly, skip }: Search = {}): number[] {
    const chosen = this.chosen(role);
    if (chosen !== undefined) return chosen;
    if (this.ownRoles![role] === '') return [];
    const claimed = Object.keys(layout).flatMap((other) => this.chosen(other) ?? []);
    const ranks = this.texts.map((text, column) => {
      if (claimed.includes(column) || skip?.(column)) return Infinity;
      return text === this.ownRoles![role] ? -1 : this.rank(layout[role], column, strictly);
    });
    const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
    return best === Infinity ? [] : ranks.flatMap((rank, k) => (rank === best ? [k] : []));
  }

  has(layout: Layout, roles: readonly string[], search?: Search): boolean {
    return roles.every((role) => this.find(layout, role, search).length > 0);
  }

  private rank({ names, loose, isMeasure }: Role, column: number, strictly?: boolean): number {
    const [first, ...rest] = this.words[column];
    const whole = names.indexOf(this.key(column));
    if (whole >= 0) return whole === 0 ? 0 : 2;
    const stem = isMeasure && rest.every((word) => UNIT.test(word)) ? names.indexOf(first) : -1;
    if (stem >= 0) return stem === 0 ? 1 : 3;
    if (strictly || loose === undefined) return Infinity;
    const key = isMeasure ? this.stem(column) : this.key(column);
    if (key === names[0]) return 4;
    return names.includes(key) || loose.test(key) ? 5 : Infinity;
  }
}
