// A bound for soft tags. Two of them cost p·a·b, where a and b count their edges in the tree. If
// a ≥ l and b ≥ k, then (a − l)(b − k) ≥ 0, so p·(k·a + l·b − l·k) is a linear lower estimate
// (McCormick, Mathematical Programming 10, 1976). It is exact where either count is at its least,
// so this is a branch-and-bound on the ranges of the counts. A price on each tag holds its count in
// range, and one Kruskal run gives the bound. All other conflicts are left out.

import { Heap } from 'heap-js';
import type { Board } from '../core/board.js';
import type { Model } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import { kruskal } from '../graph/kruskal.js';
import { listAt } from '../graph/lists.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { costScale } from '../core/cost-scale.js';

/** With more tags the boxes have too many sides. */
const MAX_TAGS = 64;
/** The linear bound does better on a rule with fewer pairs. */
const MIN_PAIRS = 16;
const MAX_BOXES = 200_000;
/** Steps for a box, and for one that cannot be split. */
const STEPS = 8;
const LAST_STEPS = 400;
/** The target shrinks by this after a step that fails to raise the bound. */
const TARGET_DECAY = 0.6;
const AVERAGING = 0.2;
/** Whole costs get prices in steps of 1 ÷ this, which a proof can state, if its sums stay exact. */
const PRICE_STEPS = 16;
const MAX_MAGNITUDE = 2 ** 50;

/** The trees whose count of each tag lies in a range. */
export interface Box {
  least: Int32Array;
  most: Int32Array;
  /** Above 0, the multiplier of `most`; below, that of `least`. */
  prices: Float64Array;
  /** What `prices` give. */
  own: number;
  /** The best of this box and those around it. */
  bound: number;
  /** The trees with at least `count` edges of the tag, and the others. */
  split?: { tag: number; count: number; above: Box; below: Box };
}

export interface SoftTags {
  members: Int32Array[];
  /** `set` is the model's, on the side of `first`. */
  rules: { first: number; second: number; penalty: number; set: number }[];
}

/** Null if this bound does not suit the model. */
export function softTagsOf({ sets }: Model): SoftTags | null {
  const numbers = new Map<string, number>();
  const tags: SoftTags = { members: [], rules: [] };
  const numberOf = (edges: Int32Array): number => {
    const key = edges.join();
    if (!numbers.has(key)) numbers.set(key, tags.members.push(edges) - 1);
    return numbers.get(key)!;
  };
  for (let s = 0; s < sets.count && tags.members.length <= MAX_TAGS; s++) {
    if (sets.opposite[s] <= s || sets.penalty[s] === Infinity) continue;
    const [first, second] = [s, sets.opposite[s]].map((side) => listAt(sets.members, side));
    if (first.length * second.length < MIN_PAIRS) continue;
    tags.rules.push({
      first: numberOf(first),
      second: numberOf(second),
      penalty: sets.penalty[s],
      set: s,
    });
  }
  return tags.members.length <= MAX_TAGS && tags.rules.length > 0 ? tags : null;
}

export class TagCounts {
  readonly root: Box;
  /** Prices times this are whole; 0 if the costs are not, or are too large. */
  readonly scale: number;
  private readonly weight: Float64Array;
  private readonly sorter: WeightOrder;
  private readonly components: UnionFind;
  private readonly tree: Int32Array;
  private readonly inTree: Uint8Array;
  /** Of the last tree, and their running mean. */
  private readonly counts: Int32Array;
  private readonly meanCounts: Float64Array;
  private readonly costScale: number;
  private readonly cancellation: number;
  /** Prices are kept within this, which is enough to outweigh any cost and penalty. */
  private readonly maxPrice: number;

  constructor(
    private readonly board: Board,
    readonly tags: SoftTags,
  ) {
    const { n, m, cost, offset, wholeCosts } = board.model;
    const { length } = tags.members;
    this.weight = new Float64Array(m);
    this.sorter = new WeightOrder(m);
    this.components = new UnionFind(n);
    this.tree = new Int32Array(n - 1);
    this.inTree = new Uint8Array(m);
    this.counts = new Int32Array(length);
    this.meanCounts = new Float64Array(length);
    this.costScale = costScale(board.model);
    this.cancellation = Math.abs(offset) - n * cost.reduce((least, c) => Math.min(least, c), 0);
    const dearest = cost.reduce((most, c) => Math.max(most, Math.abs(c)), 0);
    this.maxPrice = 2 * tags.rules.reduce((sum, { penalty }) => sum + penalty * n, 2 * dearest);
    const room = wholeCosts ? MAX_MAGNITUDE / (length * this.maxPrice) : 0;
    this.scale = room >= PRICE_STEPS ? PRICE_STEPS : +(room >= 1);
    this.root = {
      least: new Int32Array(length),
      most: new Int32Array(length).fill(n - 1),
      prices: new Float64Array(length),
      own: -Infinity,
      bound: -Infinity,
    };
  }

