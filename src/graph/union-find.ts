/**
 * Disjoint sets of nodes. A union relabels the smaller set, n·log n steps in all, so that a find is
 * one lookup: Kruskal rejects far more edges than it takes, and has no path to follow for them.
 */
export class UnionFind {
  private readonly leader: Int32Array;
  /** Links each set's nodes in a ring. */
  private readonly next: Int32Array;
  private readonly size: Int32Array;

  constructor(capacity: number) {
    this.leader = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.size = new Int32Array(capacity);
    this.reset();
  }

  /** Makes each of the first n nodes a set of its own. */
  reset(n: number = this.leader.length): void {
    const { leader, next, size } = this;
    for (let v = 0; v < n; v++) {
      leader[v] = next[v] = v;
      size[v] = 1;
    }
  }

  find(v: number): number {
    return this.leader[v];
  }

  /** Joins the sets of u and v. Returns false if they were one already. */
  union(u: number, v: number): boolean {
    const { leader, next, size } = this;
    const a = leader[u];
    const b = leader[v];
    if (a === b) return false;
    // The smaller of the two, without a branch to mispredict.
    const small = b ^ ((a ^ b) & ((size[a] - size[b]) >> 31));
    const large = a ^ b ^ small;
    size[large] += size[small];
    const first = next[small];
    leader[small] = large;
    for (let w = first; w !== small; w = next[w]) leader[w] = large;
    next[small] = next[large];
    next[large] = first;
    return true;
  }

  sizeOf(v: number): number {
    return this.size[this.leader[v]];
  }
}
