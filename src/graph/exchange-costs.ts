import type { Graph } from './graph.js';
import { RootedTree } from './rooted-tree.js';

/**
 * The reduced costs of a minimum spanning tree: by how much its weight rises if an edge outside
 * it is forced in, or an edge of it is forced out. One exchange always gives the new minimum.
 */
export class ExchangeCosts {
  /** Infinity for a bridge. */
  readonly reducedCost: Float64Array;
  private readonly rooted: RootedTree;
  private readonly link: Int32Array;
  private readonly linkTime: Int32Array;
  private readonly size: Int32Array;

  constructor(n: number, m: number) {
    this.reducedCost = new Float64Array(m);
    this.rooted = new RootedTree(n);
    this.link = new Int32Array(n);
    this.linkTime = new Int32Array(n);
    this.size = new Int32Array(n);
  }

  /** `order` holds all edges, and `tree` the tree's, by rising weight. There are no loops. */
  compute(
    graph: Graph,
    weight: Float64Array,
    order: Int32Array,
    tree: Int32Array,
    inTree: Uint8Array,
  ): void {
    this.priceEntering(graph, weight, tree, inTree);
    this.priceLeaving(graph, weight, order, tree, inTree);
  }

  /** The heaviest edge on a tree path is the one with which Kruskal joined its two ends. */
  private priceEntering(
    { n, m, from, to }: Graph,
    weight: Float64Array,
    tree: Int32Array,
    inTree: Uint8Array,
  ): void {
    const { reducedCost, link, linkTime, size } = this;
    for (let v = 0; v < n; v++) {
      linkTime[v] = n;
      size[v] = 1;
    }
    // Union by size without compression: paths stay short, and link times rise along them.
    for (let i = 0; i < n - 1; i++) {
      let u = from[tree[i]];
      let v = to[tree[i]];
      while (linkTime[u] < n) u = link[u];
      while (linkTime[v] < n) v = link[v];
      const small = size[u] < size[v] ? u : v;
      const large = u ^ v ^ small;
      link[small] = large;
      linkTime[small] = i;
      size[large] += size[small];
    }
    for (let e = 0; e < m; e++) {
      if (inTree[e]) continue;
      let u = from[e];
      let v = to[e];
      let joined = 0;
      while (u !== v) {
        if (linkTime[u] < linkTime[v]) {
          joined = linkTime[u];
          u = link[u];
        } else {
          joined = linkTime[v];
          v = link[v];
        }
      }
      reducedCost[e] = weight[e] - weight[tree[joined]];
    }
  }

  /** A tree edge is replaced by the first edge in order whose cycle covers it. */
  private priceLeaving(
    graph: Graph,
    weight: Float64Array,
    order: Int32Array,
    tree: Int32Array,
    inTree: Uint8Array,
  ): void {
    const { n, m, from, to } = graph;
    const { reducedCost, rooted, link: uncoveredAbove } = this;
    const { parent, parentEdge, rank } = rooted;
    rooted.build(graph, tree);
    for (let v = 0; v < n; v++) uncoveredAbove[v] = v;
    for (let i = 0; i < n - 1; i++) reducedCost[tree[i]] = Infinity;
    for (let i = 0, uncovered = n - 1; i < m && uncovered > 0; i++) {
      const e = order[i];
      if (inTree[e]) continue;
      let u = top(uncoveredAbove, from[e]);
      let v = top(uncoveredAbove, to[e]);
      while (u !== v) {
        const lower = rank[u] < rank[v] ? u : v;
        v ^= u ^ lower;
        reducedCost[parentEdge[lower]] = weight[e] - weight[parentEdge[lower]];
        uncovered--;
        uncoveredAbove[lower] = parent[lower];
        u = top(uncoveredAbove, lower);
      }
    }
  }
}

function top(pointer: Int32Array, v: number): number {
  while (pointer[v] !== v) v = pointer[v] = pointer[pointer[v]];
  return v;
}
