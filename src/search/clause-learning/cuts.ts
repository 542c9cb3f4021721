import type { Lists } from '../../core/lists.js';
import type { Graph } from '../../core/model.js';
import { incidentEdges } from '../../graph/incidence.js';
import { inLiteral } from './clauses.js';
import { FALSE, TRUE, type Trail } from './trail.js';

const UNVISITED = -1;
const ARC_TICKS = 7;

/**
 * Finds the sets of nodes for which "some edge leaves the set" is violated or forces an edge: the
 * components of the edges that are not out, and the sides of their bridges. In a depth-first search
 * each such set is a range of the preorder.
 */
export class Cuts {
  /** The work of one search. */
  readonly searchTicks: number;
  count: number = 0;
  /** The edge by which the search reached each node; a spanning tree if it found no cut. */
  readonly parentEdge: Int32Array;
  private readonly incident: Lists;
  private readonly preorder: Int32Array;
  private readonly rank: Int32Array;
  private readonly low: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly cutStart: Int32Array;
  private readonly cutEnd: Int32Array;
  private visited: number = 0;

  constructor(
    private readonly graph: Graph,
    private readonly trail: Trail,
  ) {
    const n = graph.n;
    this.searchTicks = 2 * ARC_TICKS * (graph.m + n);
    this.incident = incidentEdges(graph);
    this.parentEdge = new Int32Array(n);
    this.preorder = new Int32Array(n);
    this.rank = new Int32Array(n);
    this.low = new Int32Array(n);
    this.nextArc = new Int32Array(n);
    this.cutStart = new Int32Array(n);
    this.cutEnd = new Int32Array(n);
  }

  search(): void {
    const n = this.graph.n;
    this.rank.fill(UNVISITED);
    this.visited = this.count = 0;
    for (let root = 0; root < n; root++) {
      if (this.rank[root] !== UNVISITED) continue;
      this.explore(root);
      if (this.visited - this.rank[root] < n) this.record(root);
    }
    this.trail.ticks += this.searchTicks;
  }

  /** Writes the clause of a cut that the last search found, and returns its size. */
  clause(cut: number, literals: Int32Array): number {
    const n = this.graph.n;
    const start = this.cutStart[cut];
    const end = this.cutEnd[cut];
    const scanInside = 2 * (end - start) <= n;
    const { from, to } = this.graph;
    const { start: arcs, items } = this.incident;
    let size = 0;
    for (let i = scanInside ? start : end; i < (scanInside ? end : n + start); i++) {
      const v = this.preorder[i % n];
      for (let k = arcs[v]; k < arcs[v + 1]; k++) {
        const e = items[k];
        const other = this.rank[from[e] ^ to[e] ^ v];
        if ((other >= start && other < end) !== scanInside) literals[size++] = inLiteral(e);
      }
      this.trail.ticks += ARC_TICKS * (arcs[v + 1] - arcs[v]);
    }
    return size;
  }

  private explore(root: number): void {
    const { rank, low, nextArc, parentEdge } = this;
    const { from, to } = this.graph;
    const { start, items } = this.incident;
    const value = this.trail.value;
    let v = root;
    this.enter(root, -1);
    for (;;) {
      if (nextArc[v] < start[v + 1]) {
        const e = items[nextArc[v]++];
        if (value[inLiteral(e)] === FALSE || e === parentEdge[v]) continue;
        const w = from[e] ^ to[e] ^ v;
        if (rank[w] === UNVISITED) this.enter((v = w), e);
        else if (rank[w] < low[v]) low[v] = rank[w];
      } else {
        if (v === root) return;
        const e = parentEdge[v];
        const parent = from[e] ^ to[e] ^ v;
        if (low[v] === rank[v] && value[inLiteral(e)] !== TRUE) this.record(v);
        if (low[v] < low[parent]) low[parent] = low[v];
        v = parent;
      }
    }
  }

  private enter(v: number, e: number): void {
    this.parentEdge[v] = e;
    this.nextArc[v] = this.incident.start[v];
    this.preorder[this.visited] = v;
    this.rank[v] = this.low[v] = this.visited++;
  }

  /** Records the subtree of v, which the search has just left. */
  private record(v: number): void {
    this.cutStart[this.count] = this.rank[v];
    this.cutEnd[this.count++] = this.visited;
  }
}
