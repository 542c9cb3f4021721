/** 10^22 is the largest power of ten that a double holds exactly. */
const LARGEST_SCALE = 1e22;

/** Below 2^53 by enough that rounding value × scale gives the intended whole number. */
const LARGEST_SCALED_TOTAL = 2 ** 51;

/**
 * The least power of ten that makes every value whole, or null if there is none that keeps
 * `total`, the largest sum to be formed, exact.
 */
export function decimalScale(values: Iterable<number>, total: number): number | null {
  let scale = 1;
  for (const value of values) {
    while (Math.round(value * scale) / scale !== value) {
      scale *= 10;
      if (scale > LARGEST_SCALE || scale * total > LARGEST_SCALED_TOTAL) return null;
    }
  }
  return scale;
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
  const total = values.reduce((sum, value, i) => sum + Math.abs(value) * (counts[i] ?? 1), 0);
  const scale = decimalScale(values, total);
  const sum = new CompensatedSum();
  values.forEach((value, i) => {
    sum.add((scale === null ? value : Math.round(value * scale)) * (counts[i] ?? 1));
  });
  return sum.value / (scale ?? 1);
}
