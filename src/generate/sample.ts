// Uniform samples of pairs. A pair i < j is held as its rank j(j − 1)/2 + i, so that a set of
// pairs is a set of numbers, and the pairs among the first k items come before all others.

import type { Random } from '../graph/random.js';

/** Above this share of the range, one pass over the range beats drawing and sorting. */
const DENSE_SHARE = 1 / 8;

export function pairsAmong(items: number): number {
  return items < 2 ? 0 : (items * (items - 1)) / 2;
}

export function rankOfPair(i: number, j: number): number {
  return pairsAmong(Math.max(i, j)) + Math.min(i, j);
}

/** The inverse of `rankOfPair`. The square root is accurate enough for ranks below 2^48. */
export function pairOfRank(rank: number): [number, number] {
  const j = Math.floor((1 + Math.sqrt(1 + 8 * rank)) / 2);
  return [rank - pairsAmong(j), j];
}

/** `count` different whole numbers from 0 to `limit` − 1, in rising order. */
export function sampleDistinct(random: Random, limit: number, count: number): Float64Array {
  const sample = new Float64Array(count);
  let size = 0;
  if (count > limit * DENSE_SHARE) {
    // Knuth's selection sampling.
    for (let value = 0; size < count; value++) {
      if (random.fraction() * (limit - value) < count - size) sample[size++] = value;
    }
  }
  while (size < count) {
    for (let i = size; i < count; i++) sample[i] = Math.floor(fineFraction(random) * limit);
    sample.sort();
    size = 1;
    for (let i = 1; i < count; i++) {
      if (sample[i] !== sample[size - 1]) sample[size++] = sample[i];
    }
  }
  return sample;
}

/** Uniform in [0, 1), with 52 random bits: there may be far more than 2^32 pairs. */
function fineFraction(random: Random): number {
  return random.fraction() + (random.bits() >>> 12) * 2 ** -52;
}
