import { CsvError, parse } from '#csv-parse';
import { InputError } from '../../problem/input-error.js';
import { placeAt } from '../source.js';
import type { Row, Sheet } from './sheet.js';

/** Any run of blanks, as in an edge list. A delimiter that the user gives is one character. */
export const SPACES = '  ';

export const DELIMITERS: readonly string[] = [',', ';', '\t', '|', SPACES];

const COMMENT_START = /^\s*(#+|%+|\/\/)/;

const LINE_END = /\r\n|\n|\r/g;

/** The header must be among the first rows and characters; more would slow each look at a file. */
export const PREVIEW_ROWS = 60;
const PREVIEW_LENGTH = 100_000;

const CSV_OPTIONS = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

/** The first rows that hold something. Text that is no table gives few or none, not an error. */
export function previewRows(text: string, delimiter: string): Row[] {
  const lines = text.slice(0, PREVIEW_LENGTH).split(LINE_END, PREVIEW_ROWS);
  const simple = splitSimply(lines, delimiter, 1);
  if (simple !== null) return simple;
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
export function readRows(sheet: Sheet, delimiter: string | undefined, firstLine: number): Row[] {
  const { name, content } = sheet;
  if (typeof content !== 'string') return content.filter((row) => row.line >= firstLine);
  const lines = content.split(content.includes('\r') ? LINE_END : '\n');
  return (
    splitSimply(lines, delimiter!, firstLine) ?? parseRows(name, content, delimiter!, firstLine)
  );
}

/**
 * Several times as fast as a parser, for the usual file: null if a quotation mark does anything but
 * enclose a cell that would be whole without it.
 */
function splitSimply(lines: string[], delimiter: string, firstLine: number): Row[] | null {
  const rows: Row[] = [];
  for (let line = firstLine; line <= lines.length; line++) {
    const text = lines[line - 1];
    const row =
      delimiter === SPACES ? splitAtSpaces(text, line) : { line, cells: text.split(delimiter) };
    const { cells } = row;
    let isFilled = false;
    for (let k = 0; k < cells.length; k++) {
      let cell = cells[k].trim();
      if (cell.startsWith('"')) {
        if (cell.indexOf('"', 1) === cell.length - 1) cell = cell.slice(1, -1);
        else if (delimiter !== SPACES) return null;
      }
      cells[k] = cell;
      isFilled ||= cell !== '';
    }
    if (isFilled) rows.push(row);
  }
  return rows;
}

/** A comment keeps its words, as it may be the header. */
function splitAtSpaces(text: string, line: number): Row & { cells: string[] } {
  const isComment = COMMENT_START.test(text);
  const words = isComment ? text.replace(COMMENT_START, '') : text.replace(/\s#\s.*/, '');
  return { line, cells: words.match(/"[^"]*"(?!\S)|\S+/g) ?? [], isComment };
}

function parseRows(name: string, text: string, delimiter: string, firstLine: number): Row[] {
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
