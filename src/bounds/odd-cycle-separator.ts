// Of a cycle of 2k + 1 edges, each in conflict with the next, a tree uses at most k. With the
// length 1 − x_e − x_f on each conflict, the cycle is violated exactly when it is shorter than 1.

import type { Subproblem } from '../core/subproblem.js';
import { T } from '../core/tune.js';
import { HARD, type Rows } from './rows.js';

const LEAST_SHARE = T('OCS', 0.2);
const LONGEST_CYCLE = T('OCL', 0.6);
const LONGEST_LINK = T('OCK', 0.35);
const MOST_TICKS = 2e6;

export class OddCycleSeparator {
  ticks: number = 0;
  private readonly start: Int32Array;
  private links: Int32Array = new Int32Array(1024);
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  private readonly depth: Int32Array;
  private readonly queue: Int32Array;
  private readonly cycle: Int32Array;
  private readonly covered: Uint8Array;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: Rows,
  ) {
    const { m } = subproblem.model;
    this.start = new Int32Array(m + 1);
    this.distance = new Float64Array(m);
    this.previous = new Int32Array(m);
    this.depth = new Int32Array(m).fill(-1);
    this.queue = new Int32Array(m);
    this.cycle = new Int32Array(m);
    this.covered = new Uint8Array(m);
  }

  separate(): void {
    const { m } = this.subproblem;
    const { start, covered } = this;
    this.linkTightPairs();
    covered.fill(0, 0, m);
    const tickLimit = this.ticks + MOST_TICKS;
    for (let e = 0; e < m && this.ticks < tickLimit; e++) {
      if (start[e + 1] - start[e] >= 2 && !covered[e]) this.searchFrom(e);
    }
  }

  private linkTightPairs(): void {
    const { m, average, modelEdge, localEdge, model } = this.subproblem;
    const { start: first, items } = model.rivals;
    let end = 0;
    for (let e = 0; e < m; e++) {
      this.start[e] = end;
      if (average[e] < LEAST_SHARE || average[e] > 1 - LEAST_SHARE) continue;
      const original = modelEdge[e];
      const degree = first[original + 1] - first[original];
      if (end + degree > this.links.length) {
        const larger = new Int32Array(2 * (end + degree));
        larger.set(this.links);
        this.links = larger;
      }
      for (let k = first[original]; k < first[original + 1]; k++) {
        const f = localEdge[items[k]];
        if (f >= 0 && average[f] >= LEAST_SHARE && 1 - average[e] - average[f] < LONGEST_LINK)
          this.links[end++] = f;
      }
      this.ticks += 2 * degree;
    }
    this.start[m] = end;
  }

  /** Breadth first: a link within one level closes an odd cycle. Takes the shortest of them. */
  private searchFrom(source: number): void {
    const { average } = this.subproblem;
    const { start, links, distance, previous, depth, queue } = this;
    let shortest = LONGEST_CYCLE;
    let bestE = -1;
    let bestF = -1;
    let end = 0;
    queue[end++] = source;
    depth[source] = distance[source] = 0;
    for (let i = 0; i < end; i++) {
      const e = queue[i];
      if (depth[e] > OCD || (bestE >= 0 && depth[e] > depth[bestE])) break;
      this.ticks += 5 + 6 * (start[e + 1] - start[e]);
      for (let k = start[e]; k < start[e + 1]; k++) {
        const f = links[k];
        const length = distance[e] + Math.max(0, 1 - average[e] - average[f]);
        if (depth[f] < 0) {
          queue[end++] = f;
          depth[f] = depth[e] + 1;
          distance[f] = length;
          previous[f] = e;
        } else if (depth[f] > depth[e] && length < distance[f]) {
          distance[f] = length;
          previous[f] = e;
        } else if (
          depth[f] === depth[e] &&
          length + distance[f] < shortest &&
          previous[e] !== previous[f]
        ) {
          shortest = length + distance[f];
          bestE = e;
          bestF = f;
        }
      }
    }
    for (let i = 0; i < end; i++) depth[queue[i]] = -1;
    if (bestE >= 0) this.addCycle(bestE, bestF);
  }

  private addCycle(e: number, f: number): void {
    const { previous, cycle, covered } = this;
    let size = 0;
    for (; e !== f; e = previous[e], f = previous[f]) {
      cycle[size++] = e;
      cycle[size++] = f;
    }
    cycle[size++] = e;
    let load = 0;
    for (let i = 0; i < size; i++) load += this.subproblem.average[cycle[i]];
    if (load < (size - 1) / 2 + (1 - LONGEST_CYCLE) / 2) return;
    if (T_COVER) for (let i = 0; i < size; i++) covered[cycle[i]] = 1;
    this.rows.addIfNew(cycle, size, (size - 1) / 2, HARD, load);
  }
}
const T_COVER = T('OCC', 1);
const OCD = T('OCD', 2);
