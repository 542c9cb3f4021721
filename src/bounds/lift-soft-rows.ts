// If soft groups cannot all be kept, their multipliers must rise together until they reach a penalty.
// Where that dwarfs the costs, the ascent would creep along this ridge for ever. But its order is
// soon right, so the leading rows are lifted there in one move.

import type { Steps } from '../core/steps.js';
import type { Relaxation } from './relaxation.js';
import { HARD, type Rows } from './rows.js';

/** The ascent itself reaches a penalty that is less than this many times the highest multiplier. */
const MIN_LIFT = 3;
/** Each number of leading rows takes a Kruskal run. */
const MAX_ROWS = 1000;

export function pricesSoftGroup({ count, start, set, multiplier }: Rows): boolean {
  return set
    .subarray(0, count)
    .some((s, r) => s !== HARD && multiplier[r] > 0 && start[r + 1] - start[r] > 2);
}

/** Keeps the multipliers as they are, unless a lift raises the bound. */
export function* liftSoftRows(relaxation: Relaxation): Steps {
  const { lagrangian, subproblem } = relaxation;
  const { count, set, multiplier } = lagrangian.rows;
  const leading: number[] = [];
  for (let r = 0; r < count; r++) {
    if (set[r] !== HARD && multiplier[r] > 0) leading.push(r);
  }
  if (leading.length > MAX_ROWS || !pricesSoftGroup(lagrangian.rows)) return;
  leading.sort((r, s) => multiplier[s] - multiplier[r]);
  const before = multiplier.slice(0, count);
  let best = { bound: lagrangian.best, multipliers: before };
  let lift = Infinity;
  for (const [i, last] of leading.entries()) {
    lift = Math.min(lift, subproblem.model.sets.penalty[set[last]] - before[last]);
    if (lift < MIN_LIFT * before[leading[0]]) break;
    for (const r of leading.slice(0, i + 1)) multiplier[r] = before[r] + lift;
    lagrangian.restart();
    if (lagrangian.best > best.bound)
      best = { bound: lagrangian.best, multipliers: multiplier.slice(0, count) };
    yield relaxation.takeTicks();
  }
  multiplier.set(best.multipliers);
  lagrangian.restart();
}
