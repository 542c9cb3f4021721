import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Subproblem } from '../core/subproblem.js';

/** An edge that the average tree uses less than this is not worth scoring. */
const MIN_SHARE = 0.2;
/** How much more an edge counts for each typical multiplier that it carries. */
const PRESSURE_WEIGHT = 0.3;
/** Below 1, the edge's own impact counts for less than that of its rivals. */
const OWN_IMPACT_POWER = 0.7;

/** What to branch on: an edge of the subproblem, or a hard set that faces another. */
export type Choice = { edge: number } | { set: number };

/**
 * An edge's *impact* is its share of the average tree, raised by its multipliers: roughly what the
 * bound gains if the edge is lost. Leaving an edge out loses its own impact, and taking it those of
 * its rivals; the best edge has the largest product.
 */
export class Branching {
  private readonly subproblem: Subproblem;
  /** By the model's numbers, and zero for fixed edges. */
  private readonly impact: Float64Array;
  private readonly setImpact: Float64Array;

  constructor(private readonly lagrangian: Lagrangian) {
    this.subproblem = lagrangian.subproblem;
    this.impact = new Float64Array(this.subproblem.model.m);
    this.setImpact = new Float64Array(this.subproblem.model.sets.count);
  }

  /** Null if no edge that the average tree uses much has a limit, or a rival that it uses at all. */
  choose(): Choice | null {
    const { m, average, cost, modelEdge } = this.subproblem;
    const { impact, lagrangian } = this;
    const { weight } = lagrangian;
    const perMultiplier = PRESSURE_WEIGHT / (lagrangian.meanMultiplier() || 1);
    for (let e = 0; e < m; e++) {
      impact[modelEdge[e]] = average[e] * (1 + perMultiplier * (weight[e] - cost[e]));
    }
    const choice = this.chooseSet() ?? this.chooseEdge();
    for (let e = 0; e < m; e++) impact[modelEdge[e]] = 0;
    return choice;
  }

  /** Of two hard tags at least one goes unused: one step settles what edges would need many for. */
  private chooseSet(): Choice | null {
    const { count, members, opposite, penalty } = this.subproblem.model.sets;
    const { impact, setImpact } = this;
    this.lagrangian.ticks += 5 * count + 2 * members.items.length;
    let set = -1;
    let bestScore = 1;
    for (let s = 0; s < count; s++) {
      setImpact[s] = 0;
      for (let k = members.start[s]; k < members.start[s + 1]; k++) {
        setImpact[s] += impact[members.items[k]];
      }
      if (opposite[s] >= s || penalty[s] !== Infinity) continue;
      const score = setImpact[s] * setImpact[opposite[s]];
      if (score >= bestScore) {
        bestScore = score;
        set = s;
      }
    }
    return set < 0 ? null : { set };
  }

  private chooseEdge(): Choice | null {
    const { m, average, modelEdge } = this.subproblem;
    const limitStart = this.subproblem.model.limits.ofEdge.start;
    let edge = -1;
    let bestScore = 0;
    for (let e = 0; e < m; e++) {
      if (average[e] < MIN_SHARE) continue;
      const original = modelEdge[e];
      // Taking an edge whole displaces from its limits as much of other edges as it lacked.
      const displaced = (limitStart[original + 1] - limitStart[original]) * (1 - average[e]);
      const score =
        (this.rivalImpact(original) + displaced) * this.impact[original] ** OWN_IMPACT_POWER;
      if (score > bestScore) {
        bestScore = score;
        edge = e;
      }
    }
    return edge < 0 ? null : { edge };
  }

  private rivalImpact(original: number): number {
    const { rivals, sets } = this.subproblem.model;
    const { impact, setImpact } = this;
    const { start, items } = rivals;
    const end = start[original + 1];
    let sum = 0;
    for (let k = start[original]; k < end; k++) sum += impact[items[k]];
    for (let k = sets.ofEdge.start[original]; k < sets.ofEdge.start[original + 1]; k++) {
      const s = sets.ofEdge.items[k];
      sum += setImpact[sets.opposite[s]] - (sets.opposite[s] === s ? impact[original] : 0);
    }
    this.lagrangian.ticks += 20 + end - start[original];
    return sum;
  }
}
