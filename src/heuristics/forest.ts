import type { Graph } from '../graph/graph.js';

const NONE = -1;
const NODE_TICKS = 14;
const CLIMB_TICKS = 4;

/**
 * A rooted forest that knows the component of each node. A change costs as much as the part that it
 * moves: the smaller component for a link, and the subtree below the edge for a cut.
 */
export class Forest {
  /** The number of edges. */
  size: number = 0;
  /** Work done, for the caller to collect. */
  ticks: number = 0;
  readonly component: Int32Array;
  /** Negative for a root. */
  readonly parentEdge: Int32Array;
  private readonly parent: Int32Array;
  /** One more than the parent's; a root's is arbitrary. */
  private readonly depth: Int32Array;
  private readonly componentSize: Int32Array;
  /** The first `size` of these labels are not in use. */
  private readonly spareLabels: Int32Array;
  /** Each node's edges, in a doubly linked list of ends: 2e is at `from[e]`, 2e + 1 at `to[e]`. */
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;
  private readonly previousEnd: Int32Array;
  private readonly queue: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;

  constructor({ n, m, from, to }: Graph) {
    this.from = from;
    this.to = to;
    this.component = new Int32Array(n);
    this.parentEdge = new Int32Array(n);
    this.parent = new Int32Array(n);
    this.depth = new Int32Array(n);
    this.componentSize = new Int32Array(n);
    this.spareLabels = new Int32Array(n);
    this.firstEnd = new Int32Array(n);
    this.nextEnd = new Int32Array(2 * m);
    this.previousEnd = new Int32Array(2 * m);
    this.queue = new Int32Array(n);
    this.clear();
  }

  clear(): void {
    this.size = 0;
    this.parentEdge.fill(NONE);
    this.firstEnd.fill(NONE);
    this.componentSize.fill(1);
    for (let v = 0; v < this.component.length; v++) this.component[v] = v;
    this.ticks += NODE_TICKS * this.component.length;
  }

  edges(): Int32Array {
    return this.parentEdge.filter((e) => e !== NONE);
  }

  has(e: number): boolean {
    return this.parentEdge[this.childOf(e)] === e;
  }

  /** Whether the ends of e lie in different components. */
  joins(e: number): boolean {
    return this.component[this.from[e]] !== this.component[this.to[e]];
  }

  /** Adds an edge that joins two components. */
  link(e: number): void {
    const { component, componentSize } = this;
    const u = this.from[e];
    const v = this.to[e];
    const moved = componentSize[component[u]] < componentSize[component[v]] ? u : v;
    const label = component[u ^ v ^ moved];
    this.spareLabels[this.size++] = component[moved];
    componentSize[label] += this.hang(moved, e);
  }

  cut(e: number): void {
    const root = this.detach(e);
    const label = this.spareLabels[--this.size];
    const old = this.component[root];
    this.parentEdge[root] = NONE;
    this.depth[root] = 0;
    this.componentSize[label] = this.relabel(root, label);
    this.componentSize[old] -= this.componentSize[label];
  }

  /**
   * For an edge e within a component and a forest edge f: the end of e that lies below f, if f is on
   * the cycle that e closes. Otherwise −1.
   */
  endBelow(e: number, f: number): number {
    const top = this.childOf(f);
    const u = this.from[e];
    const v = this.to[e];
    const uIsBelow = this.isBelow(u, top);
    if (uIsBelow === this.isBelow(v, top)) return NONE;
    return uIsBelow ? u : v;
  }

  /** Replaces f with e, given `endBelow(e, f)`. */
  exchange(f: number, e: number, endBelow: number): void {
    this.detach(f);
    this.hang(endBelow, e);
  }

  /** An edge of the cycle that e closes, chosen by a number in [0, 1). */
  edgeOnCycle(e: number, fraction: number): number {
    const { depth, parent, queue } = this;
    let u = this.from[e];
    let v = this.to[e];
    let length = 0;
    while (u !== v) {
      if (depth[u] > depth[v]) u = parent[(queue[length++] = u)];
      else v = parent[(queue[length++] = v)];
    }
    this.ticks += 2 * CLIMB_TICKS * length;
    return this.parentEdge[queue[(fraction * length) | 0]];
  }

  private childOf(e: number): number {
    return this.parentEdge[this.from[e]] === e ? this.from[e] : this.to[e];
  }

  private isBelow(v: number, top: number): boolean {
    if (this.component[v] !== this.component[top]) return false;
    const parent = this.parent;
    const steps = this.depth[v] - this.depth[top];
    for (let i = 0; i < steps; i++) v = parent[v];
    this.ticks += CLIMB_TICKS * (steps > 0 ? steps : 1);
    return v === top;
  }

  /** Makes v the top of its part, and hangs it on the other end of e. Returns the part's size. */
  private hang(v: number, e: number): number {
    const above = this.from[e] ^ this.to[e] ^ v;
    this.insertEnd(2 * e, this.from[e]);
    this.insertEnd(2 * e + 1, this.to[e]);
    this.parentEdge[v] = e;
    this.parent[v] = above;
    this.depth[v] = this.depth[above] + 1;
    return this.relabel(v, this.component[above]);
  }

  /** Directs all that lies below `top` towards it, and returns the number of those nodes. */
  private relabel(top: number, label: number): number {
    const { queue, firstEnd, nextEnd, from, to, parentEdge, parent, depth, component } = this;
    let count = 1;
    queue[0] = top;
    for (let i = 0; i < count; i++) {
      const v = queue[i];
      component[v] = label;
      for (let end = firstEnd[v]; end !== NONE; end = nextEnd[end]) {
        const e = end >> 1;
        if (e === parentEdge[v]) continue;
        const child = from[e] ^ to[e] ^ v;
        parentEdge[child] = e;
        parent[child] = v;
        depth[child] = depth[v] + 1;
        queue[count++] = child;
      }
    }
    this.ticks += NODE_TICKS * count;
    return count;
  }

  /** Takes e from the lists of its ends, and returns the lower of them. */
  private detach(e: number): number {
    this.removeEnd(2 * e, this.from[e]);
    this.removeEnd(2 * e + 1, this.to[e]);
    return this.childOf(e);
  }

  private insertEnd(end: number, v: number): void {
    const next = this.firstEnd[v];
    this.nextEnd[end] = next;
    this.previousEnd[end] = NONE;
    if (next !== NONE) this.previousEnd[next] = end;
    this.firstEnd[v] = end;
  }

  private removeEnd(end: number, v: number): void {
    const next = this.nextEnd[end];
    const previous = this.previousEnd[end];
    if (next !== NONE) this.previousEnd[next] = previous;
    if (previous !== NONE) this.nextEnd[previous] = next;
    else this.firstEnd[v] = next;
  }
}
