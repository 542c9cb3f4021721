import type { Subproblem } from '../core/subproblem.js';
import { MIN_VIOLATION } from './clique-separator.js';
import { HARD, type Rows } from './rows.js';

/** Finds the limits that the average tree breaks. A row is a limit's free edges, and its room. */
export class LimitSeparator {
  ticks: number = 0;
  private readonly edges: Int32Array;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: Rows,
  ) {
    const { m, limits } = subproblem.model;
    this.edges = new Int32Array(limits.count > 0 ? m : 0);
  }

  separate(): void {
    const { localEdge, average, room, model } = this.subproblem;
    const { start, items } = model.limits.members;
    const { edges } = this;
    for (let l = 0; l < model.limits.count; l++) {
      if (room[l] === 0) continue;
      let size = 0;
      let load = 0;
      for (let k = start[l]; k < start[l + 1]; k++) {
        const e = localEdge[items[k]];
        if (e < 0) continue;
        edges[size++] = e;
        load += average[e];
      }
      this.ticks += 10 + start[l + 1] - start[l] + 4 * size;
      if (load >= room[l] + MIN_VIOLATION) this.rows.addIfNew(edges, size, room[l], HARD, load);
    }
  }
}
