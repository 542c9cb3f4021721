// Infeasibility by counting. If the rows leave no fractional spanning tree then, by Farkas' lemma,
// some multipliers make the lightest tree weigh more than the rows allow, with all costs left out.
// Subgradient steps drift towards such multipliers, but slowly where one edge is short among
// hundreds. Their order is right much sooner, so the leading rows are also tried with weight 1.

import type { Board } from '../core/board.js';
import type { Shortage } from '../core/limits.js';
import type { Limits, Model } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import { kruskal } from '../graph/kruskal.js';
import { listAt } from '../graph/lists.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { countingRows } from './counting-rows.js';

/** Rows with slack fall from here much faster than those that are short would rise from zero. */
const FIRST_MULTIPLIER = 32;
/** The newest multipliers' share of their average: less is slower, and calmer. */
const AVERAGING = 0.05;
/** The average is made whole on this grid. */
const GRID = 16;
const STEPS_PER_ROUND = 8;
/** Most shortages show within 20 rounds; the rest of these are lost where there is none. */
const MAX_ROUNDS = 150;

/** Closes the board if counting shows that its model has no tree. */
export function* countEdges(board: Board): Steps {
  const shortage = yield* findShortage(board.model);
  if (shortage === null) return;
  board.shortage = shortage;
  board.raiseBound(Infinity);
}

/** Null if none was found, which proves nothing. The model is connected. Nothing is random. */
export function* findShortage(model: Model): Steps<Shortage | null> {
  const rows = yield* countingRows(model);
  const count = new Count(model, rows);
  const multiplier = new Float64Array(rows.count).fill(FIRST_MULTIPLIER);
  const average = multiplier.slice();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const shortage =
      count.shortage(count.leadingRows(average)) ??
      count.shortage(average.map((value) => Math.round(GRID * value)));
    if (shortage !== null) return shortage;
    yield 3 * count.ticksPerTree + 200 * rows.count;
    for (let step = 0; step < STEPS_PER_ROUND; step++) {
      count.weighTree(multiplier);
      if (count.excess.every((excess) => excess <= 0)) return null;
      for (let r = 0; r < rows.count; r++) {
        multiplier[r] = Math.max(0, multiplier[r] + count.excess[r]);
        average[r] += AVERAGING * (multiplier[r] - average[r]);
      }
      yield count.ticksPerTree;
    }
  }
  return null;
}

class Count {
  /** By how many edges the last tree passes each row's limit. */
  readonly excess: Int32Array;
  readonly ticksPerTree: number;
  private readonly weight: Float64Array;
  private readonly tree: Int32Array;
  private readonly sorter: WeightOrder;
  private readonly components: UnionFind;

  constructor(
    private readonly model: Model,
    private readonly rows: Limits,
  ) {
    this.excess = new Int32Array(rows.count);
    this.ticksPerTree = 200 + 20 * (model.m + rows.count) + 3 * rows.members.items.length;
    this.weight = new Float64Array(model.m);
    this.tree = new Int32Array(model.n - 1);
    this.sorter = new WeightOrder(model.m);
    this.components = new UnionFind(model.n);
  }

  /** The weight of the lightest tree, if an edge weighs the sum of its rows' multipliers. */
  weighTree(multiplier: Float64Array): number {
    const { weight, excess, rows } = this;
    const { start, items } = rows.ofEdge;
    for (let e = 0; e < weight.length; e++) {
      let sum = 0;
      for (let k = start[e]; k < start[e + 1]; k++) sum += multiplier[items[k]];
      weight[e] = sum;
    }
    for (let r = 0; r < rows.count; r++) excess[r] = -rows.atMost[r];
    let total = 0;
    for (const e of this.lightestTree()) {
      total += weight[e];
      for (let k = start[e]; k < start[e + 1]; k++) excess[items[k]]++;
    }
    return total;
  }

  /** The multipliers are whole, so every sum is exact while it is a safe integer. */
  shortage(multiplier: Float64Array): Shortage | null {
    const { members, atMost } = this.rows;
    const needed = this.weighTree(multiplier);
    const allowed = multiplier.reduce((sum, value, r) => sum + value * atMost[r], 0);
    if (needed <= allowed || needed > Number.MAX_SAFE_INTEGER) return null;
    const rows: Shortage['rows'] = [];
    multiplier.forEach((value, r) => {
      if (value === 0) return;
      const limit = r < this.model.limits.count ? r : -1;
      rows.push({ edges: [...listAt(members, r)], atMost: atMost[r], limit, multiplier: value });
    });
    return { rows, needed, allowed };
  }

  /**
   * 1 for the rows whose score reaches the most promising threshold, else 0. Let an edge weigh its
   * rows' top score: then one tree has the fewest edges of those rows for all thresholds at once.
   */
  leadingRows(score: Float64Array): Float64Array {
    const { weight, rows } = this;
    const { start, items } = rows.ofEdge;
    for (let e = 0; e < weight.length; e++) {
      let top = -1;
      for (let k = start[e]; k < start[e + 1]; k++) top = Math.max(top, score[items[k]]);
      weight[e] = top;
    }
    const tree = this.lightestTree();
    const byScore = Array.from(score.keys()).sort((r, s) => score[s] - score[r]);
    let [threshold, largestLack] = [Infinity, -Infinity];
    for (let i = 0, needed = 0, allowed = 0; i < rows.count; i++) {
      const level = score[byScore[i]];
      allowed += rows.atMost[byScore[i]];
      if (i + 1 < rows.count && score[byScore[i + 1]] === level) continue;
      while (needed < tree.length && weight[tree[tree.length - 1 - needed]] >= level) needed++;
      if (needed - allowed > largestLack) [threshold, largestLack] = [level, needed - allowed];
    }
    return score.map((value) => +(value >= threshold));
  }

  private lightestTree(): Int32Array {
    const { model, sorter, tree } = this;
    sorter.sort(this.weight, model.m);
    kruskal(model, sorter.order, model.m, this.components, tree);
    return tree;
  }
}
