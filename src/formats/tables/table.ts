import { InputError, quote } from '../../problem/input-error.js';
import type { Name } from '../../problem/types.js';
import type { Context } from '../context.js';
import { listTexts } from '../source.js';
import type { Layout } from './columns.js';
import { type Choices, Headings, type Search } from './headings.js';
import { isAmount } from './number-text.js';
import { readRows } from './rows.js';
import { cleanText, type Row, type Sheet } from './sheet.js';
import { isComment, type TableStart } from './start.js';

/** Excel's way to name the delimiter; not worth a note. */
const DELIMITER_LINE = /^sep=/i;

/** The rows below a header. It keeps track of the columns that are read, to report the others. */
export class Table {
  readonly context: Context;
  /** Undefined unless the cells were split from text. */
  readonly delimiter?: string;
  readonly headings: Headings;
  readonly header: readonly string[];
  readonly rows: readonly Row[];
  /** The cells in a row: more than the header has if every row ends in a delimiter. */
  readonly width: number;
  private readonly headerRow: Row;
  private readonly used: Set<number> = new Set();

  constructor(
    readonly sheet: Sheet,
    start: TableStart,
    private readonly choices: Choices,
  ) {
    const { header, delimiter, preview, isHeaderless } = start;
    this.context = choices.context;
    this.context.use('decimal');
    this.delimiter = delimiter;
    this.headerRow = header;
    this.headings = new Headings(header.cells, choices, sheet.roles);
    this.header = this.headings.texts;
    this.header.forEach((_, column) => choices.record(this.headings, column));
    const isRemark = (row: Row): boolean => (start.hasComments ? isComment(row) : !!row.isComment);
    const firstLine = header.line + (isHeaderless ? 0 : 1);
    const rows = readRows(sheet, delimiter, header.line);
    this.rows = rows.filter((row) => row.line >= firstLine && !isRemark(row));
    // A name may start with # too.
    const isLikeRow = ({ cells }: Row): boolean =>
      cells.length === this.header.length && isAmount(`${cells.at(-1)}`);
    const remark = rows.find((row) => row.line >= firstLine && isRemark(row) && isLikeRow(row));
    if (remark)
      this.note(
        'this line, and any other that starts as it does, is passed over as a remark',
        remark,
      );
    const shortest = this.rows.reduce((least, row) => Math.min(least, row.cells.length), Infinity);
    this.width = Math.max(this.header.length, shortest);
    this.rows.forEach((row) => this.checkLength(row));
    const titles = preview.filter(
      (row) => row.line < header.line && !isRemark(row) && !DELIMITER_LINE.test(`${row.cells[0]}`),
    );
    if (titles.length === 0) return;
    const first = listTexts(titles.map((row) => row.cells.find((cell) => cell !== '')));
    this.note(`the table starts here; passed over what stands above it: ${first}`);
  }

  /** The columns, not yet in use, that fit a role best. */
  candidates(layout: Layout, role: string, search?: Search): number[] {
    return this.headings.find(layout, role, search).filter((column) => !this.used.has(column));
  }

  /** The column that has a role, or −1. */
  column(layout: Layout, role: string, search?: Search): number {
    return this.only(this.candidates(layout, role, search), role);
  }

  /** Takes the one column of these for a role; −1 if there is none. */
  only(found: readonly number[], role: string): number {
    if (found.length <= 1) return this.use(found[0] ?? -1, role);
    const fix = role === 'cost' ? '`costColumn`' : `\`column: ${role}=HEADING\``;
    const cause = `columns ${this.list(found)} could each be "${role}"; choose with ${fix}`;
    throw this.error(this.headerRow, cause);
  }

  use(column: number, role?: string): number {
    if (column >= 0) this.choices.record(this.headings, column, role);
    this.used.add(column);
    return column;
  }

  /** The columns that hold something and have not been asked for. */
  unusedColumns(): number[] {
    const holdsText = (column: number): boolean => this.rows.some((row) => this.text(row, column));
    return [...this.header.keys()].filter((column) => !this.used.has(column) && holdsText(column));
  }

  noteUnusedColumns(): void {
    const unused = this.unusedColumns();
    if (unused.length === 0) return;
    const plural = unused.length === 1 ? '' : 's';
    const { hasKeys, kind = 'records' } = this.sheet;
    const what = hasKeys ? `the ${kind}' attribute` : 'column';
    this.note(`passed over ${what}${plural} ${this.list(unused, Infinity)}`);
  }

  /** Columns as messages name them. */
  list(columns: readonly number[], most?: number): string {
    return listTexts(
      columns.map((column) => this.header[column] || `#${column + 1}`),
      most,
    );
  }

  /** Empty if there is no such column or cell. */
  text(row: Row, column: number): string {
    return column < 0 ? '' : cleanText(row.cells[column] ?? '');
  }

  /** As `text`, but as it stands if a program wrote it. */
  name(row: Row, column: number): Name {
    const cell = this.sheet.isVerbatim ? row.cells[column] : undefined;
    return typeof cell === 'string' || typeof cell === 'number' ? cell : this.text(row, column);
  }

  filledName(row: Row, column: number): Name {
    const name = this.name(row, column);
    if (name === '') throw this.emptyError(row, column);
    return name;
  }

  emptyError(row: Row, column: number): InputError {
    const texts = listTexts(row.cells.filter((cell) => cell !== ''));
    const heading = this.list([column]);
    if (this.sheet.hasKeys)
      return this.error(row, `${heading} is missing or NaN${texts && ` beside ${texts}`}`);
    const fix = 'fill it in, or delete the row if it is a total or a note';
    return this.error(row, `column ${heading} is empty in the row ${texts}; ${fix}`);
  }

  place(row: Row = this.headerRow): string {
    return this.sheet.placeOf(row.line);
  }

  /** Gives the place of a row by its position, without keeping the cells in memory. */
  placesOfRows(): (index: number) => string {
    const lines = new Int32Array(this.rows.length).map((_, i) => this.rows[i].line);
    return placesAt(this.sheet.placeOf, lines);
  }

  error(row: Row | undefined, cause: string): InputError {
    return new InputError(cause, this.place(row));
  }

  note(text: string, row?: Row): void {
    if (this.context.options.onWarning !== undefined) this.context.warn(this.place(row), text);
  }

  private checkLength(row: Row): void {
    if (row.cells.length <= this.header.length) return;
    const count = row.cells.findLastIndex((cell) => cell !== '') + 1;
    if (count <= this.header.length) return;
    const fix =
      this.delimiter === undefined
        ? 'give each column a heading'
        : `put quotes round any name or number with ${quote(this.delimiter[0])} in it`;
    throw this.error(row, `the row has ${count} cells for ${this.header.length} columns; ${fix}`);
  }
}

function placesAt(placeOf: Sheet['placeOf'], lines: Int32Array): (index: number) => string {
  return (index) => placeOf(lines[index]);
}
