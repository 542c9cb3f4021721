import type { Model } from './model.js';

/** Costs looked at, at most: enough for a quantile. */
const SAMPLE_SIZE = 4096;

/**
 * What replacing a tree edge typically costs: the rise in cost from the cheapest edges to those a
 * few trees' worth further on. Positive, and not swayed by a few prohibitive costs.
 */
export function costScale({ n, m, cost, sets }: Model): number {
  const size = Math.min(m, SAMPLE_SIZE);
  const sample = Float64Array.from({ length: size }, (_, i) => cost[Math.floor((i * m) / size)]);
  sample.sort();
  const low = Math.floor((size * Math.min(0.25 * n, 0.1 * m)) / m);
  const high = Math.floor((size * Math.min(2.25 * n, 0.8 * m)) / m);
  const ranksPerTree = Math.max(1, (size * n) / m);
  for (let i = high; i < size; i++) {
    if (sample[i] > sample[low]) return ((sample[i] - sample[low]) * ranksPerTree) / (i - low);
  }
  return sets.penalty.find(Number.isFinite) ?? (Math.abs(sample[0]) || 1);
}
