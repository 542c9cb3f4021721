// A conflict-free tree uses at most one edge of a clique of the conflict graph. Dense graphs have
// too many cliques to list, so they are grown greedily from the pairs that the average tree favours.

import { areRivals } from '../core/conflicts.js';
import type { Subproblem } from '../core/subproblem.js';
import { HARD, type Rows } from './rows.js';

/** The average tree must overload a row by this much before the row is worth its upkeep. */
export const MIN_VIOLATION = 0.02;
/** A pair with less load than this seldom grows into a violated clique. */
const MIN_SEED_LOAD = 0.9;
/** Stops the growing of further cliques around one edge, which dense conflicts would prolong. */
const MAX_TICKS_PER_EDGE = 6000;

export class CliqueSeparator {
  ticks: number = 0;
  private readonly rivalsHere: Int32Array;
  private readonly candidates: Int32Array;
  private readonly clique: Int32Array;
  /** By the model's numbers: the free rivals of the edge at hand. */
  private readonly isRival: Uint8Array;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: Rows,
    private readonly growsCliques: boolean,
  ) {
    const { m } = subproblem.model;
    this.rivalsHere = new Int32Array(m);
    this.candidates = new Int32Array(m);
    this.clique = new Int32Array(m);
    this.isRival = new Uint8Array(m);
  }

  /** Adds violated rows whose most used edge is from `first` to `end` − 1. */
  separate(first: number, end: number): void {
    const { average, modelEdge } = this.subproblem;
    const { rivalsHere, isRival, rows } = this;
    const leastLoad = this.growsCliques ? MIN_SEED_LOAD : 1 + MIN_VIOLATION;
    for (let e = first; e < end && !rows.full; e++) {
      const share = average[e];
      if (2 * share < leastLoad) continue;
      const count = this.listRivals(e);
      const tickLimit = this.ticks + MAX_TICKS_PER_EDGE;
      for (let i = 0; i < count; i++) isRival[modelEdge[rivalsHere[i]]] = 1;
      for (let i = 0; i < count && this.ticks < tickLimit; i++) {
        const f = rivalsHere[i];
        const other = average[f];
        if (other > share || (other === share && f < e) || share + other < leastLoad) continue;
        // Unless the pair is violated itself, it needs a third edge that is used no more than f.
        if (share + 3 * other < 1 + MIN_VIOLATION) continue;
        this.grow(e, f);
      }
      for (let i = 0; i < count; i++) isRival[modelEdge[rivalsHere[i]]] = 0;
    }
  }

  private listRivals(e: number): number {
    const { modelEdge, localEdge, model } = this.subproblem;
    const { start, items } = model.rivals;
    const { rivalsHere } = this;
    const first = start[modelEdge[e]];
    const end = start[modelEdge[e] + 1];
    let count = 0;
    for (let k = first; k < end; k++) {
      const f = localEdge[items[k]];
      rivalsHere[count] = f;
      count += ~f >>> 31;
    }
    this.ticks += 10 + (end - first) + 4 * count;
    return count;
  }

  /** Extends the pair by the most used common rival, until the clique is maximal. */
  private grow(e: number, f: number): void {
    const { average, modelEdge, model } = this.subproblem;
    const { candidates, clique } = this;
    clique[0] = e;
    clique[1] = f;
    let size = 2;
    let load = average[e] + average[f];
    let count = this.growsCliques ? this.listCommonRivals(f) : 0;
    while (count > 0) {
      let best = candidates[0];
      for (let i = 1; i < count; i++) {
        if (average[candidates[i]] > average[best]) best = candidates[i];
      }
      if (load + count * average[best] < 1 + MIN_VIOLATION) return;
      clique[size++] = best;
      load += average[best];
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const g = candidates[i];
        if (g !== best && areRivals(model, modelEdge[best], modelEdge[g])) candidates[kept++] = g;
      }
      this.ticks += 20 * count;
      count = kept;
    }
    if (load >= 1 + MIN_VIOLATION) this.rows.addIfNew(clique, size, 1, HARD, load);
  }

  private listCommonRivals(f: number): number {
    const { modelEdge, localEdge, model } = this.subproblem;
    const { start, items } = model.rivals;
    const { candidates, isRival } = this;
    const first = start[modelEdge[f]];
    const end = start[modelEdge[f] + 1];
    let count = 0;
    for (let k = first; k < end; k++) {
      if (isRival[items[k]]) candidates[count++] = localEdge[items[k]];
    }
    this.ticks += 30 + end - first;
    return count;
  }
}
