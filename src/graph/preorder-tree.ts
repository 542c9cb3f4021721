import type { Graph } from './graph.js';
import { RootedTree } from './rooted-tree.js';

/**
 * A spanning tree whose nodes are kept in preorder through exchanges of edges. The nodes below v are
 * the `size[v]` from `position[v]` on, so the side of a cut that a node is on takes one comparison.
 */
export class PreorderTree {
  readonly order: Int32Array;
  readonly position: Int32Array;
  readonly size: Int32Array;
  readonly parentEdge: Int32Array;
  /** Work done, for the caller to collect. */
  ticks: number = 0;
  private readonly rooted: RootedTree;
  private readonly moved: Int32Array;

  constructor(private readonly graph: Graph) {
    const { n } = graph;
    this.order = new Int32Array(n);
    this.position = new Int32Array(n);
    this.size = new Int32Array(n);
    this.moved = new Int32Array(n);
    this.rooted = new RootedTree(n);
    this.parentEdge = this.rooted.parentEdge;
  }

  build(tree: Int32Array): void {
    const { order, position, size, moved: byRank } = this;
    const { parent, rank } = this.rooted;
    const { n } = this.graph;
    this.rooted.build(this.graph, tree);
    for (let v = 0; v < n; v++) byRank[rank[v]] = v;
    size.fill(1);
    // At first, a position is counted from that of the parent.
    for (let i = 0; i < n - 1; i++) {
      const v = byRank[i];
      position[v] = size[parent[v]];
      size[parent[v]] += size[v];
    }
    position[0] = order[0] = 0;
    for (let i = n - 2; i >= 0; i--) {
      const v = byRank[i];
      order[(position[v] += position[parent[v]])] = v;
    }
    this.ticks += 30 * n;
  }

  /** The lower end of the tree edge f. */
  childOf(f: number): number {
    const { from, to } = this.graph;
    return this.parentEdge[from[f]] === f ? from[f] : to[f];
  }

  isBelow(v: number, top: number): boolean {
    return (this.position[v] - this.position[top]) >>> 0 < this.size[top];
  }

  /** Replaces the tree edge f by e, which crosses its cut. */
  exchange(f: number, e: number): void {
    const { size } = this;
    const { parent } = this.rooted;
    const { from, to } = this.graph;
    const top = this.childOf(f);
    const inner = this.isBelow(from[e], top) ? from[e] : to[e];
    const outer = from[e] ^ to[e] ^ inner;
    const count = size[top];
    let common = parent[top];
    while (!this.isBelow(outer, common)) common = parent[common];
    this.listFrom(inner, top);
    for (let v = parent[top]; v !== common; v = parent[v]) size[v] -= count;
    for (let v = outer; v !== common; v = parent[v]) size[v] += count;
    this.moveBehind(outer, this.position[top], count);
    this.rooted.exchange(e, inner, outer, top);
  }

  /** Lists the subtree of `top` in `moved`, in preorder from its node `root`, and sets its sizes. */
  private listFrom(root: number, top: number): void {
    const { order, position, size, moved } = this;
    const { parent } = this.rooted;
    const count = size[top];
    let [listed, first, end] = [0, position[root], position[root]];
    for (let v = root; listed < count; v = parent[v]) {
      const ownEnd = position[v] + size[v];
      size[v] = count - listed;
      for (let i = position[v]; i < first; i++) moved[listed++] = order[i];
      for (let i = end; i < ownEnd; i++) moved[listed++] = order[i];
      first = position[v];
      end = ownEnd;
    }
  }

  /** Takes `count` nodes from place `first` on out of the order, and puts `moved` in behind v. */
  private moveBehind(v: number, first: number, count: number): void {
    const { order, position, moved } = this;
    const anchor = position[v];
    let place = first;
    for (; place + count <= anchor; place++)
      position[(order[place] = order[place + count])] = place;
    for (; place > anchor + 1; place--) {
      position[(order[place + count - 1] = order[place - 1])] = place + count - 1;
    }
    for (let i = 0; i < count; i++) position[(order[place + i] = moved[i])] = place + i;
    this.ticks += 40 + 4 * (count + Math.abs(place - first));
  }
}
