import type { Graph } from '../../graph/graph.js';
import type { Trail } from './trail.js';

/** The components of the edges that are in: a union-find that can follow the trail backwards. */
export class Components {
  /** The number of unions made; n − 1 once the edges span the graph. */
  unions: number = 0;
  /** A node's parent; for a root, minus the size of its set. */
  private readonly parent: Int32Array;
  /** For each union: its place on the trail, the root that it demoted, and that root's entry. */
  private readonly place: Int32Array;
  private readonly demoted: Int32Array;
  private readonly oldEntry: Int32Array;
  private read: number = 0;

  constructor(
    private readonly graph: Graph,
    private readonly trail: Trail,
  ) {
    this.parent = new Int32Array(graph.n).fill(-1);
    this.place = new Int32Array(graph.n);
    this.demoted = new Int32Array(graph.n);
    this.oldEntry = new Int32Array(graph.n);
  }

  find(v: number): number {
    const parent = this.parent;
    while (parent[v] >= 0) v = parent[v];
    return v;
  }

  /** Takes in what the trail has gained. */
  advance(): void {
    const { parent, trail, graph } = this;
    for (; this.read < trail.size; this.read++) {
      const literal = trail.literals[this.read];
      if (literal & 1) continue;
      const u = this.find(graph.from[literal >> 1]);
      const v = this.find(graph.to[literal >> 1]);
      if (u === v) continue;
      const smaller = parent[u] > parent[v] ? u : v;
      const larger = u ^ v ^ smaller;
      this.place[this.unions] = this.read;
      this.demoted[this.unions] = smaller;
      this.oldEntry[this.unions++] = parent[smaller];
      parent[larger] += parent[smaller];
      parent[smaller] = larger;
    }
  }

  /** Must follow each backtrack. */
  retreat(): void {
    const parent = this.parent;
    this.read = Math.min(this.read, this.trail.size);
    while (this.unions > 0 && this.place[this.unions - 1] >= this.read) {
      const smaller = this.demoted[--this.unions];
      parent[parent[smaller]] -= this.oldEntry[this.unions];
      parent[smaller] = this.oldEntry[this.unions];
    }
  }
}
