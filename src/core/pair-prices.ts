import type { Model } from './model.js';
import type { Subproblem } from './subproblem.js';

/**
 * What each two edges of a subproblem cost together, at e·m + f and at f·m + e: the sum of their
 * penalties, or Infinity for a hard conflict.
 */
export function pairPrices({ m, modelEdge, localEdge, model }: Subproblem): Float64Array {
  const { rivals } = model;
  const { ofEdge, members, opposite, penalty } = model.sets;
  const prices = new Float64Array(m * m);
  for (let e = 0; e < m; e++) {
    const original = modelEdge[e];
    for (let k = rivals.start[original]; k < rivals.start[original + 1]; k++) {
      const f = localEdge[rivals.items[k]];
      if (f >= 0) prices[e * m + f] = Infinity;
    }
    for (let k = ofEdge.start[original]; k < ofEdge.start[original + 1]; k++) {
      const facing = opposite[ofEdge.items[k]];
      for (let i = members.start[facing]; i < members.start[facing + 1]; i++) {
        const f = localEdge[members.items[i]];
        if (f >= 0 && f !== e) prices[e * m + f] += penalty[facing];
      }
    }
  }
  return prices;
}

/** Soft pairs are many if there are more of them than edges, and than hard pairs times this. */
const MIN_SOFT_PER_HARD = 0.25;

/** Whether the model is one for the techniques that work on the matrix of `pairPrices`. */
export function hasManyPenalties({ m, rivals, sets }: Model): boolean {
  const sizeOf = (s: number): number => sets.members.start[s + 1] - sets.members.start[s];
  let soft = 0;
  for (let s = 0; s < sets.count; s++) {
    const facing = sets.opposite[s];
    if (sets.penalty[s] < Infinity) soft += (sizeOf(s) * (sizeOf(facing) - +(facing === s))) / 2;
  }
  return soft > Math.max(m, (MIN_SOFT_PER_HARD * rivals.items.length) / 2);
}
