import type { Result } from '../../problem/types.js';
import type { PublishedRow } from './figures.js';

/** A bound must pass a published cost by more than rounding to contradict it. */
const ROUNDING_MARGIN = 1e-6;

export function contradictionsOf(
  { status, cost, lowerBound }: Pick<Result, 'status' | 'cost' | 'lowerBound'>,
  row: PublishedRow,
): string[] {
  const { bestCost, bestLowerBound } = row;
  const found: string[] = [];
  if (bestCost !== null) {
    const claimed = status === 'optimal' ? cost : lowerBound;
    if (status === 'infeasible') found.push(`infeasible, but a tree of ${bestCost} is published`);
    if (claimed !== null && claimed > bestCost + ROUNDING_MARGIN) {
      found.push(`the lower bound ${claimed} is above the published tree of ${bestCost}`);
    }
  }
  if (cost !== null && row.status === 'infeasible') {
    found.push(`a tree of ${cost}, but the instance is published as infeasible`);
  }
  if (cost !== null && bestLowerBound !== null && cost < bestLowerBound) {
    found.push(`the tree of ${cost} is below the published lower bound ${bestLowerBound}`);
  }
  return found;
}
