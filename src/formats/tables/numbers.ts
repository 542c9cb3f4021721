import { quote } from '../../problem/input-error.js';
import type { DecimalMark } from './options.js';
import type { Row } from './rows.js';
import type { Table } from './table.js';

/** Thousands are set apart by the other mark, a space or an apostrophe, in groups of three. */
const NUMBER_FORMS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

const WHOLE_NUMBER = /^\d+$/;
const SYMBOL = /[\p{Sc}°]/u;
const OUTER_SYMBOL = /(?<=^[+-]?)\p{Sc} ?| ?[\p{Sc}°]$/u;

/** The value of a cell with the given decimal mark; NaN if it has no such form. */
function valueOf(text: string, mark: DecimalMark): number {
  if (WHOLE_NUMBER.test(text)) return Number(text);
  const plain = text
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace('−', '-')
    .replace(OUTER_SYMBOL, '');
  if (!NUMBER_FORMS[mark].test(plain)) return NaN;
  return Number(plain.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
}

interface Cell {
  row: Row;
  column: number;
  text: string;
}

/**
 * Reads columns that hold one kind of quantity, and so share a decimal mark. Gives each column's
 * values by row, NaN where a cell is empty. Degrees never reach a thousand, so that any mark in
 * them is a decimal one.
 */
export function readNumbers(
  table: Table,
  columns: readonly number[],
  kind: 'amount' | 'degrees' = 'amount',
): Float64Array[] {
  const byPoint = columns.map(() => new Float64Array(table.rows.length).fill(NaN));
  const byComma = byPoint.map((values) => values.slice());
  const first: Partial<Record<DecimalMark | 'either' | 'symbol', Cell>> = {};
  table.rows.forEach((row, i) => {
    columns.forEach((column, k) => {
      const cell = { row, column, text: table.text(row, column) };
      if (cell.text === '') return;
      const [point, comma] = [valueOf(cell.text, 'point'), valueOf(cell.text, 'comma')];
      if (!Number.isFinite(point) && !Number.isFinite(comma)) {
        throw table.error(row, `${describe(table, cell)} is not a finite number`);
      }
      checkNotSplit(table, cell);
      if (SYMBOL.test(cell.text)) checkSameSymbol(table, cell, (first.symbol ??= cell));
      byPoint[k][i] = point;
      byComma[k][i] = comma;
      if (Number.isNaN(comma)) first.point ??= cell;
      else if (Number.isNaN(point)) first.comma ??= cell;
      else if (point === comma) return;
      else if (kind === 'degrees') first[cell.text.includes(',') ? 'comma' : 'point'] ??= cell;
      else if (first.either === undefined || isMoreDoubtful(cell, first.either)) {
        first.either = cell;
      }
    });
  });
  return chooseMark(table, first) === 'point' ? byPoint : byComma;
}

/** A comma is the more doubtful mark: in a comma-separated file, a point alone is no doubt. */
function isMoreDoubtful(cell: Cell, earlier: Cell): boolean {
  return cell.text.includes(',') && !earlier.text.includes(',');
}

/** From the first cell that can only have a decimal point, only a decimal comma, or either. */
function chooseMark(
  table: Table,
  { point, comma, either }: Partial<Record<DecimalMark | 'either', Cell>>,
): DecimalMark {
  if (point && comma) {
    const other = `${quote(point.text)} on line ${point.row.line} has a decimal point`;
    throw table.error(comma.row, `${describe(table, comma)} has a decimal comma, but ${other}`);
  }
  const { decimal } = table.options;
  const proof = point ?? comma;
  if (proof !== undefined) {
    const mark = point ? 'point' : 'comma';
    if (either !== undefined && decimal !== undefined && decimal !== mark) {
      const cause = `${describe(table, proof)} has a decimal ${mark}`;
      table.note(`${cause}, so \`decimal: ${decimal}\` is not applied to that column`, proof.row);
    }
    return mark;
  }
  if (either === undefined) return 'point';
  const isPlain = table.delimiter === ',' && !either.text.includes(',');
  if (isPlain && decimal === 'comma') {
    // The option holds for all tables of a run, and may have been meant for another.
    const value = valueOf(either.text, decimal);
    table.note(
      `with \`decimal: comma\`, ${describe(table, either)} is read as ${value}`,
      either.row,
    );
  }
  if (isPlain || decimal !== undefined) return decimal ?? 'point';
  const readings = `${valueOf(either.text, 'point')} or ${valueOf(either.text, 'comma')}`;
  const fix = 'say which with `decimal: point` or `decimal: comma`';
  throw table.error(either.row, `${describe(table, either)} could be ${readings}; ${fix}`);
}

/** `A,B,1,234` has lost its quotes if 234 lands under no heading or makes the row too long. */
function checkNotSplit(table: Table, cell: Cell): void {
  const { row, column, text } = cell;
  if (table.delimiter !== ',') return;
  const next = table.text(row, column + 1);
  if (!/^\d[\d.]*$/.test(next) || !/^[+-]?\d+$/.test(text)) return;
  if (table.header[column + 1] && row.cells.length <= table.width) return;
  const whole = quote(`${text},${next}`);
  throw table.error(row, `${whole} is split in two at its comma; put the number in quotes`);
}

function checkSameSymbol(table: Table, cell: Cell, earlier: Cell): void {
  if (SYMBOL.exec(cell.text)![0] === SYMBOL.exec(earlier.text)![0]) return;
  const other = `${quote(earlier.text)} on line ${earlier.row.line}`;
  throw table.error(cell.row, `${describe(table, cell)} is not in the currency of ${other}`);
}

function describe(table: Table, { column, text }: Cell): string {
  return `${quote(text)} in column ${quote(table.header[column])}`;
}
