// The one way in which columns of numbers are read.

import { quote } from '../../problem/input-error.js';
import type { DecimalMark } from '../options.js';
import { amountOf, angleOf, currencyOf, isAmount } from './number-text.js';
import { SPACES } from './rows.js';
import type { Row } from './sheet.js';
import type { Table } from './table.js';
import { isSameCurrency, type Unit, unitOf } from './units.js';

const WHOLE_NUMBER = /^[+-]?\d+$/;
/** Has a decimal point for sure: it is not of the form 1.234. */
const POINT_NUMBER = /^(?!-?[1-9]\d{0,2}\.\d{3}$)-?\d+\.\d+$/;

const BARE_POINT = /^[+−-]?([$£]\s?)?[\d.]+\s?°?$/;

interface Cell {
  row: Row;
  column: number;
  text: string;
}

/** The first cell that can only have a decimal point, only a decimal comma, or either. */
type Evidence = Partial<Record<DecimalMark | 'either', Cell>>;

/**
 * Reads columns that hold one kind of quantity, and so share a decimal mark. Gives each column's
 * values by row, NaN where a cell is empty. Degrees come as longitude, then latitude; they never
 * reach a thousand, so that any mark in them is a decimal one.
 */
export function readNumbers(
  table: Table,
  columns: readonly number[],
  kind: 'amount' | 'coordinate' | 'degrees' = 'amount',
): Float64Array[] {
  const byPoint = columns.map(() => new Float64Array(table.rows.length).fill(NaN));
  const byComma = byPoint.map((values) => values.slice());
  const first: Evidence = {};
  let firstMoney: Cell | undefined;

  const readCell = (cell: Cell, k: number): [point: number, comma: number] => {
    const { text } = cell;
    const [point, comma] = [amountOf(text, 'point'), amountOf(text, 'comma')];
    if (!Number.isFinite(point) && !Number.isFinite(comma)) {
      const angle = kind === 'degrees' ? angleOf(text, k === 0 ? 'EW' : 'NS') : NaN;
      if (Number.isFinite(angle)) return [angle, angle];
      const wanted = kind === 'degrees' ? ['longitude', 'latitude'][k] : 'finite number';
      throw table.error(cell.row, `${describe(table, cell)} is not a ${wanted}`);
    }
    if (currencyOf(text) !== undefined) checkSameCurrency(table, cell, (firstMoney ??= cell));
    if (Number.isNaN(comma)) first.point ??= cell;
    else if (Number.isNaN(point)) first.comma ??= cell;
    else if (point === comma) return [point, comma];
    else if (kind === 'degrees') first[text.includes(',') ? 'comma' : 'point'] ??= cell;
    else if (first.either === undefined || isMoreDoubtful(cell, first.either)) first.either = cell;
    return [point, comma];
  };

  table.rows.forEach((row, i) => {
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      const text = table.text(row, column);
      if (text === '') continue;
      const value = Number(text);
      const isPlain = typeof row.cells[column] === 'number' || WHOLE_NUMBER.test(text);
      if (isPlain && Number.isFinite(value)) {
        checkNotSplit(table, row, column);
        byPoint[k][i] = byComma[k][i] = value;
      } else if (first.point && Number.isFinite(value) && POINT_NUMBER.test(text)) {
        byPoint[k][i] = value;
      } else [byPoint[k][i], byComma[k][i]] = readCell({ row, column, text }, k);
    }
  });
  if (chooseMark(table, first) === 'comma') return byComma;
  if (kind === 'amount') noteThousands(table, first, byPoint);
  return byPoint;
}

export function readFilledNumbers(table: Table, column: number): Float64Array {
  const [values] = readNumbers(table, [column]);
  const empty = values.findIndex(Number.isNaN);
  if (empty >= 0) throw table.emptyError(table.rows[empty], column);
  return values;
}

/** Whole numbers of 0 or more, by row; undefined where a cell is empty. */
export function readLimits(table: Table, column: number): (number | undefined)[] {
  if (column < 0) return [];
  return Array.from(readNumbers(table, [column])[0], (value, i) => {
    if (Number.isNaN(value)) return undefined;
    if (Number.isInteger(value) && value >= 0) return value;
    const cell = { row: table.rows[i], column, text: table.text(table.rows[i], column) };
    throw table.error(cell.row, `${describe(table, cell)} must be a whole number of 0 or more`);
  });
}

