import type { Model } from '../../core/model.js';
import type { Lists } from '../../graph/lists.js';
import { minimumForest } from '../../graph/kruskal.js';
import type { Form } from './constraints.js';

/** The unit is the cost of the edge of this rank for each node, about the dearest that matters. */
const UNIT_RANK_PER_NODE = 3;
/** Higher scaled costs are lowered to this, which only relaxes and keeps the margins small. */
const HIGHEST_COST = 1000;

/**
 * `constant` + `slope`·x is at most the scaled cost of every wanted tree x. The constant allows
 * for the rounding in adding up n + 1 slopes.
 */
export interface Tangent {
  constant: number;
  slope: Float64Array;
  /** Absent for the plain costs. */
  origin?: TangentOrigin;
}

/** The quadratic that a tangent touches, for a proof. The fields are those of its program. */
export interface TangentOrigin {
  core: Int32Array;
  wholeForms: Form[];
  pairs: Lists;
  multipliers: Float64Array;
  diagonal: Float64Array;
}

/** Costs from 0, in a unit that lets one set of tuning constants serve every model. */
export class ScaledCosts {
  readonly cost: Float64Array;
  /** No spanning tree has a higher scaled cost. */
  private readonly ceiling: number;
  readonly unit: number;
  private readonly least: number;

  constructor(private readonly model: Model) {
    const sorted = model.cost.slice().sort();
    const least = (this.least = sorted[0]);
    const rank = Math.min(UNIT_RANK_PER_NODE * model.n, Math.floor(0.75 * model.m));
    const unit = (this.unit =
      (sorted.find((c, k) => k >= rank && c > least) ?? least) - least || 1);
    this.cost = model.cost.map((c) => Math.min((c - least) / unit, HIGHEST_COST));
    const negated = this.cost.map((c) => -c);
    const dearest = minimumForest(model, negated).reduce((sum, e) => sum + this.cost[e], 0);
    this.ceiling = dearest * (1 + model.n * Number.EPSILON);
  }

  /** The costs themselves, less a margin for the rounding in scaling and in adding them up. */
  asTangent(): Tangent {
    const { n } = this.model;
    return {
      constant: -Number.EPSILON * (n + 4) * (this.ceiling + 2 * HIGHEST_COST),
      slope: this.cost,
    };
  }

  /** A bound on the model's cost, from one on the scaled cost of the same trees. */
  toModelBound(bound: number): number {
    if (bound > this.ceiling) return Infinity;
    const { n, offset } = this.model;
    const base = (n - 1) * this.least;
    const scaled = bound * this.unit;
    const size = Math.abs(offset) + Math.abs(base) + Math.abs(scaled);
    return offset + base + scaled - (n + 4) * (Number.EPSILON * size + Number.MIN_VALUE);
  }
}
