import type { Graph } from './graph.js';

/** A spanning tree with parent pointers, rooted at node 0. */
export class RootedTree {
  /** −1 at the root. */
  readonly parent: Int32Array;
  readonly parentEdge: Int32Array;
  /** As `build` leaves it, every node ranks below its parent. */
  readonly rank: Int32Array;
  private readonly degree: Int32Array;

  constructor(capacity: number) {
    this.parent = new Int32Array(capacity);
    this.parentEdge = new Int32Array(capacity);
    this.rank = new Int32Array(capacity);
    this.degree = new Int32Array(capacity);
  }

  /** Peels leaves. The exclusive-or of a node's edges is its last one, so no lists are needed. */
  build({ n, from, to }: Graph, tree: Int32Array): void {
    const { parent, parentEdge, rank, degree } = this;
    for (let v = 0; v < n; v++) degree[v] = parentEdge[v] = 0;
    for (let i = 0; i < n - 1; i++) {
      const e = tree[i];
      degree[from[e]]++;
      degree[to[e]]++;
      parentEdge[from[e]] ^= e;
      parentEdge[to[e]] ^= e;
    }
    let peeled = 0;
    for (let first = 1; first < n; first++) {
      for (let v = first; v !== 0 && degree[v] === 1; v = parent[v]) {
        const e = parentEdge[v];
        const above = from[e] ^ to[e] ^ v;
        parent[v] = above;
        rank[v] = peeled++;
        degree[v] = 0;
        degree[above]--;
        parentEdge[above] ^= e;
      }
    }
    parent[0] = parentEdge[0] = -1;
    rank[0] = peeled;
  }

  /**
   * Adds edge e from u to v, and drops the edge above `cut`, which is u or an ancestor of u but
   * not of v. Reverses the path between them; `rank` is not kept up.
   */
  exchange(e: number, u: number, v: number, cut: number): void {
    const { parent, parentEdge } = this;
    for (;;) {
      const above = parent[u];
      const edgeAbove = parentEdge[u];
      parent[u] = v;
      parentEdge[u] = e;
      if (u === cut) return;
      v = u;
      u = above;
      e = edgeAbove;
    }
  }
}
