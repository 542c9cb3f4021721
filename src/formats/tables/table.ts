import { InputError, quote } from '../../problem/input-error.js';
import { placeAt, type Source } from '../source.js';
import { columnsFor, type Layout } from './columns.js';
import type { TableOptions } from './options.js';
import { DELIMITERS, previewRows, readRows, type Row } from './rows.js';

/** Where a table starts. */
export interface TableStart {
  delimiter: string;
  /** The header; for a table without one, made-up headings and the line of the first row. */
  header: Row;
  isHeaderless?: boolean;
  /** The first rows of the file, those above the header too. */
  preview: Row[];
}

/** Excel's way to name the delimiter; not worth a note. */
const DELIMITER_LINE = /^sep=/i;

/** Spaces, and the invisible characters that come along with pasted text. */
const PADDING = /^[\s\u200b-\u200f\u2060]+|(?<![\s\u200b-\u200f\u2060])[\s\u200b-\u200f\u2060]+$/g;
const PLAIN = /^[!-~]*$/;

const MAX_LISTED = 8;

/** A name as it is compared: case and leading zeros count, but not how an accent is stored. */
export function cleanText(cell: string): string {
  return PLAIN.test(cell) ? cell : cell.replace(PADDING, '').normalize('NFC');
}

export function listTexts(texts: readonly string[]): string {
  const listed = texts.slice(0, MAX_LISTED).map(quote).join(', ');
  return texts.length > MAX_LISTED ? `${listed}, …` : listed;
}

/** Finds the first row that `accepts` takes, trying each delimiter. */
export function findStart(
  source: Source,
  options: TableOptions,
  accepts: (cells: string[]) => boolean,
): TableStart | null {
  let start: TableStart | null = null;
  for (const delimiter of options.delimiter === undefined ? DELIMITERS : [options.delimiter]) {
    const preview = previewRows(source.text, delimiter);
    const header = preview.find((row) => accepts(row.cells));
    if (header === undefined) continue;
    const lead = start === null ? 1 : start.header.line - header.line;
    if (lead > 0 || (lead === 0 && header.cells.length > start!.header.cells.length)) {
      start = { delimiter, header, preview };
    }
  }
  return start;
}

/** The error for a file in which no row has the `wanted` headings. It shows the likeliest row. */
export function noHeaderError(source: Source, options: TableOptions, wanted: string): InputError {
  if (!/\S/.test(source.text)) return new InputError('the file is empty', source.name);
  const filled = (cells: string[]): string[] => cells.filter((cell) => cell !== '');
  const row =
    findStart(source, options, (cells) => filled(cells).length > 2)?.header ??
    findStart(source, options, (cells) => filled(cells).length > 1)?.header;
  if (row === undefined) return new InputError(`expected ${wanted}`, source.name);
  const cause = `expected ${wanted}; found ${listTexts(filled(row.cells))}`;
  return new InputError(cause, placeAt(source.name, row.line));
}

/** The rows below a header. It keeps track of the columns that are read, to report the others. */
export class Table {
  readonly name: string;
  readonly delimiter: string;
  readonly header: readonly string[];
  readonly rows: readonly Row[];
  /** The cells in a row: more than the header has if every row ends in a delimiter. */
  readonly width: number;
  private readonly headerRow: Row;
  private readonly used: Set<number> = new Set();

  constructor(
    source: Source,
    start: TableStart,
    readonly options: TableOptions,
  ) {
    this.name = source.name;
    this.delimiter = start.delimiter;
    this.headerRow = start.header;
    this.header = start.header.cells.map(cleanText);
    const rows = readRows(source, start.delimiter, start.header.line);
    this.rows = start.isHeaderless ? rows : rows.slice(1);
    const shortest = rows.reduce(
      (least, row, i) => (i === 0 ? least : Math.min(least, row.cells.length)),
      Infinity,
    );
    this.width = Math.max(this.header.length, shortest);
    this.rows.forEach((row) => this.checkLength(row));
    const titles = start.preview.filter(
      (row) => row.line < start.header.line && !DELIMITER_LINE.test(row.cells[0]),
    );
    if (titles.length === 0) return;
    const first = listTexts(titles.map((row) => row.cells.find((cell) => cell !== '')!));
    this.note(`the table starts here; passed over what stands above it: ${first}`);
  }

  /** The column that has a role, or −1. */
  column(layout: Layout, role: string, fix: string = `call only one of them "${role}"`): number {
    const found = columnsFor(this.header, layout, role).filter((column) => !this.used.has(column));
    if (found.length <= 1) return this.use(found[0] ?? -1);
    const headings = listTexts(found.map((column) => this.header[column]));
    throw this.error(this.headerRow, `columns ${headings} could each be "${role}"; ${fix}`);
  }

  use(column: number): number {
    this.used.add(column);
    return column;
  }

  /** The columns that hold something and have not been asked for. */
  unusedColumns(): number[] {
    const holdsText = (column: number): boolean => this.rows.some((row) => this.text(row, column));
    return [...this.header.keys()].filter((column) => !this.used.has(column) && holdsText(column));
  }

  noteUnusedColumns(): void {
    const unused = this.unusedColumns().map((column) => this.header[column] || `#${column + 1}`);
    if (unused.length === 0) return;
    this.note(`passed over ${unused.length === 1 ? 'column' : 'columns'} ${listTexts(unused)}`);
  }

  /** Empty if there is no such column or cell. */
  text(row: Row, column: number): string {
    return column < 0 ? '' : cleanText(row.cells[column] ?? '');
  }

  filledText(row: Row, column: number): string {
    const text = this.text(row, column);
    if (text !== '') return text;
    const texts = listTexts(row.cells.filter((cell) => cell !== ''));
    const fix = 'fill it in, or delete the row if it is a total or a note';
    throw this.error(
      row,
      `column ${quote(this.header[column])} is empty in the row ${texts}; ${fix}`,
    );
  }

  place(row: Row = this.headerRow): string {
    return placeAt(this.name, row.line);
  }

  /** Gives the place of a row by its position, without keeping the cells in memory. */
  placesOfRows(): (index: number) => string {
    return placesAt(
      this.name,
      Int32Array.from(this.rows, (row) => row.line),
    );
  }

  error(row: Row | undefined, cause: string): InputError {
    return new InputError(cause, this.place(row));
  }

  note(text: string, row?: Row): void {
    this.options.onWarning?.(`${this.place(row)}: ${text}`);
  }

  private checkLength(row: Row): void {
    const count = row.cells.findLastIndex((cell) => cell !== '') + 1;
    if (count <= this.header.length) return;
    const fix = `put quotes round any name or number with ${quote(this.delimiter)} in it`;
    throw this.error(row, `the row has ${count} cells for ${this.header.length} columns; ${fix}`);
  }
}

function placesAt(name: string, lines: Int32Array): (index: number) => string {
  return (index) => placeAt(name, lines[index]);
}
