import type { Graph } from '../../graph/graph.js';
import { incidentEdges } from '../../graph/incidence.js';

/** The biconnected components of a graph. Every cycle lies within one. */
export interface Blocks {
  count: number;
  /** The block of each edge. */
  ofEdge: Int32Array;
  /** Each block's node nearest to node 0. Any other node is a non-head in exactly one block. */
  head: Int32Array;
}

/** Hopcroft and Tarjan's depth-first search, with its own stack. The graph is connected. */
export function findBlocks(graph: Graph): Blocks {
  const { n, m, from, to } = graph;
  const { start, items } = incidentEdges(graph);
  const ofEdge = new Int32Array(m);
  const head = new Int32Array(n);
  const visitTime = new Int32Array(n);
  const lowestReach = new Int32Array(n);
  const enteredBy = new Int32Array(n).fill(-1);
  const nextEntry = start.slice();
  const pending = new Int32Array(m);
  let pendingCount = 0;
  let count = 0;
  let time = (visitTime[0] = lowestReach[0] = 1);
  for (let v = 0; ;) {
    if (nextEntry[v] < start[v + 1]) {
      const e = items[nextEntry[v]++];
      const u = from[e] ^ to[e] ^ v;
      if (e === enteredBy[v] || visitTime[u] >= visitTime[v]) continue;
      pending[pendingCount++] = e;
      if (visitTime[u] > 0) {
        lowestReach[v] = Math.min(lowestReach[v], visitTime[u]);
      } else {
        visitTime[u] = lowestReach[u] = ++time;
        enteredBy[u] = e;
        v = u;
      }
      continue;
    }
    const e = enteredBy[v];
    if (e < 0) return { count, ofEdge, head };
    const above = from[e] ^ to[e] ^ v;
    if (lowestReach[v] >= visitTime[above]) {
      do ofEdge[pending[--pendingCount]] = count;
      while (pending[pendingCount] !== e);
      head[count++] = above;
    }
    lowestReach[above] = Math.min(lowestReach[above], lowestReach[v]);
    v = above;
  }
}

/** The same edges with the blocks taken apart: node n + b takes the place of block b's head. */
export function separateBlocks(graph: Graph): Graph {
  const { n, m, from, to } = graph;
  const { count, ofEdge, head } = findBlocks(graph);
  const moved = (ends: Int32Array): Int32Array =>
    ends.slice(0, m).map((v, e) => (v === head[ofEdge[e]] ? n + ofEdge[e] : v));
  return { n: n + count, m, from: moved(from), to: moved(to) };
}
