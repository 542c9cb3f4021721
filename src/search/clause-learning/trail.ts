import { returnRoom, takeRoom } from '../../core/limits.js';
import type { Model } from '../../core/model.js';
import { listAt } from '../../graph/lists.js';
import { Clauses, inLiteral, LITERALS, outLiteral, SIZE } from './clauses.js';

export const TRUE = 1;
export const FALSE = -1;
export const UNSET = 0;

/** In place of a clause: no conflict, or no reason, as for a decision. */
export const NONE = -1;

/**
 * Conflicts between edges are not stored as clauses. The reason "edge e is in" is a number below
 * NONE, and this function maps each of the two to the other.
 */
export const rivalReason = (e: number): number => -2 - e;

const RIVAL_TICKS = 4;
const WATCH_TICKS = 14;
const LITERAL_TICKS = 30;

/** The partial assignment, in the order it was made, and unit propagation over it. */
export class Trail {
  readonly clauses: Clauses;
  /** TRUE, FALSE or UNSET for each literal. */
  readonly value: Int8Array;
  readonly levelOf: Int32Array;
  readonly reason: Int32Array;
  readonly literals: Int32Array;
  size: number = 0;
  level: number = 0;
  /** When `propagate` returns a rival reason: the other edge of the pair that is in. */
  clashingEdge: number = 0;
  /** Work done, for the caller to collect. */
  ticks: number = 0;
  /** For each level, the size of the trail when the next one began. */
  private readonly levelEnd: Int32Array;
  /** For each conflict set, the member that last put its opponents out. */
  private readonly holder: Int32Array;
  /** For each limit, how many more edges it allows beside those whose rivals are done. */
  private readonly room: Int32Array;
  /** For each limit, the clause in which it lists its edges that are in, once it is full. */
  private readonly limitClause: Int32Array;
  private rivalsDone: number = 0;
  private clausesDone: number = 0;

  constructor(private readonly model: Model) {
    const m = model.m;
    this.room = model.limits.atMost.slice();
    let words = 0;
    this.limitClause = this.room.map((atMost) => {
      const clause = words;
      words += LITERALS + atMost + 1;
      return clause;
    });
    this.clauses = new Clauses(2 * m, words);
    this.value = new Int8Array(2 * m);
    this.levelOf = new Int32Array(m);
    this.reason = new Int32Array(m);
    this.literals = new Int32Array(m);
    this.levelEnd = new Int32Array(m + 1);
    this.holder = new Int32Array(model.sets.count).fill(NONE);
  }

