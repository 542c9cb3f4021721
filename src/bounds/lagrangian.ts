// The Lagrangian relaxation of the conflicts. Each row's multiplier is added to the costs of its
// edges, Kruskal finds the cheapest tree, and the multipliers times the rows' limits are taken off
// again. A conflict-free tree keeps every row, so this never overstates its cost. The multipliers
// move by the volume algorithm (Barahona and Anbil, Mathematical Programming 87, 2000): along the
// violations of a running average of the trees.

import { FLOAT_ZERO } from '../core/float-zero.js';
import type { Subproblem } from '../core/subproblem.js';
import { kruskal } from '../graph/kruskal.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { HARD, Rows } from './rows.js';

const TICKS_PER_EDGE = 16;
const TICKS_PER_ENTRY = 3;

export class Lagrangian {
  readonly rows: Rows = new Rows();
  /** Cost plus multipliers, the edges in that order, and the tree, all as last evaluated. */
  readonly weight: Float64Array;
  readonly sorter: WeightOrder;
  readonly tree: Int32Array;
  readonly inTree: Uint8Array;
  /** The bound last evaluated, less its margin for rounding; Infinity if there is no tree. */
  value: number = -Infinity;
  /** The best bound since `restart`, which belongs to `rows.multiplier`. */
  best: number = -Infinity;
  iterations: number = 0;
  ticks: number = FLOAT_ZERO;
  private readonly components: UnionFind;
  private readonly hasSoftSets: boolean;
  /** How far negative costs can cancel in the cost of a tree. */
  private readonly cancellation: number;

  constructor(readonly subproblem: Subproblem) {
    const { n, m, cost, sets, offset } = subproblem.model;
    this.weight = new Float64Array(m);
    this.sorter = new WeightOrder(m);
    this.tree = new Int32Array(n - 1);
    this.inTree = new Uint8Array(m);
    this.components = new UnionFind(n);
    this.hasSoftSets = sets.penalty.some(Number.isFinite);
    this.cancellation = Math.abs(offset) - n * cost.reduce((least, c) => Math.min(least, c), 0);
  }

  /** Contracts the subproblem, and the rows with it. Returns false if its fixings clash. */
  contract(): boolean {
    const { subproblem, rows } = this;
    this.ticks += 6 * (subproblem.m + subproblem.n + rows.entryCount);
    if (!subproblem.contract()) return false;
    rows.renumber(subproblem.newNumber);
    rows.measure(subproblem.average);
    return true;
  }

  /** Evaluates the best multipliers, and forgets any bound of an earlier subproblem. */
  restart(): void {
    const { multiplier, trial, count } = this.rows;
    for (let r = 0; r < count; r++) trial[r] = multiplier[r];
    this.evaluateTrial();
    this.best = this.value;
  }

  /**
   * One step of the volume algorithm. The last tree gets the share `averaging` of the average, and
   * the step is as long as would raise the bound by `target`. It starts from the best multipliers,
   * moved by the share `drift` towards the last ones tried. Returns whether the bound rose.
   */
  iterate(averaging: number, target: number, drift: number): boolean {
    this.iterations++;
    const squares = this.absorbTree(averaging);
    this.step(target / squares, drift);
    this.evaluateTrial();
    if (!(this.value > this.best)) return false;
    this.best = this.value;
    const { multiplier, trial, count } = this.rows;
    for (let r = 0; r < count; r++) multiplier[r] = trial[r];
    return true;
  }

  /** Mixes the last tree into the averages. Returns the squared length of the step's direction. */
  absorbTree(averaging: number): number {
    const { m, average } = this.subproblem;
    const { count, start, entryCount, entryEdge, usedBefore, load, limit, multiplier } = this.rows;
    const { inTree } = this;
    for (let e = 0; e < m; e++) average[e] += averaging * (inTree[e] - average[e]);
    for (let k = 0, used = 0; k < entryCount; k++) {
      usedBefore[k + 1] = used = (used + inTree[entryEdge[k]]) | 0;
    }
    let squares = 1e-9;
    for (let r = 0; r < count; r++) {
      const used = usedBefore[start[r + 1]] - usedBefore[start[r]];
      const violation = (load[r] += averaging * (used - load[r])) - limit[r];
      squares += violation * violation * (+(violation > 0) | +(multiplier[r] > 0));
    }
    return squares;
  }

