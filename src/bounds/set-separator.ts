import type { Subproblem } from '../core/subproblem.js';
import { mainTag, tagsOf } from './tags.js';
import { MIN_VIOLATION } from './clique-separator.js';
import { HARD, type Rows } from './rows.js';

/** Two tags have too many pairs to dualise: each edge is paired with this many of the others. */
const MAX_PARTNERS = 16;
/** Hard tags with more used edges are left to the tag bound, which does better for less. */
const MAX_PAIRED_EDGES = 3;

/** Finds violated rows of the conflict sets: a whole group, or a pair of edges across two tags. */
export class SetSeparator {
  ticks: number = 0;
  private readonly edges: Int32Array;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly rows: Rows,
    private readonly hasTagBound: boolean = false,
  ) {
    this.edges = new Int32Array(subproblem.model.m);
  }

  separate(): void {
    const { count, opposite, penalty, members } = this.subproblem.model.sets;
    this.ticks += 10 * count + 4 * members.items.length;
    for (let s = 0; s < count; s++) {
      const set = penalty[s] === Infinity ? HARD : s;
      if (opposite[s] === s) this.separateGroup(s, set);
      else if (opposite[s] > s) this.separateTags(s, opposite[s], set);
    }
  }

  /** The row has all the group's free edges, so that it is known again and never added twice. */
  private separateGroup(s: number, set: number): void {
    const size = this.listFree(s);
    let load = 0;
    for (let i = 0; i < size; i++) load += this.subproblem.average[this.edges[i]];
    if (load >= 1 + MIN_VIOLATION) this.rows.addIfNew(this.edges, size, 1, set, load);
  }

  private separateTags(s: number, t: number, set: number): void {
    const { average } = this.subproblem;
    const [first, second] = [this.listUsed(s), this.listUsed(t)];
    const [many, few] = first.length > second.length ? [first, second] : [second, first];
    if (few.length === 0) return;
    if (set === HARD && many.length > MAX_PAIRED_EDGES && this.areKnownRivals(many[0], few[0]))
      return;
    // Hard pairs overlap in what they demand, so a matching does; penalties add up.
    const partners = Math.min(set === HARD ? 1 : MAX_PARTNERS, few.length);
    const pair = this.edges;
    for (let i = 0; i < many.length && !this.rows.full; i++) {
      for (let j = 0; j < partners; j++) {
        pair[0] = many[i];
        pair[1] = few[(i + j) % few.length];
        const load = average[pair[0]] + average[pair[1]];
        if (load >= 1 + MIN_VIOLATION) this.rows.addIfNew(pair, 2, 1, set, load);
      }
    }
    this.ticks += 500 + many.length * (100 + 20 * partners);
  }

  private areKnownRivals(e: number, f: number): boolean {
    if (!this.hasTagBound) return false;
    const { model, modelEdge } = this.subproblem;
    const tags = tagsOf(model);
    const [t, u] = [mainTag(tags, modelEdge[e]), mainTag(tags, modelEdge[f])];
    return t >= 0 && u >= 0 && tags.areRivals[t * tags.count + u] === 1;
  }

  /** The free edges of a set that the average tree uses, the most used first. */
  private listUsed(s: number): Int32Array {
    const { average } = this.subproblem;
    const used = this.edges.subarray(0, this.listFree(s)).filter((e) => average[e] > 0.1);
    return used.sort((e, f) => average[f] - average[e]);
  }

  private listFree(s: number): number {
    const { localEdge, model } = this.subproblem;
    const { start, items } = model.sets.members;
    let size = 0;
    for (let k = start[s]; k < start[s + 1]; k++) {
      if (localEdge[items[k]] >= 0) this.edges[size++] = localEdge[items[k]];
    }
    return size;
  }
}
