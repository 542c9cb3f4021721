import { pairCount } from '../problem/instance.js';
import type { Constraints, Costs } from './constraints.js';
import { capped, decimalOf, demand, exact, floorDivide } from './exact.js';
import { type Fixings, IN } from './fixings.js';

/** constant + Σ weights[e]·x_e, in whole numbers. */
export interface Linear {
  constant: bigint;
  weights: Float64Array;
}

/** What the edges cost with their penalties, as a decimal. */
export function totalCost({ instance, softRules }: Costs, edges: number[]): bigint {
  const isUsed = new Set(edges);
  const count = (list: readonly number[]): number => list.filter((e) => isUsed.has(e)).length;
  let total = edges.reduce((sum, e) => sum + decimalOf(instance.cost[e]), 0n);
  for (const rule of softRules) {
    const pairs = pairCount(rule, count(rule.first), count(rule.second ?? []));
    total += decimalOf(rule.penalty) * BigInt(pairs);
  }
  return total;
}

/** Costs and penalties as whole numbers: a tree costs at least base + unit × its cost on the grid. */
export class Grid {
  readonly base: bigint;
  readonly costs: Float64Array;
  /** For each soft rule. */
  readonly penalties: number[];

  constructor(
    { instance: { n, cost }, softRules }: Costs,
    origin: bigint,
    readonly unit: bigint,
  ) {
    demand(unit > 0n, 'the unit must be positive');
    const onGrid = (value: bigint): number => exact(capped(Number(floorDivide(value, unit))));
    this.base = BigInt(n - 1) * origin;
    this.costs = cost.map((c) => onGrid(decimalOf(c) - origin));
    this.penalties = softRules.map(({ penalty }) => onGrid(decimalOf(penalty)));
  }

  /** The most that a tree can cost on the grid, if it costs less than the goal. */
  cutoff(goal: bigint): bigint {
    return floorDivide(goal - 1n - this.base, this.unit);
  }
}

/** A soft pair counts if the roles of its two edges add up to more than FULL. */
export const [ABSENT, CONTEXT, FULL] = [0, 1, 2];

/** What the bounds are on: the cost on the grid, or what regions have made of it. */
export class Objective {
  constructor(
    private readonly constraints: Constraints,
    readonly grid: Grid,
    private readonly constant: bigint = 0n,
    private readonly costs: Float64Array = grid.costs,
    readonly roles: Uint8Array = new Uint8Array(costs.length).fill(FULL),
  ) {}

  /** The part that lies in a region, less the prices. */
  inside(edges: number[], prices: number[], { state }: Fixings): Objective {
    const costs = new Float64Array(this.costs.length);
    const roles = this.roles.map((role, e) => (state[e] === IN ? Math.min(role, CONTEXT) : ABSENT));
    edges.forEach((e, i) => {
      costs[e] = exact(this.costs[e] - prices[i]);
      roles[e] = this.roles[e];
    });
    return new Objective(this.constraints, this.grid, 0n, costs, roles);
  }

  /** The rest, once the inside is known to be at least `least`. */
  outside(edges: number[], prices: number[], least: bigint): Objective {
    const [costs, roles] = [this.costs.slice(), this.roles.slice()];
    edges.forEach((e, i) => ([costs[e], roles[e]] = [prices[i], ABSENT]));
    return new Objective(this.constraints, this.grid, this.constant + least, costs, roles);
  }

  /** `scale` times the objective, without the soft pairs of which neither edge is `given`. */
  linearPart(scale: number, given: (e: number) => boolean): Linear {
    demand(scale >= 0, 'the scale is negative');
    const { costs, roles, constraints } = this;
    const weights = costs.map((cost) => exact(capped(scale * cost)));
    const linear = { constant: BigInt(scale) * this.constant, weights };
    if (constraints.softRules.length === 0) return linear;
    // Each edge pays for its pairs with the given edges before it: those of the context come first,
    // and the edges that are not given last.
    const givenOnSide = new Int32Array(2 * constraints.softRules.length);
    const edges = [...costs.keys()];
    const full = edges.filter((e) => roles[e] === FULL);
    const context = edges.filter((e) => roles[e] === CONTEXT && given(e));
    for (const e of [...context, ...full.filter(given), ...full.filter((f) => !given(f))]) {
      const isGiven = given(e);
      for (const { rule, own, facing } of constraints.softSidesOf[e] ?? []) {
        const price = roles[e] === FULL ? this.price(rule, scale) : 0;
        weights[e] = addCapped(weights[e], price * givenOnSide[facing]);
        if (isGiven) givenOnSide[own]++;
      }
    }
    return linear;
  }

  price(rule: number, scale: number): number {
    return capped(scale * this.grid.penalties[rule]);
  }
}

/** The term is not negative. */
export function addCapped(weight: number, term: number): number {
  return capped(weight + capped(term));
}
