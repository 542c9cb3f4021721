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

/**
 * Adds values, each `counts[i]` times if given, as decimals where they are short ones, so that
 * 0.1 + 0.2 is 0.3. Otherwise the sum is compensated (Neumaier), and right to the last digits.
 */
export function addUp(values: readonly number[], counts: readonly number[] = []): number {
  const total = values.reduce((sum, value, i) => sum + Math.abs(value) * (counts[i] ?? 1), 0);
  const scale = decimalScale(values, total);
  let sum = 0;
  let lost = 0;
  values.forEach((value, i) => {
    const term = (scale === null ? value : Math.round(value * scale)) * (counts[i] ?? 1);
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  });
  return (sum + lost) / (scale ?? 1);
}
