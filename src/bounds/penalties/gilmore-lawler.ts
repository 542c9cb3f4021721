// Turns any multipliers into a bound. docs/penalties.md has the proof.

import type { Steps } from '../../core/steps.js';
import type { Subproblem } from '../../core/subproblem.js';
import { ExchangeCosts } from '../../graph/exchange-costs.js';
import { FREE, IN, OUT } from '../../graph/graph.js';
import { kruskal } from '../../graph/kruskal.js';
import { UnionFind } from '../../graph/union-find.js';
import { WeightOrder } from '../../graph/weight-order.js';
import { factorise, rowStart } from '../quadratic/cholesky.js';

/** Lower triangles, row by row, over a subproblem's edges. */
export interface Dual {
  /** G, with a last row for the constant 1. If it is positive semidefinite, zᵀGz is never negative. */
  squares: Float64Array;
  /** For f < e, how much of the pair's price moves from f to e. */
  transfers: Float64Array;
}

/** The diagonal is raised by these shares of its mean in turn, until G has a Cholesky factor. */
const SHIFTS = [1e-6, 1e-4, 1e-2];
/** Covers the rounding of a reduced cost, which the bound's own margin does not. */
const REDUCED_COST_SHRINK = 1 - 2 ** -20;
const TICKS_PER_PAIR = 25;

/** Makes G positive definite, and returns its Cholesky factor; null if it is too far from that. */
export function* makeDefinite({ squares }: Dual, size: number): Steps<Float64Array | null> {
  const mean = traceOf(squares, size) / size;
  for (const shift of SHIFTS) {
    for (let i = 0; i < size; i++) squares[rowStart(i) + i] += shift * mean + 1e-200;
    const factor = squares.slice();
    if (yield* factorise(factor, size)) return factor;
  }
  return null;
}

function traceOf(triangle: Float64Array, size: number): number {
  let trace = 0;
  for (let i = 0; i < size; i++) trace += Math.abs(triangle[rowStart(i) + i]);
  return trace;
}

/**
 * The bound of Gilmore and Lawler on the cost less zᵀGz. Each edge is weighed with its share of the
 * pairs in the best tree around it, and the lightest tree under those weights gives the bound.
 */
export class GilmoreLawler {
  private readonly weight: Float64Array;
  private readonly tree: Int32Array;
  private readonly share: Float64Array;
  private readonly partner: Int32Array;
  private readonly sorter: WeightOrder;
  private readonly components: UnionFind;

  /** `prices` is Infinity for two edges that no tree has together, and for an edge with itself. */
  constructor(
    private readonly subproblem: Subproblem,
    private readonly prices: Float64Array,
  ) {
    const { n, m } = subproblem;
    this.weight = new Float64Array(m);
    this.tree = new Int32Array(n - 1);
    this.share = new Float64Array(m);
    this.partner = new Int32Array(m);
    this.sorter = new WeightOrder(m);
    this.components = new UnionFind(n);
  }

  /** Holds if G has a Cholesky factor. The subproblem is connected. */
  *evaluate(dual: Dual): Steps<number> {
    const { subproblem, weight, tree, sorter } = this;
    const { m, cost, chosenCost } = subproblem;
    const { squares } = dual;
    const margin = this.marginFor(dual);
    if (!Number.isFinite(margin(0))) return -Infinity;
    for (let e = 0; e < m; e++) {
      const linear = cost[e] - squares[rowStart(e) + e] - 2 * squares[rowStart(m) + e];
      weight[e] = linear + this.bestAround(e, dual);
      if (e % 64 === 63) yield 64 * TICKS_PER_PAIR * m;
    }
    sorter.sort(weight, m);
    kruskal(subproblem, sorter.order, m, this.components, tree);
    let value = chosenCost - squares[rowStart(m) + m];
    for (const e of tree) value += weight[e];
    yield (m % 64) * TICKS_PER_PAIR * m;
    return value === Infinity ? value : value - margin(value);
  }

  /** IN or OUT for each edge whose opposite would raise the last bound, a finite one, by over `room`. */
  fixings(room: number): Uint8Array {
    const { subproblem, weight, sorter, tree } = this;
    const inTree = new Uint8Array(subproblem.m);
    for (const e of tree) inTree[e] = 1;
    const exchanges = new ExchangeCosts(subproblem.n, subproblem.m);
    exchanges.compute(subproblem, weight, sorter.order, tree, inTree);
    return inTree.map((isUsed, e) => {
      if (!(exchanges.reducedCost[e] * REDUCED_COST_SHRINK > room)) return FREE;
      return isUsed ? IN : OUT;
    });
  }

  /** The least that e's shares of its pairs add up to in a tree; Infinity if e is in none. */
  private bestAround(e: number, { squares, transfers }: Dual): number {
    const { prices, share, partner, sorter, components } = this;
    const { n, m, from, to } = this.subproblem;
    let count = 0;
    for (let f = 0; f < m; f++) {
      const price = prices[e * m + f];
      if (price === Infinity) continue;
      const at = f < e ? ((e * (e + 1)) >> 1) + f : ((f * (f + 1)) >> 1) + e;
      share[count] = 0.5 * price - squares[at] + (f < e ? transfers[at] : -transfers[at]);
      partner[count++] = f;
    }
    sorter.sort(share, count);
    const { order } = sorter;
    components.reset(n);
    components.union(from[e], to[e]);
    let missing = n - 2;
    let sum = 0;
    for (let i = 0; i < count && missing > 0; i++) {
      const f = partner[order[i]];
      if (!components.union(from[f], to[f])) continue;
      sum += share[order[i]];
      missing--;
    }
    return missing > 0 ? Infinity : sum;
  }

  /**
   * A tree's value is a sum of costs, penalties and at most 2n² multipliers, and no term passes
   * through more than `roundings` operations. Only multipliers and negative costs can cancel, so the
   * sizes of the terms add up to at most the value plus twice theirs. A Cholesky factor in floating
   * point shows that zᵀGz ≥ −ε(m + 3)·trace(G)·|z|², and |z|² = n.
   */
  private marginFor({ squares, transfers }: Dual): (value: number) => number {
    const { n, m, model } = this.subproblem;
    let largest = 0;
    for (let at = 0; at < squares.length; at++) largest = Math.max(largest, Math.abs(squares[at]));
    for (let at = 0; at < transfers.length; at++) {
      largest = Math.max(largest, Math.abs(transfers[at]));
    }
    const cheapest = model.cost.reduce((least, cost) => Math.min(least, cost), 0);
    const cancelling = 2 * n * n * largest + Math.abs(model.offset) - model.n * cheapest;
    const roundings = model.sets.count + 3 * model.n + 16;
    const concavity = (m + 3) * traceOf(squares, m + 1) * n;
    return (value) => Number.EPSILON * (roundings * (Math.abs(value) + 4 * cancelling) + concavity);
  }
}
