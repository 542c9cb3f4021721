// Which column is the cost: a total before a length, and a rate only times a length.

import { quote } from '../../problem/input-error.js';
import type { ProblemEdge } from '../../problem/types.js';
import { listTexts } from '../source.js';
import { ANY_COST, LINK_COLUMNS, SPARE_LINK_IDS, TOTAL_COST, UNIT_COST } from './columns.js';
import { currencyOf } from './number-text.js';
import { holdsNumbers, type Quantity, quantityOf, readFilledNumbers } from './numbers.js';
import type { Table } from './table.js';
import { unitOf } from './units.js';

/** The lengths of the links on the map, and the metres in their unit, if known. */
export interface Lengths {
  values: ArrayLike<number>;
  metres?: number;
}

export interface Pricing {
  /** Completes "the cost is …". */
  source: string;
  quantity: () => Quantity;
  /** The column that holds the costs as they are, if one does. */
  column?: number;
}

/** Sets the cost of each edge. `measure` is given if there are coordinates. */
export function priceLinks(table: Table, edges: ProblemEdge[], measure?: () => Lengths): Pricing {
  const { cost, rate, length } = chooseColumns(table);
  const setCosts = (values: ArrayLike<number>): void =>
    edges.forEach((edge, e) => (edge.cost = values[e]));
  if (cost >= 0) {
    setCosts(readFilledNumbers(table, cost));
    const source = `${table.sheet.hasKeys ? 'attribute' : 'column'} ${table.list([cost])}`;
    return { source, quantity: () => quantityOf(table, cost), column: cost };
  }
  if (length < 0 && measure === undefined) throw noCostError(table, rate);
  if (rate < 0) {
    checkDistanceIsMeant(table);
    const { values, metres } = measure!();
    setCosts(values);
    table.note('there is no column "cost", so each link costs its length');
    return distancePricing(metres);
  }

  const lengths =
    length < 0
      ? measure!()
      : { values: readFilledNumbers(table, length), metres: unitOf(table.header[length]).metres };
  const { perMetres } = unitOf(table.header[rate]);
  const areUnitsKnown = lengths.metres !== undefined && perMetres !== undefined;
  const factor = areUnitsKnown ? lengths.metres! / perMetres : 1;
  // Rounding to the digits that a double holds for sure makes 1.1 × 3 the decimal 3.3.
  const product = (price: number, e: number): number =>
    Number((price * lengths.values[e] * factor).toPrecision(15));
  setCosts(readFilledNumbers(table, rate).map(product));
  const source = `${length < 0 ? 'the distance' : table.list([length])} times ${table.list([rate])}`;
  const units = areUnitsKnown ? '' : ', taken to be in one unit of length';
  table.note(`each cost is length times rate: ${source}${units}`);
  return { source, quantity: () => quantityOf(table, rate) };
}

export function distancePricing(metres?: number): Pricing {
  const source = metres === 1 ? 'the distance in metres' : 'the distance';
  const unit = { scale: 1, isDegrees: false, metres, other: 'distance' };
  return { source, quantity: () => ({ unit, label: source }) };
}

/** Either `cost`; or `rate`, perhaps with `length`; or none. −1 stands for no column. */
function chooseColumns(table: Table): { cost: number; rate: number; length: number } {
  const { headings, header } = table;
  const numeric = table.unusedColumns().filter((column) => holdsNumbers(table, column));
  const skip = (column: number): boolean => !numeric.includes(column);
  const isRate = (column: number): boolean => {
    const isPerLength = unitOf(header[column]).perMetres !== undefined;
    const stem = headings.stem(column);
    return (isPerLength && LINK_COLUMNS.rate.loose!.test(stem)) || UNIT_COST.test(stem);
  };
  const isLength = (column: number): boolean =>
    LINK_COLUMNS.length.loose!.test(headings.stem(column));
  const lengths = table.candidates(LINK_COLUMNS, 'length', { skip });
  const rates = headings.chosen('rate') ?? numeric.filter(isRate);
  const byRate = (): ReturnType<typeof chooseColumns> => {
    const rate = table.only(rates, 'rate');
    return { cost: -1, rate, length: rate < 0 ? -1 : table.only(lengths, 'length') };
  };
  const byColumn = (found: number[]): ReturnType<typeof chooseColumns> => {
    const cost = table.only(found, 'cost');
    noteOtherCosts(table, cost, numeric, isRate);
    return { cost, rate: -1, length: -1 };
  };

  const chosen = chosenCost(table);
  if (chosen !== undefined) return chosen.length > 0 ? byColumn(chosen) : byRate();
  if (headings.chosen('rate')?.length) return byRate();
  const usual = table.candidates(LINK_COLUMNS, 'cost', { strictly: true, skip: isRate });
  if (usual.length === 1 && !isLength(usual[0])) return byColumn(usual);
  const isTotal = (column: number): boolean =>
    TOTAL_COST.test(headings.stem(column)) ||
    (headings.stem(column) === 'total' && isMoney(table, column));
  const totals = numeric.filter((column) => isTotal(column) && !isRate(column));
  if (totals.length > 0) return byColumn(totals);
  if (!usual.every(isLength)) return byColumn(usual);
  const isNoPrice = (column: number): boolean => skip(column) || isRate(column) || isLength(column);
  const prices = table.candidates(LINK_COLUMNS, 'cost', { skip: isNoPrice });
  if (prices.length > 0) return byColumn(prices);
  if (rates.length > 0) return byRate();
  // d3 calls a link's weight its value.
  const values = table.sheet.hasKeys ? numeric.filter((k) => header[k] === 'value') : [];
  const fallbacks = headings.chosen('length') ? [lengths] : [usual, lengths, values];
  const found = fallbacks.find((columns) => columns.length > 0);
  return found === undefined ? byRate() : byColumn(found);
}

