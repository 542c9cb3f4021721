// Of a cycle of 2k + 1 edges, each in conflict with the next, a tree uses at most k. Give each
// conflict the length 1 − x_e − x_f in the average tree: a cycle shorter than 1 is violated.

import { copyInto } from '../graph/lists.js';
import type { Subproblem } from '../core/subproblem.js';
import { HARD, type Rows } from './rows.js';

/** An edge used less than this, or more than 1 less this, is in no cycle worth finding. */
const MIN_SHARE = 0.2;
/** Nor is a conflict longer than this. */
const LONGEST_LINK = 0.35;
/** Longer cycles are violated too little to pay for their rows. */
const LONGEST_CYCLE = 0.6;
/** Levels searched from each edge: 2 gives cycles of five; those of seven cost more than they gain. */
const MAX_LEVELS = 2;
/** One call stops after this much work. */
const MAX_TICKS = 2e6;

export class OddCycleSeparator {
  ticks: number = 0;
  /** The short conflicts of edge e are `links[start[e]]` to `links[start[e + 1] − 1]`. */
  private readonly start: Int32Array;
  private links: Int32Array = new Int32Array(0);
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  /** −1 outside a search. */
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly cycle: Int32Array = new Int32Array(2 * MAX_LEVELS + 1);
  /** Edges of the cycles found in this call: a search from them would mostly find those again. */
  private readonly covered: Uint8Array;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: Rows,
  ) {
    const { m } = subproblem.model;
    this.start = new Int32Array(m + 1);
    this.distance = new Float64Array(m);
    this.previous = new Int32Array(m);
    this.level = new Int32Array(m).fill(-1);
    this.queue = new Int32Array(m);
    this.covered = new Uint8Array(m);
  }

  separate(): void {
    const { m } = this.subproblem;
    const { start, covered } = this;
    this.linkShortConflicts();
    covered.fill(0, 0, m);
    const tickLimit = this.ticks + MAX_TICKS;
    for (let e = 0; e < m && this.ticks < tickLimit; e++) {
      if (start[e + 1] - start[e] >= 2 && !covered[e]) this.searchFrom(e);
    }
  }

  private linkShortConflicts(): void {
    const { m, average, modelEdge, localEdge, model } = this.subproblem;
    const { start: firstRival, items: rivals } = model.rivals;
    let end = 0;
    for (let e = 0; e < m; e++) {
      this.start[e] = end;
      if (average[e] < MIN_SHARE || average[e] > 1 - MIN_SHARE) continue;
      const first = firstRival[modelEdge[e]];
      const last = firstRival[modelEdge[e] + 1];
      const needed = end + last - first;
      if (needed > this.links.length) this.links = copyInto(new Int32Array(2 * needed), this.links);
      const { links } = this;
      const least = Math.max(MIN_SHARE, 1 - LONGEST_LINK - average[e]);
      for (let k = first; k < last; k++) {
        const f = localEdge[rivals[k]];
        if (f < 0) continue;
        links[end] = f;
        end += +(average[f] >= least);
      }
      this.ticks += 2 * (last - first);
    }
    this.start[m] = end;
  }

  /** Breadth first: a link within one level closes an odd cycle. Takes the shortest of them. */
  private searchFrom(source: number): void {
    const { average } = this.subproblem;
    const { start, links, distance, previous, level, queue } = this;
    let shortest = LONGEST_CYCLE;
    let bestE = -1;
    let bestF = -1;
    let end = 0;
    queue[end++] = source;
    level[source] = distance[source] = 0;
    for (let i = 0; i < end; i++) {
      const e = queue[i];
      const here = level[e];
      if (bestE >= 0 && here > level[bestE]) break;
      if (distance[e] >= shortest) continue;
      const last = start[e + 1];
      this.ticks += 5 + 4 * (last - start[e]);
      for (let k = start[e]; k < last; k++) {
        const f = links[k];
        const there = level[f];
        if (there !== here && (here === MAX_LEVELS || (there >= 0 && there < here))) continue;
        const slack = 1 - average[e] - average[f];
        const length = distance[e] + 0.5 * (slack + Math.abs(slack));
        if (there === here) {
          if (length + distance[f] >= shortest || previous[e] === previous[f]) continue;
          shortest = length + distance[f];
          bestE = e;
          bestF = f;
        } else if (there < 0 || length < distance[f]) {
          if (there < 0) queue[end++] = f;
          level[f] = here + 1;
          distance[f] = length;
          previous[f] = e;
        }
      }
    }
    for (let i = 0; i < end; i++) level[queue[i]] = -1;
    if (bestE >= 0) this.addCycle(bestE, bestF);
  }

  /** Edges e and f are on one level, so their paths back meet after equally many steps. */
  private addCycle(e: number, f: number): void {
    const { previous, cycle, covered } = this;
    let size = 0;
    for (; e !== f; e = previous[e], f = previous[f]) {
      cycle[size++] = e;
      cycle[size++] = f;
    }
    cycle[size++] = e;
    let load = 0;
    for (let i = 0; i < size; i++) {
      load += this.subproblem.average[cycle[i]];
      covered[cycle[i]] = 1;
    }
    this.rows.addIfNew(cycle, size, (size - 1) / 2, HARD, load);
  }
}
