import type { Graph } from './graph.js';
import { UnionFind } from './union-find.js';
import { WeightOrder } from './weight-order.js';

/**
 * Kruskal's algorithm over the first `count` edges of `order`. Writes the forest to `tree` and
 * returns its size, which is n − 1 if those edges connect the graph.
 */
export function kruskal(
  { n, from, to }: Graph,
  order: Int32Array,
  count: number,
  components: UnionFind,
  tree: Int32Array,
): number {
  components.reset(n);
  let size = 0;
  for (let i = 0; i < count && size < n - 1; i++) {
    const e = order[i];
    const u = from[e];
    const v = to[e];
    // Most edges end here, without a call.
    if (components.find(u) === components.find(v)) continue;
    components.union(u, v);
    tree[size++] = e;
  }
  return size;
}

/** A minimum spanning forest. It allocates: hot loops call `kruskal` on an order they keep. */
export function minimumForest(graph: Graph, weight: Float64Array): Int32Array {
  const sorter = new WeightOrder(graph.m);
  sorter.sort(weight, graph.m);
  const tree = new Int32Array(graph.n - 1);
  return tree.subarray(0, kruskal(graph, sorter.order, graph.m, new UnionFind(graph.n), tree));
}
