// A bound that knows tags, for the price of one Kruskal run. All edges of a minimum tree can be made
// dearer at once, each by what replacing it costs, and the tree stays minimal. So a tag that goes
// unused costs at least its *loss*, the sum of that over its edges in the tree; and of k tags that
// are all rivals, k − 1 go unused. The losses are dealt out greedily to such cliques of tags. This
// is a Lagrangian bound, whose rows have one edge from each tag of a clique.

import type { Model } from '../core/model.js';
import { mainTag, type Tags, tagsOf } from './tags.js';
import { ExchangeCosts } from '../graph/exchange-costs.js';
import { minimumForest } from '../graph/kruskal.js';
import { listAt } from '../graph/lists.js';
import type { Lagrangian } from './lagrangian.js';
import { HARD } from './rows.js';

/** With more of the plain tree's edges in other conflicts, an ascent at every node does better. */
const MAX_OTHER_CONFLICTS = 0.1;
/** Covers the rounding of the losses and of their sums. */
const SHRINK = 1 - 2 ** -30;

/** Whether rival tags are nearly all that is wrong with the plain minimum tree. */
export function tagsDominate(model: Model): boolean {
  const tags = tagsOf(model);
  if (tags.count === 0) return false;
  const { rivals, sets, limits } = model;
  const tree = minimumForest(model, model.cost);
  const inTree = new Uint8Array(model.m);
  for (const e of tree) inTree[e] = 1;
  const used = (edges: Int32Array): number => edges.reduce((sum, e) => sum + inTree[e], 0);
  const usedOfSet = Array.from(sets.opposite, (_, s) => used(listAt(sets.members, s)));
  const isBroken = Array.from(limits.atMost, (most, l) => used(listAt(limits.members, l)) > most);
  const isTagged = (e: number): boolean => mainTag(tags, e) >= 0;
  const isOtherSet = (s: number): boolean =>
    sets.opposite[s] === s
      ? usedOfSet[s] > 1
      : sets.penalty[s] < Infinity && usedOfSet[sets.opposite[s]] > 0;
  const isOtherPair = (e: number, f: number): boolean =>
    !listAt(tags.ofEdge, e).some((t) => listAt(tags.opponents, t).includes(f));
  const others = tree.filter(
    (e) =>
      listAt(sets.ofEdge, e).some(isOtherSet) ||
      listAt(limits.ofEdge, e).some((l) => isBroken[l]) ||
      listAt(rivals, e).some((f) => inTree[f] && isOtherPair(e, f) && isOtherPair(f, e)),
  );
  return others.length < MAX_OTHER_CONFLICTS * tree.filter(isTagged).length;
}

export class TagBound {
  /** What replacing each edge of the tree costs; Infinity for a bridge. */
  private readonly replacement: Float64Array;
  private readonly tags: Tags;
  private readonly exchanges: ExchangeCosts;
  private readonly loss: Float64Array;

  constructor(private readonly lagrangian: Lagrangian) {
    const { model } = lagrangian.subproblem;
    this.tags = tagsOf(model);
    this.exchanges = new ExchangeCosts(model.n, model.m);
    this.replacement = this.exchanges.reducedCost;
    this.loss = new Float64Array(this.tags.count);
  }

  /** By how much the tags raise the bound that was last evaluated, which is finite. */
  gain(): number {
    let gain = 0;
    this.dealLosses((clique, amount) => (gain += (clique.length - 1) * amount));
    return SHRINK * gain;
  }

  /** Appends the rows behind `gain`. No replacement is taken to cost more than `most`. */
  addRows(most: number): void {
    const { replacement, tags } = this;
    const { subproblem, tree, rows } = this.lagrangian;
    const edgesOf = Array.from(this.loss, (): number[] => []);
    for (const e of tree.subarray(0, subproblem.n - 1)) {
      edgesOf[mainTag(tags, subproblem.modelEdge[e])]?.push(e);
    }
    const addFor = (clique: number[], amount: number): void => {
      const stacks = clique.map((t) => edgesOf[t]);
      while (amount > 0 && stacks.every((stack) => stack.length > 0)) {
        const row = Int32Array.from(stacks, (stack) => stack.at(-1)!);
        const multiplier = row.reduce((least, e) => Math.min(least, replacement[e]), amount);
        if (multiplier > 0) rows.append(row, row.length, 1, HARD, multiplier);
        amount -= multiplier;
        row.forEach((e, i) => (replacement[e] -= multiplier) === 0 && stacks[i].pop());
      }
    };
    this.dealLosses(addFor, most);
  }

  /** The tag with the least loss left starts a clique, and the rivals with the most join it. */
  private dealLosses(take: (clique: number[], amount: number) => void, most = Infinity): void {
    const { loss, lagrangian } = this;
    const { count, areRivals } = this.tags;
    const waiting = this.measureLosses(most);
    const clique: number[] = [];
    while (waiting.length > 1) {
      const first = waiting.pop()!;
      const amount = loss[first];
      if (amount === 0) continue;
      clique.length = 0;
      clique.push(first);
      for (const t of waiting) {
        let size = 0;
        while (size < clique.length && areRivals[clique[size] * count + t]) size++;
        if (size === clique.length && loss[t] > 0) clique.push(t);
      }
      lagrangian.ticks += 50 + 8 * waiting.length;
      if (clique.length > 1) take(clique, amount);
      if (clique.length > 1 && amount === Infinity) return;
      for (let i = 1; i < clique.length; i++) {
        loss[clique[i]] -= amount;
        sink(waiting, waiting.indexOf(clique[i]), loss);
      }
    }
  }

  /** Returns the tags with a loss, the largest first. */
  private measureLosses(most: number): number[] {
    const { loss, replacement, lagrangian, tags } = this;
    const { subproblem, weight, sorter, tree, inTree } = lagrangian;
    this.exchanges.compute(subproblem, weight, sorter.order, tree, inTree);
    lagrangian.ticks += 25 * subproblem.m + 20 * tags.count;
    loss.fill(0);
    for (let i = 0; i < subproblem.n - 1; i++) {
      const e = tree[i];
      const t = mainTag(tags, subproblem.modelEdge[e]);
      if (t >= 0) loss[t] += replacement[e] = Math.min(replacement[e], most);
    }
    const waiting: number[] = [];
    for (let t = 0; t < tags.count; t++) if (loss[t] > 0) waiting.push(t);
    return waiting.sort((t, u) => loss[u] - loss[t] || t - u);
  }
}

/** Restores the falling order after the loss of the tag at position i has shrunk. */
function sink(tags: number[], i: number, loss: Float64Array): void {
  const t = tags[i];
  for (; i + 1 < tags.length && loss[tags[i + 1]] > loss[t]; i++) tags[i] = tags[i + 1];
  tags[i] = t;
}
