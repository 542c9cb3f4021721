import type { Graph } from '../../graph/graph.js';
import type { Steps } from '../../core/steps.js';
import { UnionFind } from '../../graph/union-find.js';
import { inLiteral } from './clauses.js';
import { FALSE, type Trail } from './trail.js';

const EDGE_TICKS = 12;
const EDGES_PER_STEP = 1 << 15;

/** Finds violated clauses "some edge leaves this set of nodes", for the edges that are not out. */
export class Cuts {
  /** The work of a search that finds no cut. */
  readonly searchTicks: number;
  /** A spanning tree of the edges that are not out, if `search` found them connected. */
  readonly tree: Int32Array;
  private readonly components: UnionFind;

  constructor(
    private readonly graph: Graph,
    private readonly trail: Trail,
  ) {
    this.searchTicks = EDGE_TICKS * graph.m;
    this.tree = new Int32Array(graph.n - 1);
    this.components = new UnionFind(graph.n);
  }

  /** Returns the clause of each component but the largest, by one of its nodes. */
  *search(): Steps<Map<number, number[]>> {
    const { n, m } = this.graph;
    this.components.reset();
    let size = 0;
    for (let start = 0; start < m; start += EDGES_PER_STEP) {
      if (start > 0) yield EDGE_TICKS * EDGES_PER_STEP;
      size = this.join(start, Math.min(m, start + EDGES_PER_STEP), size);
    }
    this.trail.ticks += EDGE_TICKS * Math.min(m, EDGES_PER_STEP);
    return size === n - 1 ? new Map() : yield* this.clauses();
  }

  private join(start: number, end: number, size: number): number {
    const { components, tree } = this;
    const { from, to } = this.graph;
    const value = this.trail.value;
    for (let e = start; e < end; e++) {
      if (value[inLiteral(e)] !== FALSE && components.union(from[e], to[e])) tree[size++] = e;
    }
    return size;
  }

  private *clauses(): Steps<Map<number, number[]>> {
    const components = this.components;
    const { n, m, from, to } = this.graph;
    let largest = components.find(0);
    const clauseOf = new Map<number, number[]>();
    for (let v = 0; v < n; v++) {
      if (components.find(v) !== v) continue;
      clauseOf.set(v, []);
      if (components.sizeOf(v) > components.sizeOf(largest)) largest = v;
    }
    clauseOf.delete(largest);
    for (let e = 0; e < m; e++) {
      if ((e + 1) % EDGES_PER_STEP === 0) yield 2 * EDGE_TICKS * EDGES_PER_STEP;
      const u = components.find(from[e]);
      const v = components.find(to[e]);
      if (u === v) continue;
      clauseOf.get(u)?.push(inLiteral(e));
      clauseOf.get(v)?.push(inLiteral(e));
    }
    this.trail.ticks += 2 * EDGE_TICKS * Math.min(m, EDGES_PER_STEP);
    return clauseOf;
  }
}
