import type { Lists } from './lists.js';
import { type Graph, OUT } from './graph.js';
import { incidentEdges } from './incidence.js';

/** Tarjan's depth-first search for bridges, with its own stack. */
export class BridgeFinder {
  readonly bridges: Int32Array;
  count: number = 0;
  private readonly incident: Lists;
  private readonly visitTime: Int32Array;
  private readonly lowestReach: Int32Array;
  private readonly enteredBy: Int32Array;
  private readonly nextEntry: Int32Array;

  constructor(private readonly graph: Graph) {
    this.incident = incidentEdges(graph);
    this.bridges = new Int32Array(graph.n);
    this.visitTime = new Int32Array(graph.n);
    this.lowestReach = new Int32Array(graph.n);
    this.enteredBy = new Int32Array(graph.n);
    this.nextEntry = new Int32Array(graph.n);
  }

  /** Lists the bridges among the edges that are not OUT. Returns whether those connect the graph. */
  search(state: Uint8Array): boolean {
    const { n, from, to } = this.graph;
    const { start, items } = this.incident;
    const { bridges, visitTime, lowestReach, enteredBy, nextEntry } = this;
    visitTime.fill(0);
    this.count = 0;
    let time = (visitTime[0] = lowestReach[0] = 1);
    enteredBy[0] = -1;
    nextEntry[0] = 0;
    for (let v = 0; ;) {
      if (nextEntry[v] < start[v + 1]) {
        const e = items[nextEntry[v]++];
        if (state[e] === OUT || e === enteredBy[v]) continue;
        const u = from[e] ^ to[e] ^ v;
        if (visitTime[u] === 0) {
          visitTime[u] = lowestReach[u] = ++time;
          enteredBy[u] = e;
          nextEntry[u] = start[u];
          v = u;
        } else if (visitTime[u] < lowestReach[v]) {
          lowestReach[v] = visitTime[u];
        }
      } else {
        const e = enteredBy[v];
        if (e < 0) return time === n;
        const above = from[e] ^ to[e] ^ v;
        if (lowestReach[v] > visitTime[above]) bridges[this.count++] = e;
        else if (lowestReach[v] < lowestReach[above]) lowestReach[above] = lowestReach[v];
        v = above;
      }
    }
  }

  /** Whether the last search reached node v from node 0. */
  reached(v: number): boolean {
    return this.visitTime[v] > 0;
  }
}
