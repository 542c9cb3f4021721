// How a tree differs from the plain minimum spanning tree, and why.

import { rivalsFromPairs } from '../core/conflicts.js';
import { listAt, range } from '../graph/lists.js';
import { kruskal } from '../graph/kruskal.js';
import { UnionFind } from '../graph/union-find.js';
import { addUp } from '../problem/decimals.js';
import type { Instance } from '../problem/instance.js';

export interface TreeExplanation {
  /** The cheapest tree if conflicts are ignored; required edges are still in it. */
  plainCost: number;
  /** Edges of the plain tree that the tree lacks. */
  ruledOut: number[];
  /** Edges of the tree that the plain tree lacks. */
  substitutes: number[];
}

/** Ties go to the edges of `tree`, so that an edge is never ruled out for no gain. */
export function plainForest(instance: Instance, tree: readonly number[]): number[] {
  const { n, m, cost, required } = instance;
  const inTree = new Uint8Array(m);
  for (const e of tree) inTree[e] = 1;
  const order = range(m).sort(
    (e, f) => required[f] - required[e] || cost[e] - cost[f] || inTree[f] - inTree[e],
  );
  const forest = new Int32Array(n - 1);
  return [...forest.subarray(0, kruskal(instance, order, m, new UnionFind(n), forest))];
}

export function explainTree(instance: Instance, tree: readonly number[]): TreeExplanation {
  const plain = plainForest(instance, tree);
  const [inPlain, inTree] = [new Set(plain), new Set(tree)];
  return {
    plainCost: addUp(plain.map((e) => instance.cost[e])),
    ruledOut: plain.filter((e) => !inTree.has(e)),
    substitutes: tree.filter((e) => !inPlain.has(e)),
  };
}

/** For each of `edges`, none of them in the tree, up to `most` tree edges that it conflicts with. */
export function rivalsInTree(
  instance: Instance,
  tree: readonly number[],
  edges: readonly number[],
  most: number,
): Map<number, number[]> {
  const inTree = new Set(tree);
  const used = (list: Iterable<number>): number[] =>
    [...list].filter((e) => inTree.has(e)).slice(0, most);
  const rivals = rivalsFromPairs(instance.m, instance.pairs);
  const found = new Map(edges.map((e) => [e, used(listAt(rivals, e))]));
  const add = (side: readonly number[], opposite: readonly number[]): void => {
    const chosen = used(opposite);
    for (const e of side) {
      if (found.has(e)) found.set(e, used(new Set([...found.get(e)!, ...chosen])));
    }
  };
  for (const { first, second } of instance.rules) {
    add(first, second ?? first);
    if (second !== null) add(second, first);
  }
  return found;
}

/** The edges in conflict with edge e, each with the price of using both: Infinity if it is hard. */
export function rivalsOf({ pairs, rules }: Instance, e: number): Map<number, number> {
  const rivals = new Map<number, number>();
  const add = (f: number, penalty: number): void => {
    if (f !== e) rivals.set(f, (rivals.get(f) ?? 0) + penalty);
  };
  for (let i = 0; i < pairs.length; i++) if (pairs[i] === e) add(pairs[i ^ 1], Infinity);
  for (const { first, second, penalty } of rules) {
    const opposite = first.includes(e) ? (second ?? first) : second?.includes(e) ? first : [];
    for (const f of opposite) add(f, penalty);
  }
  return rivals;
}