  private step(length: number, drift: number): void {
    const { count, load, limit, multiplier, trial } = this.rows;
    for (let r = 0; r < count; r++) {
      const from = multiplier[r] + drift * (trial[r] - multiplier[r]);
      const moved = from + length * (load[r] - limit[r]);
      // max(0, moved), without a branch to mispredict.
      trial[r] = 0.5 * (moved + Math.abs(moved));
    }
  }

  /** Adds the trial multipliers to the weights, and returns their sum times the rows' limits. */
  private weigh(): number {
    const { weight } = this;
    const { m, cost } = this.subproblem;
    const { count, entryCount, entryEdge, entryRow, limit, trial } = this.rows;
    for (let e = 0; e < m; e++) weight[e] = cost[e];
    let k = 0;
    // Four addresses at a time, for the reason that weight-order.ts gives.
    for (; k + 3 < entryCount; k += 4) {
      const a = entryEdge[k];
      const b = entryEdge[k + 1];
      const c = entryEdge[k + 2];
      const d = entryEdge[k + 3];
      weight[a] += trial[entryRow[k]];
      weight[b] += trial[entryRow[k + 1]];
      weight[c] += trial[entryRow[k + 2]];
      weight[d] += trial[entryRow[k + 3]];
    }
    for (; k < entryCount; k++) weight[entryEdge[k]] += trial[entryRow[k]];
    let allowance = 0;
    for (let r = 0; r < count; r++) allowance += trial[r] * limit[r];
    return allowance;
  }

  private evaluateTrial(): void {
    const { subproblem, weight, sorter, tree, inTree, rows } = this;
    const { n, m, chosenCost, model } = subproblem;
    this.ticks += TICKS_PER_EDGE * m + TICKS_PER_ENTRY * rows.entryCount + 100;
    const refund = this.hasSoftSets ? this.fitSoftRows() : 0;
    const allowance = this.weigh();
    sorter.sort(weight, m);
    if (kruskal(subproblem, sorter.order, m, this.components, tree) < n - 1) {
      this.value = Infinity;
      return;
    }
    for (let e = 0; e < m; e++) inTree[e] = 0;
    let treeWeight = 0;
    for (let i = 0; i < n - 1; i++) {
      treeWeight += weight[tree[i]];
      inTree[tree[i]] = 1;
    }
    // Every sum here has fewer terms than `terms`, and their sizes add up to less than `magnitude`.
    const terms = rows.count + model.n + model.sets.count + 8;
    const magnitude =
      Math.abs(chosenCost) + Math.abs(treeWeight) + 2 * allowance + 4 * this.cancellation;
    const margin = terms * Number.EPSILON * magnitude;
    const value = chosenCost + treeWeight - allowance + refund - margin;
    // Multipliers that have overflowed prove nothing.
    this.value = Number.isFinite(value) ? value : -Infinity;
  }

  /**
   * Using k edges of a soft row costs p·k(k − 1)/2, which is at least λ(k − j) + p·j(j − 1)/2 for
   * j = ⌈λ/p⌉, where the difference is least. Sets each limit to its j, and returns the sum of the
   * constants. For a pair this caps the multiplier at the penalty.
   */
  private fitSoftRows(): number {
    const { count, start, set, limit, trial } = this.rows;
    const { penalty } = this.subproblem.model.sets;
    let constant = 0;
    for (let r = 0; r < count; r++) {
      if (set[r] === HARD) continue;
      const price = penalty[set[r]];
      const mostRivals = start[r + 1] - start[r] - 1;
      trial[r] = Math.min(trial[r], price * mostRivals);
      const j = Math.max(1, Math.min(Math.ceil(trial[r] / price), mostRivals));
      limit[r] = j;
      constant += (price * j * (j - 1)) / 2;
    }
    return constant;
  }

  /** The mean of the positive multipliers: a natural unit for steps. Zero if there are none. */
  meanMultiplier(): number {
    const { multiplier, count } = this.rows;
    let sum = 0;
    let positive = 0;
    for (let r = 0; r < count; r++) {
      sum += multiplier[r];
      positive += +(multiplier[r] > 0);
    }
    return sum / Math.max(1, positive);
  }
}
