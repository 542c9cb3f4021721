import { CsvError, parse } from '#csv-parse';
import { InputError } from '../../problem/input-error.js';
import { placeAt, type Source } from '../source.js';

export interface Row {
  /** The line of the file on which the row starts. */
  line: number;
  cells: string[];
}

export const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

const LINE_END = /\r\n|\n|\r/g;

/** The header must be among the first rows and characters; more would slow each look at a file. */
const PREVIEW_ROWS = 60;
const PREVIEW_LENGTH = 100_000;

const CSV_OPTIONS = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

/** The first rows that hold something. Text that is no table gives few or none, not an error. */
export function previewRows(text: string, delimiter: string): Row[] {
  const options = { ...CSV_OPTIONS, delimiter, to: PREVIEW_ROWS };
  const records: string[][] = [];
  try {
    parse(text.slice(0, PREVIEW_LENGTH), {
      ...options,
      on_record: (record: string[]) => void records.push(record),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return numberRows(records, 1).rows;
}

/** All rows that hold something, from a line on. */
export function readRows({ name, text }: Source, delimiter: string, firstLine: number): Row[] {
  const lineEnds = text.matchAll(LINE_END);
  let start = 0;
  for (let line = 1; line < firstLine; line++) {
    const { index, 0: lineEnd } = lineEnds.next().value!;
    start = index + lineEnd.length;
  }
  const body = text.slice(start);
  const options = { ...CSV_OPTIONS, delimiter };
  try {
    return numberRows(parse(body, options), firstLine).rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // An open quote is noticed only at the end of the file; the fault is in the first unread row.
    const goodRecords = Number(error.records);
    const good = goodRecords > 0 ? parse(body, { ...options, to: goodRecords }) : [];
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quotation mark is never closed'
        : 'text follows a closing quotation mark';
    throw new InputError(cause, placeAt(name, numberRows(good, firstLine).nextLine));
  }
}

function numberRows(records: string[][], firstLine: number): { rows: Row[]; nextLine: number } {
  const rows: Row[] = [];
  let line = firstLine;
  for (const cells of records) {
    if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
    line++;
    for (const cell of cells) line += cell.match(LINE_END)?.length ?? 0;
  }
  return { rows, nextLine: line };
}
