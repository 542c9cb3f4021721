import type { Activity } from './activity.js';
import { LAST_USE, LITERALS, outLiteral, SIZE } from './clauses.js';
import { NONE, rivalReason, type Trail } from './trail.js';

/** Marks of an edge during one analysis. */
const UNSEEN = 0;
const IMPLIED = 1;
const NOT_IMPLIED = 2;

/** How many reasons deep a literal is traced to see whether it can be dropped. */
const MINIMISE_DEPTH = 20;
const VISIT_TICKS = 8;
const MARK_TICKS = 40;

/** Learns the clause of the first unique implication point from a conflict, and shortens it. */
export class Analysis {
  /** The last clause learnt. Its first literal is its only one of the conflict's level. */
  readonly learnt: Int32Array;
  size: number = 0;
  glue: number = 0;
  conflicts: number = 0;
  private readonly mark: Uint8Array;
  private readonly marked: Int32Array;
  private markedCount: number = 0;
  /** For each level, the last conflict whose clause had a literal there. */
  private readonly levelSeen: Int32Array;
  /** Marked edges of the conflict's level that are still to be resolved. */
  private open: number = 0;

  constructor(
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {
    const m = trail.literals.length;
    this.learnt = new Int32Array(m + 1);
    this.mark = new Uint8Array(m);
    this.marked = new Int32Array(m);
    this.levelSeen = new Int32Array(m + 1);
  }

  /** The conflict must have a literal of the current level, which must be above 0. */
  analyse(conflict: number): void {
    const { trail, mark } = this;
    this.conflicts++;
    this.size = 1;
    this.glue = this.open = 0;
    if (conflict < NONE) this.include(outLiteral(trail.clashingEdge));
    let position = trail.size;
    let reason = conflict;
    do {
      this.resolve(reason);
      do position--;
      while (mark[trail.literals[position] >> 1] === UNSEEN);
      reason = trail.reason[trail.literals[position] >> 1];
    } while (--this.open > 0);
    this.learnt[0] = trail.literals[position] ^ 1;
    this.minimise();
    trail.ticks += MARK_TICKS * this.markedCount;
    while (this.markedCount > 0) mark[this.marked[--this.markedCount]] = UNSEEN;
    this.activity.decay();
  }

  private resolve(reason: number): void {
    if (reason < NONE) return this.include(outLiteral(rivalReason(reason)));
    const arena = this.trail.clauses.arena;
    const size = arena[reason + SIZE];
    arena[reason + LAST_USE] = this.conflicts;
    for (let i = 0; i < size; i++) this.include(arena[reason + LITERALS + i]);
    this.trail.ticks += VISIT_TICKS * size;
  }

  private include(literal: number): void {
    const trail = this.trail;
    const e = literal >> 1;
    const level = trail.levelOf[e];
    if (this.mark[e] !== UNSEEN || level === 0) return;
    this.setMark(e, IMPLIED);
    this.activity.bump(e);
    if (level === trail.level) {
      this.open++;
    } else if (trail.reason[e] < NONE) {
      // One edge that is in stands for all the rivals that it put out.
      this.include(outLiteral(rivalReason(trail.reason[e])));
    } else {
      this.learnt[this.size++] = literal;
      if (this.levelSeen[level] !== this.conflicts) this.glue++;
      this.levelSeen[level] = this.conflicts;
    }
  }

  private minimise(): void {
    const learnt = this.learnt;
    let kept = 1;
    for (let i = 1; i < this.size; i++) {
      if (!this.followsFromClause(learnt[i] >> 1, 0)) learnt[kept++] = learnt[i];
    }
    this.size = kept;
  }

  /** Whether the clause's other literals, when false, force the value of e. */
  private followsFromClause(e: number, depth: number): boolean {
    const trail = this.trail;
    const reason = trail.reason[e];
    if (reason === NONE || depth > MINIMISE_DEPTH) return false;
    if (reason < NONE) return this.isImplied(rivalReason(reason), depth);
    const arena = trail.clauses.arena;
    for (let i = 0; i < arena[reason + SIZE]; i++) {
      const f = arena[reason + LITERALS + i] >> 1;
      trail.ticks += VISIT_TICKS;
      if (f !== e && !this.isImplied(f, depth)) return false;
    }
    return true;
  }

  private isImplied(e: number, depth: number): boolean {
    if (this.mark[e] !== UNSEEN) return this.mark[e] === IMPLIED;
    const level = this.trail.levelOf[e];
    if (level === 0) return true;
    const implied =
      this.levelSeen[level] === this.conflicts && this.followsFromClause(e, depth + 1);
    this.setMark(e, implied ? IMPLIED : NOT_IMPLIED);
    return implied;
  }

  private setMark(e: number, mark: number): void {
    this.mark[e] = mark;
    this.marked[this.markedCount++] = e;
  }
}
