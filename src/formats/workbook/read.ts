import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../problem/input-error.js';
import { refuseOtherBytes } from '../other-formats.js';
import type { NamedBytes, Warn } from '../source.js';
import { type Cell, linesOf, type Row, type Sheet, toCell } from '../tables/sheet.js';
import { unpackXml } from './unpack.js';

/** Rows times columns: the library fills the whole rectangle, however few cells hold something. */
const MAX_CELLS = 100e6;

/** Spreadsheets keep 15 digits. A result this much shorter was a decimal before it was stored. */
const [KEPT_DIGITS, SHORT_DIGITS] = [15, 12];

const WORKSHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const FILLED_CELL = /<(?:\w+:)?c\b[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!\/)>(?!<\/)/g;
const ERROR_CELL = /(<(?:\w+:)?c\b[^>]*?\bt=")e"/g;
const UNCALCULATED_CELL =
  /<c\b[^>]*?\b(r="\w+")[^>]*>\s*<f\b[^>]*(?:\/>|>[^<]*<\/f>)\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/c>/g;

/** The sheets that hold something. */
export async function readWorkbook(file: NamedBytes, warn?: Warn): Promise<Sheet[]> {
  const { name } = file;
  const notes = new Set<string>();
  let sheets;
  try {
    const files = unpackXml(file);
    if (files['xl/workbook.xml'] === undefined) refuseOtherBytes(file);
    for (const path of Object.keys(files).filter((path) => WORKSHEET.test(path))) {
      files[path] = strToU8(mendSheet(strFromU8(files[path]), name, notes));
    }
    if (/state="(hidden|veryHidden)"/.test(strFromU8(files['xl/workbook.xml']))) {
      notes.add('hidden sheets are read like any other');
    }
    // Stored and not deflated, so that the library need not unpack again or start a worker.
    sheets = await readXlsxFile(new Blob([zipSync(files, { level: 0 })]), { trim: false });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `the workbook is damaged (${(error as Error).message}); save it again`,
      name,
    );
  }
  for (const note of notes) warn?.(`${name}: ${note}`);
  const filled = sheets
    .map(({ sheet: title, data }): Sheet => {
      const sheetName = `${name}[${title}]`;
      return { name: sheetName, title, placeOf: linesOf(sheetName), content: rowsOf(data) };
    })
    .filter(({ content }) => content.length > 0);
  if (filled.length === 0) throw new InputError('the workbook is empty', name);
  return filled;
}

/**
 * The library reads an error, and a formula without a saved value, as an empty cell, which would
 * turn a penalty into a ban. This makes them text.
 */
function mendSheet(xml: string, name: string, notes: Set<string>): string {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((k, letter) => 26 * k + parseInt(letter, 36) - 9, 0),
    );
  }
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row\b[^>]*?\br="(\d{8,})"/g))
    rows = Math.max(rows, Number(row) * 10);
  if (rows * Math.max(columns, 1) > MAX_CELLS) {
    const cause = `a sheet spans ${rows} rows and ${columns} columns, more than ${MAX_CELLS / 1e6} million cells`;
    throw new InputError(`${cause}; delete the cells far from the table`, name);
  }
  if (/<(\w+:)?row\b[^>]*\bhidden="(1|true)"/.test(xml))
    notes.add('hidden and filtered rows are read like any other');
  const merged = /mergeCell ref="([A-Z]+(\d+):[A-Z]+(?!\2")\d+)"/.exec(xml);
  if (merged)
    notes.add(`cells merged across rows, such as ${merged[1]}, are read as empty below the first`);
  return xml.replace(ERROR_CELL, '$1str"').replace(UNCALCULATED_CELL, (cell, address) =>
    // A formula that gave an empty text has been calculated.
    cell.includes('t="str"')
      ? cell
      : `<c ${address} t="str"><v>a formula with no saved value</v></c>`,
  );
}

function rowsOf(data: unknown[][]): Row[] {
  const rows = data.map((values, i) => ({ line: i + 1, cells: values.map(cellOf) }));
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '#VALUE!' : value.toISOString().slice(0, 10);
  if (typeof value === 'string') return value.trim() === '' ? '' : value;
  if (typeof value !== 'number' || Number.isInteger(value)) return toCell(value);
  const kept = Number(value.toPrecision(KEPT_DIGITS));
  return kept === Number(value.toPrecision(SHORT_DIGITS)) ? kept : value;
}
