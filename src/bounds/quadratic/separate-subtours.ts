import type { Lists } from '../../graph/lists.js';
import type { Graph } from '../../graph/graph.js';
import type { Steps } from '../../core/steps.js';
import { incidentEdges } from '../../graph/incidence.js';

/** Smaller violations are left to Kruskal's algorithm in the certificate. */
const MIN_VIOLATION = 0.01;
const NEGLIGIBLE = 1e-6;
const TICKS_PER_VISIT = 8;

/**
 * Sets S of nodes with x(E(S)) > |S| − 1, by the flows of Padberg and Wolsey. Each edge shares its
 * x between its ends, and a node may carry 1. The sets that hold v are all sound exactly if v's
 * load can be passed on; if not, the nodes that it reaches are the most violated set.
 */
export function* violatedSubtours(graph: Graph, x: Float64Array): Steps<number[][]> {
  const loads = new Loads(graph, incidentEdges(graph), x);
  const sets: number[][] = [];
  for (let v = 0; v < graph.n; v++) yield* loads.drain(v, 1);
  for (let v = 0; v < graph.n; v++) {
    const reached = yield* loads.drain(v, 0);
    if (loads.load[v] > MIN_VIOLATION) sets.push(reached);
    loads.removeNode(v);
  }
  return sets;
}

class Loads {
  readonly load: Float64Array;
  /** What the `from` end of edge e carries at 2e, and the `to` end at 2e + 1. */
  private readonly share: Float64Array;
  /** The share over which the search came to each node. */
  private readonly arrival: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly incident: Lists,
    x: Float64Array,
  ) {
    this.load = new Float64Array(graph.n);
    this.share = new Float64Array(2 * graph.m);
    this.arrival = new Int32Array(graph.n);
    // An excess of edges in all would make every large set look violated.
    const total = x.reduce((a, b) => a + b, 0);
    const half = Math.min(1, (graph.n - 1) / total) / 2;
    for (let s = 0; s < this.share.length; s++) {
      this.share[s] = half * x[s >> 1];
      this.load[this.carrier(s)] += this.share[s];
    }
  }

  /** Passes on v's load above `limit`. Returns the nodes reached, if some of it is stuck. */
  *drain(v: number, limit: number): Steps<number[]> {
    const { load, share, arrival } = this;
    while (load[v] > limit + NEGLIGIBLE) {
      const reached = [v];
      const sink = this.findRoom(reached);
      yield (TICKS_PER_VISIT * reached.length * share.length) / load.length + load.length;
      if (sink < 0) return reached;
      let amount = Math.min(load[v] - limit, 1 - load[sink]);
      for (let u = sink; u !== v; u = this.carrier(arrival[u])) {
        amount = Math.min(amount, share[arrival[u]]);
      }
      for (let u = sink; u !== v; u = this.carrier(arrival[u])) {
        share[arrival[u]] -= amount;
        share[arrival[u] ^ 1] += amount;
      }
      load[v] -= amount;
      load[sink] += amount;
    }
    return [];
  }

  removeNode(v: number): void {
    const { start, items } = this.incident;
    for (let k = start[v]; k < start[v + 1]; k++) {
      for (const s of [2 * items[k], 2 * items[k] + 1]) {
        this.load[this.carrier(s)] -= this.share[s];
        this.share[s] = 0;
      }
    }
  }

  /** Breadth-first search from `reached[0]` for a node that can carry more; −1 if there is none. */
  private findRoom(reached: number[]): number {
    const { load, share, arrival } = this;
    const { start, items } = this.incident;
    arrival.fill(-1)[reached[0]] = 0;
    for (const u of reached) {
      for (let k = start[u]; k < start[u + 1]; k++) {
        const s = 2 * items[k] + (this.graph.from[items[k]] === u ? 0 : 1);
        const next = this.carrier(s ^ 1);
        if (share[s] <= NEGLIGIBLE || arrival[next] >= 0) continue;
        arrival[next] = s;
        if (load[next] < 1 - NEGLIGIBLE) return next;
        reached.push(next);
      }
    }
    return -1;
  }

  private carrier(s: number): number {
    return s & 1 ? this.graph.to[s >> 1] : this.graph.from[s >> 1];
  }
}
