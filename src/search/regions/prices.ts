import type { Lagrangian } from '../../bounds/lagrangian.js';
import { ExchangeCosts } from '../../graph/exchange-costs.js';
import { kruskal } from '../../graph/kruskal.js';
import { RootedTree } from '../../graph/rooted-tree.js';
import { UnionFind } from '../../graph/union-find.js';
import { WeightOrder } from '../../graph/weight-order.js';
import type { Partition } from './clusters.js';

/**
 * The weights as last evaluated, made as even within each region as they can be while the tree stays
 * minimal. What is left of an edge's weight is what the rest of the graph would charge for doing its
 * job; the differences go to the region's own problem.
 */
export function levelledWeights(lagrangian: Lagrangian, partition: Partition): Float64Array {
  const { subproblem: graph, weight } = lagrangian;
  const { n, m } = graph;
  const { region } = partition;
  const { from, to } = partition.graph;
  const exchanges = new ExchangeCosts(n, m);
  exchanges.compute(graph, weight, lagrangian.sorter.order, lagrangian.tree, lagrangian.inTree);
  const level = exposureLevels(lagrangian, partition, exchanges.reducedCost);
  const levelled = weight
    .slice(0, m)
    .map((own, e) => (region[e] < 0 ? own : Math.max(own, level[from[e]], level[to[e]])));

  // An edge outside the tree sinks to the heaviest edge that it could replace.
  const sorter = new WeightOrder(m);
  sorter.sort(levelled, m);
  const tree = new Int32Array(n - 1);
  kruskal(graph, sorter.order, m, new UnionFind(n), tree);
  const inTree = new Uint8Array(m);
  for (const e of tree) inTree[e] = 1;
  exchanges.compute(graph, levelled, sorter.order, tree, inTree);
  return levelled.map((own, e) =>
    region[e] < 0 || inTree[e] ? own : own - exchanges.reducedCost[e],
  );
}

/** For each node, the weight from which its piece of the tree lies on a cycle that leaves the region. */
function exposureLevels(
  { subproblem: graph, weight, tree, inTree }: Lagrangian,
  { region, graph: apart }: Partition,
  reducedCost: Float64Array,
): Float64Array {
  const { n, m } = graph;
  const { from, to } = apart;
  const level = new Float64Array(apart.n).fill(Infinity);
  let highest = weight[tree[n - 2]];
  for (let e = 0; e < m; e++) {
    if (region[e] >= 0) continue;
    const closing = weight[e] + (inTree[e] ? reducedCost[e] : 0);
    for (const v of [from[e], to[e]]) level[v] = Math.min(level[v], closing);
    if (inTree[e] && closing < Infinity) highest = Math.max(highest, closing);
  }
  const rooted = new RootedTree(n);
  rooted.build(graph, tree);
  const { parent, parentEdge, rank } = rooted;
  const upwards = new Int32Array(n);
  rank.forEach((position, v) => (upwards[position] = v));
  const inner = upwards.filter((v) => parent[v] >= 0 && region[parentEdge[v]] >= 0);
  const above = (v: number): number => from[parentEdge[v]] ^ to[parentEdge[v]] ^ v;
  const spread = (u: number, v: number, e: number): void => {
    level[v] = Math.min(level[v], Math.max(level[u], weight[e]));
  };
  for (const v of inner) spread(v, above(v), parentEdge[v]);
  for (const v of inner.reverse()) spread(above(v), v, parentEdge[v]);
  return level.map((own) => Math.min(own, highest));
}