/** Whether any cell is a number, perhaps with a unit; a column of words has none. */
export function holdsNumbers(table: Table, column: number): boolean {
  return table.rows.some((row) => {
    const text = table.text(row, column);
    return (
      /\p{Nd}/u.test(text) && (isAmount(text) || isAmount(text.replace(/ ?k?(m|ft|mi|€)$/, '')))
    );
  });
}

/** A column's unit, and how a message names it. */
export interface Quantity {
  unit: Unit;
  label: string;
}

/** From the heading, or from the currency in the cells. */
export function quantityOf(table: Table, column: number): Quantity {
  const unit = unitOf(table.header[column]);
  const money = table.rows.find((row) => currencyOf(table.text(row, column)) !== undefined);
  const label = table.list([column]);
  if (money === undefined) return { unit, label };
  const text = table.text(money, column);
  const currency = currencyOf(text)!;
  const isAsHeaded = unit.currency !== undefined && isSameCurrency(unit.currency, currency);
  return isAsHeaded
    ? { unit, label }
    : { unit: { ...unit, currency }, label: `like ${quote(text)}` };
}

/** A comma or a currency adds to the doubt: in a comma-separated file, a point alone is none. */
function isMoreDoubtful(cell: Cell, earlier: Cell): boolean {
  return !BARE_POINT.test(cell.text) && BARE_POINT.test(earlier.text);
}

function chooseMark(table: Table, { point, comma, either }: Evidence): DecimalMark {
  if (point && comma) {
    const other = `${quote(point.text)} on line ${point.row.line} has a decimal point`;
    throw table.error(comma.row, `${describe(table, comma)} has a decimal comma, but ${other}`);
  }
  const { decimal } = table.context.options;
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
  // Programs write a point; but money has no three decimals, and Europe writes 1.234 €.
  const { delimiter, sheet } = table;
  const isPlain =
    (delimiter === ',' || delimiter === SPACES || sheet.hasKeys) && BARE_POINT.test(either.text);
  if (isPlain && decimal === 'comma') {
    // The option holds for all tables of a run, and may have been meant for another.
    const value = amountOf(either.text, decimal);
    table.note(
      `with \`decimal: comma\`, ${describe(table, either)} is read as ${value}`,
      either.row,
    );
  }
  if (isPlain || decimal !== undefined) return decimal ?? 'point';
  const readings = `${amountOf(either.text, 'point')} or ${amountOf(either.text, 'comma')}`;
  const fix = 'say which with `decimal: point` or `decimal: comma`';
  throw table.error(either.row, `${describe(table, either)} could be ${readings}; ${fix}`);
}

/** Among 950 and 980, 1.234 is likelier a thousand than a little over 1. */
function noteThousands(table: Table, { point, either }: Evidence, values: Float64Array[]): void {
  if (point || !either || table.context.options.decimal !== undefined) return;
  const wholes = values[0].filter(Number.isInteger);
  if (!wholes.some((value) => value >= 100) || wholes.some((value) => value >= 1000)) return;
  const fix = 'if its point sets thousands apart, set `decimal: comma`';
  table.note(`${describe(table, either)} is read as a decimal; ${fix}`, either.row);
}

/** `A,B,1,234` has lost its quotes if 234 lands under no heading or makes the row too long. */
function checkNotSplit(table: Table, row: Row, column: number): void {
  if (table.delimiter !== ',' || column + 1 >= row.cells.length) return;
  if (table.header[column + 1] && row.cells.length <= table.width) return;
  const next = table.text(row, column + 1);
  if (!/^\d[\d.]*$/.test(next)) return;
  const whole = quote(`${table.text(row, column)},${next}`);
  throw table.error(row, `${whole} is split in two at its comma; put the number in quotes`);
}

function checkSameCurrency(table: Table, cell: Cell, earlier: Cell): void {
  if (isSameCurrency(currencyOf(cell.text)!, currencyOf(earlier.text)!)) return;
  const other = `${quote(earlier.text)} on line ${earlier.row.line}`;
  throw table.error(cell.row, `${describe(table, cell)} is not in the currency of ${other}`);
}

function describe(table: Table, { column, text }: Cell): string {
  return `${quote(text)} in column ${quote(table.header[column])}`;
}
