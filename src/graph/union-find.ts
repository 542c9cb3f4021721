/** Disjoint sets of nodes, with union by size and path halving. */
export class UnionFind {
  /** A node's parent; for a root, minus the size of its set. */
  private readonly parent: Int32Array;

  constructor(capacity: number) {
    this.parent = new Int32Array(capacity).fill(-1);
  }

  /** Makes each of the first n nodes a set of its own. */
  reset(n: number = this.parent.length): void {
    const parent = this.parent;
    for (let v = 0; v < n; v++) parent[v] = -1;
  }

  find(v: number): number {
    const parent = this.parent;
    for (let above = parent[v]; above >= 0; above = parent[v]) {
      const twoAbove = parent[above];
      if (twoAbove < 0) return above;
      v = parent[v] = twoAbove;
    }
    return v;
  }

  /** Joins the sets of u and v. Returns false if they were one already. */
  union(u: number, v: number): boolean {
    const parent = this.parent;
    u = this.find(u);
    v = this.find(v);
    if (u === v) return false;
    const size = parent[u] + parent[v];
    if (parent[u] < parent[v]) {
      parent[v] = u;
      parent[u] = size;
    } else {
      parent[u] = v;
      parent[v] = size;
    }
    return true;
  }

  sizeOf(v: number): number {
    return -this.parent[this.find(v)];
  }
}
