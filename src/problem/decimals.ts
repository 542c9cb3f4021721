/** 10^22 is the largest power of ten that a double holds exactly. */
const LARGEST_SCALE = 1e22;

/** Below 2^53 by enough that rounding value × scale gives the intended whole number. */
export const LARGEST_SCALED = 2 ** 51;

/** The least power of ten that makes every value of the lists a whole number, or null. */
export function decimalScale(...lists: ArrayLike<number>[]): number | null {
  let scale = 1;
  let largest = 0;
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      largest = Math.max(largest, Math.abs(value));
      while (Math.round(value * scale) / scale !== value) {
        scale *= 10;
        if (scale > LARGEST_SCALE) return null;
      }
    }
  }
  return scale === 1 || largest * scale <= LARGEST_SCALED ? scale : null;
}

/** The double nearest to `whole` / `scale`. It is rounded once, so it never reverses an order. */
export function unscale(whole: bigint, scale: number): number {
  return Number(`${whole}e-${Math.round(Math.log10(scale))}`);
}

/** A sum that keeps what rounding drops (Neumaier), so that large terms can cancel safely. */
export class CompensatedSum {
  private sum: number = 0;
  private lost: number = 0;

  get value(): number {
    return this.sum + this.lost;
  }

  add(term: number): void {
    const { sum } = this;
    const next = sum + term;
    this.lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    this.sum = next;
  }
}

/**
 * Adds values, each `counts[i]` times if given, as decimals where they are short ones, so that
 * 0.1 + 0.2 is 0.3. Otherwise the sum is right to the last digits.
 */
export function addUp(values: readonly number[], counts: readonly number[] = []): number {
  const scale = decimalScale(values);
  if (scale !== null) {
    const term = (i: number): bigint =>
      BigInt(Math.round(values[i] * scale)) * BigInt(counts[i] ?? 1);
    return unscale(
      values.reduce((sum, _, i) => sum + term(i), 0n),
      scale,
    );
  }
  const sum = new CompensatedSum();
  values.forEach((value, i) => sum.add(value * (counts[i] ?? 1)));
  return sum.value;
}
