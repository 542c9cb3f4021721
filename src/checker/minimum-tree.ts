import type { Instance } from '../problem/instance.js';
import { type Fixings, IN, OUT } from './fixings.js';

class UnionFind {
  private readonly leader: number[] = [];

  constructor(n: number) {
    for (let v = 0; v < n; v++) this.leader.push(v);
  }

  find(v: number): number {
    const { leader } = this;
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    return v;
  }

  /** The leader of v leads both. Returns whether they were apart. */
  join(u: number, v: number): boolean {
    const [a, b] = [this.find(u), this.find(v)];
    this.leader[a] = b;
    return a !== b;
  }
}

/** Kruskal's algorithm: the lightest spanning tree that obeys the fixings, whatever its conflicts. */
export class MinimumTree {
  /** Null if there is no such tree. */
  readonly weight: bigint | null;
  /** The edges that are in; then the free edges of the tree and the others, each by rising weight. */
  private readonly fixed: number[] = [];
  private readonly chosen: number[] = [];
  private readonly others: number[] = [];

  constructor(
    private readonly graph: Instance,
    private readonly fixings: Fixings,
    private readonly weights: Float64Array,
  ) {
    const { n, m, from, to } = graph;
    const { fixed, chosen, others } = this;
    const { state } = fixings;
    const free: number[] = [];
    for (let e = 0; e < m; e++) if (state[e] !== OUT) (state[e] === IN ? fixed : free).push(e);
    free.sort((e, f) => weights[e] - weights[f]);
    const components = new UnionFind(n);
    const isForest = fixed.every((e) => components.join(from[e], to[e]));
    for (const e of free) (components.join(from[e], to[e]) ? chosen : others).push(e);
    const tree = fixed.concat(chosen);
    const exists = !fixings.failed && isForest && tree.length === n - 1;
    this.weight = exists ? tree.reduce((sum, e) => sum + BigInt(weights[e]), 0n) : null;
  }

  /**
   * Fixes each free edge whose opposite choice adds more than `room` to the weight. Rounding keeps
   * order, so a difference of weights that passes `room` does so exactly too.
   */
  fixEdges(room: number): void {
    const [needless, needed] = [this.needlessEdges(room), this.neededEdges(room)];
    for (const e of needless) this.fixings.putOut(e);
    for (const e of needed) this.fixings.putIn(e);
  }

  /** Those whose ends are joined by edges that are in, or lighter by more than `room`. */
  private needlessEdges(room: number): number[] {
    const { weights, chosen } = this;
    const { n, from, to } = this.graph;
    const components = new UnionFind(n);
    for (const f of this.fixed) components.join(from[f], to[f]);
    let i = 0;
    return this.others.filter((e) => {
      for (; i < chosen.length && weights[e] - weights[chosen[i]] > room; i++) {
        components.join(from[chosen[i]], to[chosen[i]]);
      }
      return components.find(from[e]) === components.find(to[e]);
    });
  }

  /** Those of the tree whose lightest replacement is heavier by more than `room`, or missing. */
  private neededEdges(room: number): number[] {
    const { weights } = this;
    const { n, from, to } = this.graph;
    const { edgeAbove, depth } = this.hangFromNodeZero();
    const replaceable = new Set<number>();
    // Each edge replaces the tree edges on its cycle. Those that have had their turn are contracted.
    const contracted = new UnionFind(n);
    for (const e of this.others) {
      let [u, v] = [contracted.find(from[e]), contracted.find(to[e])];
      while (u !== v) {
        if (depth[u] < depth[v]) [u, v] = [v, u];
        const f = edgeAbove[u];
        if (weights[e] - weights[f] <= room) replaceable.add(f);
        contracted.join(u, from[f] + to[f] - u);
        u = contracted.find(u);
      }
    }
    return this.chosen.filter((f) => !replaceable.has(f));
  }

  private hangFromNodeZero(): { edgeAbove: number[]; depth: number[] } {
    const { n, from, to } = this.graph;
    const [edgeAbove, depth] = [-1, 0].map((value) => new Array<number>(n).fill(value));
    const edgesAt = depth.map((): number[] => []);
    for (const e of this.fixed.concat(this.chosen)) {
      for (const v of [from[e], to[e]]) edgesAt[v].push(e);
    }
    const reached = [0];
    for (const u of reached) {
      for (const e of edgesAt[u]) {
        if (e === edgeAbove[u]) continue;
        const v = from[e] + to[e] - u;
        [edgeAbove[v], depth[v]] = [e, depth[u] + 1];
        reached.push(v);
      }
    }
    return { edgeAbove, depth };
  }
}
