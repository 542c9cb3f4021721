import { copyInto } from '../graph/lists.js';
import { scramble } from '../graph/random.js';
import { TAKEN } from '../core/subproblem.js';

/** The `set` of a row that no tree may break. */
export const HARD = -1;

/** A row without a multiplier is forgotten once the average tree leaves it this much slack. */
const IDLE_SLACK = 0.1;

/**
 * The dualised constraints of a subproblem: row r allows `limit[r]` of its edges. Every row has
 * at least two edges, `entryEdge[start[r]]` to `entryEdge[start[r + 1] − 1]`.
 */
export class Rows {
  count: number = 0;
  start: Int32Array = new Int32Array(1);
  limit: Int32Array = new Int32Array(0);
  /** HARD, or the soft conflict set whose penalty the row prices. */
  set: Int32Array = new Int32Array(0);
  /** The best multipliers so far. */
  multiplier: Float64Array = new Float64Array(0);
  /** The multipliers under trial. */
  trial: Float64Array = new Float64Array(0);
  /** How many of the row's edges the average tree uses. */
  load: Float64Array = new Float64Array(0);
  entryEdge: Int32Array = new Int32Array(0);
  /** Lets one loop pass over all entries: a loop for each row would mispredict its end. */
  entryRow: Int32Array = new Int32Array(0);
  /** Scratch: how many of the entries before this one a tree uses. */
  usedBefore: Int32Array = new Int32Array(1);
  /** Open-addressed hashes of the rows, valid from `index` until the edges are renumbered. */
  private hashes: Int32Array = new Int32Array(0);
  private hashMask: number = 0;
  private room: number = 0;

  get entryCount(): number {
    return this.start[this.count];
  }

  /** No more rows can be added until the next `index`. */
  get full(): boolean {
    return this.room === 0;
  }

  append(edges: Int32Array, size: number, limit: number, set: number, multiplier: number): void {
    const r = this.count++;
    const first = this.start[r];
    if (r === this.limit.length) this.growRows(2 * r + 64);
    if (first + size > this.entryEdge.length) this.growEntries(2 * (first + size) + 64);
    for (let i = 0; i < size; i++) {
      this.entryEdge[first + i] = edges[i];
      this.entryRow[first + i] = r;
    }
    this.start[r + 1] = first + size;
    this.limit[r] = limit;
    this.set[r] = set;
    this.multiplier[r] = this.trial[r] = multiplier;
  }

  /** Prepares for up to `room` calls of `addIfNew`. */
  index(room: number): void {
    const slots = 1 << (33 - Math.clz32(this.count + room));
    if (slots > this.hashes.length) this.hashes = new Int32Array(slots);
    else this.hashes.fill(0, 0, slots);
    this.hashMask = slots - 1;
    this.room = room;
    const { start, entryEdge, limit, set } = this;
    for (let r = 0; r < this.count; r++)
      this.remember(entryEdge, start[r], start[r + 1], limit[r], set[r]);
  }

  /**
   * Never adds a row twice, on which the bound relies: a penalty may be charged only once.
   * A collision of hashes merely loses a row.
   */
  addIfNew(edges: Int32Array, size: number, limit: number, set: number, load: number): void {
    if (this.room === 0 || !this.remember(edges, 0, size, limit, set)) return;
    this.room--;
    this.append(edges, size, limit, set, 0);
    this.load[this.count - 1] = load;
  }

  private remember(
    edges: Int32Array,
    first: number,
    end: number,
    limit: number,
    set: number,
  ): boolean {
    const { hashes, hashMask } = this;
    // A soft row's limit moves with its multiplier, so only a hard row is known by it.
    let hash = Math.imul(set === HARD ? -limit : set, 0x9e3779b1);
    for (let k = first; k < end; k++) hash = (hash + scramble(edges[k] + 1)) | 0;
    hash |= 1;
    let slot = (hash >>> 1) & hashMask;
    for (; hashes[slot] !== 0; slot = (slot + 1) & hashMask) {
      if (hashes[slot] === hash) return false;
    }
    hashes[slot] = hash;
    return true;
  }

  /** Recomputes the loads from the edges' averages. */
  measure(average: Float64Array): void {
    const { load, start, entryEdge, count } = this;
    for (let r = 0, k = 0; r < count; r++) {
      let sum = 0;
      for (const end = start[r + 1]; k < end; k++) sum += average[entryEdge[k]];
      load[r] = sum;
    }
  }

  /** Gives the edges new numbers, and forgets the rows that are idle or can no longer be broken. */
  renumber(newNumber: Int32Array): void {
    const { start, limit, set, multiplier, trial, load, entryEdge, entryRow, count } = this;
    let kept = 0;
    for (let r = 0, k = 0; r < count; r++) {
      const rowEnd = start[r + 1];
      let end = start[kept];
      let taken = 0;
      for (; k < rowEnd; k++) {
        const e = newNumber[entryEdge[k]];
        // Without branches: nothing to mispredict, and no path that compiled code has not seen.
        entryEdge[end] = e;
        entryRow[end] = kept;
        end += ~e >>> 31;
        taken += +(e === TAKEN);
      }
      const allowed = set[r] === HARD ? limit[r] - taken : 1;
      if (end - start[kept] <= Math.max(1, allowed) || this.isIdle(r)) continue;
      limit[kept] = allowed;
      set[kept] = set[r];
      multiplier[kept] = multiplier[r];
      trial[kept] = trial[r];
      load[kept] = load[r];
      start[++kept] = end;
    }
    this.count = kept;
  }

  isIdle(r: number): boolean {
    return this.multiplier[r] + this.trial[r] === 0 && this.load[r] < this.limit[r] - IDLE_SLACK;
  }

  private growRows(capacity: number): void {
    this.start = copyInto(new Int32Array(capacity + 1), this.start);
    this.limit = copyInto(new Int32Array(capacity), this.limit);
    this.set = copyInto(new Int32Array(capacity), this.set);
    this.multiplier = copyInto(new Float64Array(capacity), this.multiplier);
    this.trial = copyInto(new Float64Array(capacity), this.trial);
    this.load = copyInto(new Float64Array(capacity), this.load);
  }

  private growEntries(capacity: number): void {
    this.entryEdge = copyInto(new Int32Array(capacity), this.entryEdge);
    this.entryRow = copyInto(new Int32Array(capacity), this.entryRow);
    this.usedBefore = new Int32Array(capacity + 1);
  }
}