/** By its heading or its first cell. */
function isMoney(table: Table, column: number): boolean {
  const currency =
    unitOf(table.header[column]).currency ?? currencyOf(table.text(table.rows[0], column));
  return currency !== undefined;
}

function chosenCost(table: Table): number[] | undefined {
  const { costColumn, column } = table.context.options;
  const chosen = table.headings.chosen('cost');
  const wanted = table.context.use('costColumn') ?? [column?.cost ?? []].flat()[0];
  if (chosen !== undefined || wanted === undefined) return chosen;
  const cause = `no column is called ${quote(costColumn ?? wanted)}`;
  throw table.error(undefined, `${cause}; the header has ${listTexts(table.header)}`);
}

/** Warns if the cost looks like a rate, or if another column looks as much like the cost. */
function noteOtherCosts(
  table: Table,
  cost: number,
  numeric: number[],
  isRate: (column: number) => boolean,
): void {
  const heading = table.list([cost]);
  const mayBeRate = /\/|\bper\b|_(eur|usd|gbp|dkk)_m$/i.test(table.header[cost]);
  if (isRate(cost) || mayBeRate) {
    const fix = 'to multiply it by the length, name it with `column: rate=HEADING`';
    table.note(`${heading} may be a rate, but is read as the whole cost of a link; ${fix}`);
  }
  if (table.headings.chosen('cost') !== undefined) return;
  const isPrice = (column: number): boolean =>
    ANY_COST.test(table.headings.key(column)) || isMoney(table, column);
  const rivals = numeric.filter((k) => k !== cost && isPrice(k) && !(isRate(k) && isPrice(cost)));
  if (rivals.length === 0) return;
  table.note(`the cost is ${heading}, not ${table.list(rivals)}; choose with \`costColumn\``);
}

/** Distance stands in for cost only if no other column could be the cost under another name. */
function checkDistanceIsMeant(table: Table): void {
  if (table.headings.chosen('cost') !== undefined) return;
  const others = table.unusedColumns().filter((column) => {
    const key = table.headings.key(column);
    const isId = SPARE_LINK_IDS.some((pattern) => pattern.test(key));
    return !isId && (holdsNumbers(table, column) || ANY_COST.test(key));
  });
  if (others.length === 0) return;
  const fix = `if it is among ${table.list(others)}, name it with \`costColumn\``;
  throw table.error(
    undefined,
    `there is no column "cost"; ${fix}; for distances, set \`column: cost=\``,
  );
}

function noCostError(table: Table, rate: number): Error {
  const coordinates = 'give coordinates with `nodes`';
  if (rate >= 0) {
    const cause = `${table.list([rate])} is a rate, and there is no length to multiply it by`;
    const fix = `add a column "length", ${coordinates}, or name it with \`costColumn\` to use it as it is`;
    return table.error(undefined, `${cause}; ${fix}`);
  }
  const others = table.unusedColumns();
  const fix =
    others.length > 0
      ? `if it is among ${table.list(others)}, name it with \`costColumn\``
      : `add one, or ${coordinates} to use distances`;
  if (table.sheet.isVerbatim) {
    const ends = listTexts(table.rows[0].cells.filter((cell) => cell !== ''));
    return table.error(table.rows[0], `"weight" is missing or NaN beside ${ends}; ${fix}`);
  }
  return table.error(undefined, `there is no column "cost"; ${fix}`);
}
