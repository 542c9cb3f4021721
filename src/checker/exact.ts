// Exact arithmetic. A decimal is a BigInt count of 10^−400, which holds every double's shortest
// decimal. A whole number is a double, and exact as long as it stays below 2^53.

/** The reason why a step is refused. */
export class Refusal extends Error {}

export function demand(holds: boolean, cause: string): asserts holds {
  if (!holds) throw new Refusal(cause);
}

/** A sum or product of two whole doubles has not been rounded if it passes this test. */
export function exact(value: number): number {
  demand(Math.abs(value) <= Number.MAX_SAFE_INTEGER, 'a number reaches 2^53');
  return value;
}

/**
 * For sums of terms that are not negative. Rounding starts only above 2^53, so the result is the
 * exact value or less; and a lower weight only weakens a bound.
 */
export function capped(value: number): number {
  return Math.min(value, Number.MAX_SAFE_INTEGER);
}

export const PLACES = 400;
const POWERS_OF_TEN = Array.from({ length: 2 * PLACES }, (_, i) => 10n ** BigInt(i));

export function parseDecimal(text: string): bigint {
  const parts = /^(-?\d{1,800})(?:\.(\d{1,400}))?(?:e([+-]?\d{1,3}))?$/.exec(text);
  demand(parts !== null, 'a decimal number is expected');
  const [, whole, fraction = '', exponent = '0'] = parts;
  const power = POWERS_OF_TEN[PLACES + Number(exponent) - fraction.length];
  demand(power !== undefined, 'a decimal number is out of range');
  return BigInt(whole + fraction) * power;
}

/** A cost or penalty means the shortest decimal that reads as its double. */
export function decimalOf(value: number): bigint {
  return parseDecimal(String(value));
}

/** The divisor is positive. */
export function floorDivide(value: bigint, divisor: bigint): bigint {
  return (value < 0n ? value - divisor + 1n : value) / divisor;
}
