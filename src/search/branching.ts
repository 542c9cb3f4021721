import type { Lagrangian } from '../bounds/lagrangian.js';
import type { Subproblem } from '../core/subproblem.js';
import { type Tags, tagsOf } from '../bounds/tags.js';
import type { Lists } from '../graph/lists.js';

/** An edge that the average tree uses less than this is not worth scoring. */
const MIN_SHARE = 0.2;
/** How much more an edge counts for each typical multiplier that it carries. */
const PRESSURE_WEIGHT = 0.3;
/** Below 1, the edge's own impact counts for less than that of its rivals. */
const OWN_IMPACT_POWER = 0.7;
/** A tag is preferred to an edge from this score on: about one edge of it and one opponent. */
const MIN_TAG_SCORE = 1;

/** What to branch on: an edge of the subproblem, or a tag of `tagsOf(model)`. */
export type Choice = { edge: number } | { tag: number };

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
  private readonly tags: Tags | null;

  constructor(
    private readonly lagrangian: Lagrangian,
    usesTags: boolean = true,
  ) {
    this.subproblem = lagrangian.subproblem;
    this.tags = usesTags ? tagsOf(this.subproblem.model) : null;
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
    const choice = this.chooseTag(MIN_TAG_SCORE) ?? this.chooseEdge();
    for (let e = 0; e < m; e++) impact[modelEdge[e]] = 0;
    return choice;
  }

  /** The tag with the most pairs of own edges and opponents in the last tree; null if none has any. */
  chooseTagOfTree(): Choice | null {
    const { n, modelEdge } = this.subproblem;
    const { impact } = this;
    const { tree } = this.lagrangian;
    for (let i = 0; i < n - 1; i++) impact[modelEdge[tree[i]]] = 1;
    const choice = this.chooseTag(0);
    for (let i = 0; i < n - 1; i++) impact[modelEdge[tree[i]]] = 0;
    return choice;
  }

  /** A tag goes unused, or all its opponents do: one step settles what edges would need many for. */
  private chooseTag(bestScore: number): Choice | null {
    if (this.tags === null) return null;
    const { count, members, opponents } = this.tags;
    let tag = -1;
    for (let t = 0; t < count; t++) {
      const own = this.impactOf(members, t);
      const score = own > 0 ? own * this.impactOf(opponents, t) : 0;
      if (score > bestScore) {
        bestScore = score;
        tag = t;
      }
    }
    return tag < 0 ? null : { tag };
  }

  private impactOf({ start, items }: Lists, i: number): number {
    const { impact } = this;
    const end = start[i + 1];
    let sum = 0;
    for (let k = start[i]; k < end; k++) sum += impact[items[k]];
    this.lagrangian.ticks += 5 + end - start[i];
    return sum;
  }

  private measureSets(): void {
    const { count, members } = this.subproblem.model.sets;
    for (let s = 0; s < count; s++) this.setImpact[s] = this.impactOf(members, s);
  }

  private chooseEdge(): Choice | null {
    const { m, average, modelEdge } = this.subproblem;
    const limitStart = this.subproblem.model.limits.ofEdge.start;
    this.measureSets();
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
