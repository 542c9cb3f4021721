import { UnionFind } from '../graph/union-find.js';
import { CompensatedSum } from '../problem/decimals.js';
import { takeRoom } from './limits.js';
import type { Model } from './model.js';

/** The cost of a tree with its penalties; Infinity unless it is a spanning tree that keeps every rule. */
export function treeCost(model: Model, tree: Int32Array): number {
  const { n, m, from, to, cost, rivals, sets, limits } = model;
  if (tree.length !== n - 1) return Infinity;
  const components = new UnionFind(n);
  const used = new Uint8Array(m);
  const usedOfSet = new Int32Array(sets.count);
  const room = limits.atMost.slice();
  const total = new CompensatedSum();
  for (const e of tree) {
    if (!components.union(from[e], to[e]) || !takeRoom(limits, room, e)) return Infinity;
    for (let k = rivals.start[e]; k < rivals.start[e + 1]; k++) {
      if (used[rivals.items[k]]) return Infinity;
    }
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.ofEdge.items[k];
      const opponents = usedOfSet[sets.opposite[s]];
      if (opponents > 0 && sets.penalty[s] === Infinity) return Infinity;
      if (opponents > 0) total.add(opponents * sets.penalty[s]);
      usedOfSet[s]++;
    }
    used[e] = 1;
    total.add(cost[e]);
  }
  total.add(model.offset);
  return total.value;
}

/** More than any spanning tree costs: n − 1 of the dearest edge and every penalty, doubled. */
export function costCeiling({ n, m, cost, offset, sets }: Model): number {
  let dearest = 0;
  for (let e = 0; e < m; e++) dearest = Math.max(dearest, Math.abs(cost[e]));
  const sizeOf = (s: number): number => sets.members.start[s + 1] - sets.members.start[s];
  let total = Math.abs(offset) + (n - 1) * dearest;
  sets.penalty.forEach((penalty, s) => {
    if (penalty < Infinity) total += penalty * sizeOf(s) * sizeOf(sets.opposite[s]);
  });
  return 2 * total;
}
