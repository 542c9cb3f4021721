import { unscale } from '../problem/decimals.js';

/** How the model's costs become the user's. */
export type CostUnits =
  /** Whole costs: a value v is (v × unit + base) / scale. */
  | { unit: number; base: bigint; scale: number }
  /** Costs as given. The negative ones of a tree add up to no less than −`cancellation`. */
  | { cancellation: number };

export function toUserCost(units: CostUnits, value: number): number {
  if ('cancellation' in units || !Number.isFinite(value)) return value;
  const { unit, base, scale } = units;
  // Only a bound has a fraction, which is kept to a millionth and rounded down.
  const whole = Math.floor(value);
  const millionths = BigInt(whole) * 1_000_000n + BigInt(Math.floor((value - whole) * 1e6));
  return unscale(millionths * BigInt(unit) + base * 1_000_000n, scale * 1e6);
}

/** As `toUserCost`, and below the cost that `verify` gives any tree that the bound holds for. */
export function toUserBound(units: CostUnits, bound: number): number {
  if (!('cancellation' in units) || !Number.isFinite(bound)) return toUserCost(units, bound);
  return bound - sumMargin(Math.abs(bound) + 2 * units.cancellation);
}

/** More than two compensated sums of the same terms can differ, if their sizes add up to this. */
export function sumMargin(magnitude: number): number {
  return 4 * Number.EPSILON * magnitude;
}