  assign(literal: number, reason: number): void {
    this.value[literal] = TRUE;
    this.value[literal ^ 1] = FALSE;
    this.levelOf[literal >> 1] = this.level;
    this.reason[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  decide(literal: number): void {
    this.levelEnd[this.level++] = this.size;
    this.assign(literal, NONE);
  }

  /** Undoes all levels above this one. Their literals stay in `literals`, from `size` on. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { value, literals } = this;
    const end = this.levelEnd[level];
    for (let i = end; i < this.size; i++) value[literals[i]] = value[literals[i] ^ 1] = UNSET;
    for (let i = end; this.room.length > 0 && i < this.rivalsDone; i++) {
      if ((literals[i] & 1) === 0) returnRoom(this.model.limits, this.room, literals[i] >> 1);
    }
    this.size = this.rivalsDone = this.clausesDone = end;
    this.level = level;
  }

  /** The number of literals at level 0, which hold for every wanted tree. */
  get fixedCount(): number {
    return this.level === 0 ? this.size : this.levelEnd[0];
  }

  get isComplete(): boolean {
    return this.size === this.literals.length;
  }

  get isPropagated(): boolean {
    return this.clausesDone === this.size;
  }

  /** Returns a violated clause or rival reason, or NONE. Stops early once `ticks` pass the limit. */
  propagate(tickLimit: number): number {
    let conflict = NONE;
    while (conflict === NONE && this.clausesDone < this.size && this.ticks < tickLimit) {
      // Rivals go first: they are cheaper than clauses, and give shorter reasons.
      if (this.rivalsDone < this.size) {
        const literal = this.literals[this.rivalsDone++];
        if ((literal & 1) === 0) conflict = this.excludeRivals(literal >> 1);
      } else {
        conflict = this.visitWatches(this.literals[this.clausesDone++] ^ 1);
      }
    }
    return conflict;
  }

  private excludeRivals(e: number): number {
    const { rivals, sets, limits } = this.model;
    if (limits.count > 0) takeRoom(limits, this.room, e);
    if (!this.exclude(rivals.items, rivals.start[e], rivals.start[e + 1], e)) return rivalReason(e);
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.ofEdge.items[k];
      if (sets.penalty[s] !== Infinity) continue;
      // A holder that is in has put the opponents out, or is waiting on the trail to do so.
      const holder = this.holder[s];
      if (holder !== NONE && holder !== e && this.value[inLiteral(holder)] === TRUE) continue;
      this.holder[s] = e;
      const { start, items } = sets.members;
      const opposite = sets.opposite[s];
      if (!this.exclude(items, start[opposite], start[opposite + 1], e)) return rivalReason(e);
    }
    return limits.count > 0 ? this.applyLimits(e) : NONE;
  }

  /** A full limit puts out its other edges, and one that is overfull is a violated clause. */
  private applyLimits(e: number): number {
    const { ofEdge, members, atMost } = this.model.limits;
    const { value } = this;
    const { arena } = this.clauses;
    for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
      const l = ofEdge.items[k];
      if (this.room[l] > 0) continue;
      const edges = listAt(members, l);
      const clause = this.limitClause[l];
      this.ticks += LITERAL_TICKS + 2 * RIVAL_TICKS * edges.length;
      let size = 0;
      for (let i = 0; i < edges.length && size <= atMost[l]; i++) {
        if (value[inLiteral(edges[i])] !== TRUE) continue;
        arena[clause + LITERALS + size++] = outLiteral(edges[i]);
      }
      arena[clause + SIZE] = size;
      if (size > atMost[l]) return clause;
      for (const f of edges) if (value[outLiteral(f)] === UNSET) this.assign(outLiteral(f), clause);
    }
    return NONE;
  }

  /** Puts a range of edges out because e is in. Returns false if one of them is in too. */
  private exclude(edges: Int32Array, start: number, end: number, e: number): boolean {
    const value = this.value;
    this.ticks += RIVAL_TICKS * (end - start);
    for (let k = start; k < end; k++) {
      const literal = outLiteral(edges[k]);
      if (value[literal] === UNSET) {
        this.assign(literal, rivalReason(e));
      } else if (value[literal] === FALSE && edges[k] !== e) {
        this.clashingEdge = edges[k];
        return false;
      }
    }
    return true;
  }

  /** Finds a new watch for each clause that watches this false literal, or else propagates it. */
  private visitWatches(falsified: number): number {
    const { clauses, value } = this;
    const arena = clauses.arena;
    let watches = clauses.watches;
    const end = clauses.watchEnd[falsified];
    let kept = clauses.watchStart[falsified];
    let conflict = NONE;
    let ticks = LITERAL_TICKS + (WATCH_TICKS >> 1) * (end - kept);
    for (let i = kept; i < end; i += 2) {
      const clause = watches[i];
      let blocker = watches[i + 1];
      if (value[blocker] !== TRUE && conflict === NONE) {
        const first = clause + LITERALS;
        blocker = arena[first] ^ arena[first + 1] ^ falsified;
        if (value[blocker] !== TRUE) {
          const last = first + arena[clause + SIZE];
          let k = first + 2;
          while (k < last && value[arena[k]] === FALSE) k++;
          ticks += WATCH_TICKS + k - first;
          arena[first] = blocker;
          if (k < last) {
            arena[first + 1] = arena[k];
            arena[k] = falsified;
            clauses.watch(arena[first + 1], clause, blocker);
            watches = clauses.watches;
            continue;
          }
          arena[first + 1] = falsified;
          if (value[blocker] === FALSE) conflict = clause;
          else this.assign(blocker, clause);
        }
      }
      watches[kept++] = clause;
      watches[kept++] = blocker;
    }
    clauses.watchEnd[falsified] = kept;
    this.ticks += ticks;
    return conflict;
  }
}