  /** Keeps the board's bound up. Ends when it is closed, or the lowest box cannot be split. */
  *search(): Steps {
    const { board, root } = this;
    const open = new Heap<{ box: Box; choice: Choice | null }>(
      (a, b) => a.box.bound - b.box.bound || 0,
    );
    open.push({ box: root, choice: yield* this.solve(root) });
    for (let boxes = 1; boxes < MAX_BOXES; boxes += 2) {
      const { box, choice } = open.pop()!;
      board.raiseBound(box.bound);
      if (board.closed || choice === null) return;
      const { tag, count } = choice;
      const above = { ...box, least: box.least.with(tag, count) };
      const below = { ...box, most: box.most.with(tag, count - 1) };
      for (const half of [above, below]) open.push({ box: half, choice: yield* this.solve(half) });
      box.split = { tag, count, above, below };
    }
  }

  private *solve(box: Box): Steps<Choice | null> {
    yield* this.ascend(box, STEPS);
    const choice = this.choose(box);
    if (choice !== null) return choice;
    yield* this.ascend(box, LAST_STEPS);
    return this.choose(box);
  }

  /** Subgradient steps from the box's prices, aimed at the cutoff. */
  private *ascend(box: Box, steps: number): Steps {
    const { board, counts, meanCounts, scale, maxPrice } = this;
    const { least, most } = box;
    const decay = TARGET_DECAY ** (STEPS / steps);
    box.own = -Infinity;
    for (
      let step = 0, share = 1, { prices } = box;
      step < steps && box.bound <= board.cutoff;
      step++
    ) {
      const value = this.evaluate(box, prices);
      if (value > box.own)
        Object.assign(box, { prices, own: value, bound: Math.max(box.bound, value) });
      else share *= decay;
      const averaging = Math.max(AVERAGING, 1 / (step + 1));
      counts.forEach((count, t) => (meanCounts[t] += averaging * (count - meanCounts[t])));
      yield 20 * board.model.m + 1000;

      const slopes = prices.map((price, t) => {
        if (price !== 0) return counts[t] - (price > 0 ? most[t] : least[t]);
        return Math.max(0, counts[t] - most[t]) + Math.min(0, counts[t] - least[t]);
      });
      const squares = slopes.reduce((sum, slope) => sum + slope * slope, 0);
      if (squares === 0) return meanCounts.set(counts);
      const gap = Math.min(board.incumbentCost, board.ceiling) - box.own + this.costScale;
      const length = (share * gap + box.own - value) / squares;
      prices = prices.map((price, t) => {
        const moved = Math.max(-maxPrice, Math.min(price + length * slopes[t], maxPrice)) || 0;
        if (moved * price < 0) return 0;
        return scale > 0 ? Math.round(moved * scale) / scale : moved;
      });
    }
  }

  /** The bound that these prices give, less its margin for rounding. Offers the tree. */
  private evaluate({ least, most }: Box, prices: Float64Array): number {
    const { board, weight, tree, inTree, counts } = this;
    const { members, rules } = this.tags;
    const { model } = board;
    const charges = prices.slice();
    let refund = 0;
    for (const { first, second, penalty } of rules) {
      charges[first] += penalty * least[second];
      charges[second] += penalty * least[first];
      refund += penalty * least[first] * least[second];
    }
    let magnitude = refund + this.cancellation;
    weight.set(model.cost);
    members.forEach((edges, t) => {
      refund += prices[t] * (prices[t] > 0 ? most[t] : least[t]);
      magnitude += 2 * model.n * Math.abs(prices[t]);
      for (let i = 0; i < edges.length; i++) weight[edges[i]] += charges[t];
    });
    this.sorter.sort(weight, model.m);
    kruskal(model, this.sorter.order, model.m, this.components, tree);
    let treeWeight = model.offset;
    let cost = model.offset;
    inTree.fill(0);
    for (const e of tree) {
      inTree[e] = 1;
      treeWeight += weight[e];
      cost += model.cost[e];
    }
    members.forEach((edges, t) => {
      let count = 0;
      for (let i = 0; i < edges.length; i++) count += inTree[edges[i]];
      counts[t] = count;
    });
    for (const { first, second, penalty } of rules)
      cost += penalty * counts[first] * counts[second];
    if (cost <= board.cutoff) board.offer(tree, 'tagCounts');
    const terms = model.n + 2 * (rules.length + members.length) + 8;
    const value =
      treeWeight - refund - terms * Number.EPSILON * (Math.abs(treeWeight) + 4 * magnitude);
    return Number.isFinite(value) ? value : -Infinity;
  }

  /** Halves the way from the least count to the mean one, for the tag whose estimate loses most. */
  private choose({ least, most }: Box): Choice | null {
    const excess = this.meanCounts.map((count, t) =>
      Math.max(0, Math.min(count, most[t]) - least[t]),
    );
    const loss = new Float64Array(excess.length);
    for (const { first, second, penalty } of this.tags.rules) {
      for (const t of [first, second]) loss[t] += penalty * excess[first] * excess[second];
    }
    const tag = loss.reduce((best, _, t) => (loss[t] > loss[best] ? t : best), 0);
    return loss[tag] > 0 ? { tag, count: least[tag] + Math.ceil(excess[tag] / 2) } : null;
  }
}

interface Choice {
  tag: number;
  count: number;
}
