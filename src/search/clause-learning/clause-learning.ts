// Conflict-driven clause learning, as in MiniSat, on "is there a connected set of edges without a
// hard conflict?". Such a set holds a tree, and every tree is such a set. Connectivity enters as
// clauses "some edge leaves this set of nodes", each added when it is first needed. All else is
// derived by resolution, so it holds for every wanted tree: see docs/feasibility.md.
import type { Board } from '../../core/board.js';
import type { Memory } from '../../core/memory.js';
import { range } from '../../graph/lists.js';
import { IN, OUT } from '../../graph/graph.js';
import { needsTree } from '../../core/needs-tree.js';
import type { Random } from '../../graph/random.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import { Activity } from './activity.js';
import { Analysis } from './analysis.js';
import { GLUE, inLiteral, LAST_USE, LITERALS, outLiteral, SIZE } from './clauses.js';
import type { ClauseLog } from './clause-log.js';
import { Cuts } from './cuts.js';
import { Decisions } from './decisions.js';
import { FALSE, NONE, Trail, TRUE, UNSET } from './trail.js';

/** Conflicts between restarts. Proofs on random conflicts gain little from frequent ones. */
const RESTART_CONFLICTS = 5000;
/** The clauses kept at first, and the rise at each reduction: more prune more, but slow each step. */
const FIRST_CLAUSE_LIMIT = 2000;
const CLAUSE_LIMIT_RISE = 100;
/** Clauses allowed on top for each node, as every node needs a few cuts. */
const CLAUSES_PER_NODE = 4;
/** After a search for cuts, this many times its work passes before the next. */
const CUT_SEARCH_GAP = 10;
/** With the slack of growing arrays and their copies, this keeps clauses below 150 MB. */
const MAX_WORDS = 8_000_000;
/** The glue given to a cut: low, since finding it again takes a search. */
const CUT_GLUE = 0;
const CLAUSE_TICKS = 100;
const COPY_TICKS = 8;
const SET_UP_TICKS = 40;

/** What the search has learnt, as plain data. */
export interface SavedClauses {
  /** Laid out as in `Clauses`. */
  arena: Int32Array;
  fixedLiterals: Int32Array;
  activity: Float64Array;
  conflicts: number;
  clauseLimit: number;
}

/** Runs until there is a tree or a proof that there is none. Fixes the edges that it can. */
export function* clauseLearning(
  board: Board,
  random: Random,
  memory: Memory<SavedClauses> = {},
  logFor?: (trail: Trail) => ClauseLog,
): Steps {
  const order = range(board.model.m);
  random.shuffle(order);
  yield SET_UP_TICKS * board.model.m;
  const search = new Search(board, new Activity(order), logFor);
  if (memory.saved !== undefined) yield* search.restore(memory.saved);
  memory.saved = undefined;
  memory.save = () => search.save();
  yield SET_UP_TICKS * board.model.m;
  yield* search.run();
}

class Search {
  private readonly trail: Trail;
  private readonly analysis: Analysis;
  private readonly cuts: Cuts;
  private readonly decisions: Decisions;
  private readonly log: ClauseLog | undefined;
  private readonly scratch: Int32Array;
  /** How much of the board's fixed edges has been read, and of the trail written to them. */
  private imported: number = 0;
  private exported: number = 0;
  private nextRestart: number = 0;
  private clauseLimit: number;
  /** The value of `trail.ticks` from which another search for cuts is affordable. */
  private nextCutSearch: number = 0;

  constructor(
    private readonly board: Board,
    private readonly activity: Activity,
    logFor?: (trail: Trail) => ClauseLog,
  ) {
    this.trail = new Trail(board.model);
    this.log = logFor?.(this.trail);
    this.analysis = new Analysis(this.trail, activity);
    this.cuts = new Cuts(board.model, this.trail);
    this.decisions = new Decisions(board.model, this.trail, activity);
    this.scratch = new Int32Array(board.model.m);
    this.clauseLimit = FIRST_CLAUSE_LIMIT + CLAUSES_PER_NODE * board.model.n;
  }

  *run(): Steps {
    const { board, trail } = this;
    while (needsTree(board)) {
      if (this.analysis.conflicts >= this.nextRestart || trail.clauses.words > MAX_WORDS) {
        yield* this.restart();
      }
      if (this.search()) yield* this.addCuts();
      this.exportFixed();
      if (trail.ticks >= STEP_TICKS) yield this.takeTicks();
    }
  }

  save(): SavedClauses {
    const { clauses, literals, fixedCount } = this.trail;
    return {
      arena: clauses.arena.slice(clauses.first, clauses.end),
      fixedLiterals: literals.slice(0, fixedCount),
      activity: Float64Array.from(literals, (_, e) => this.activity.of(e)),
      conflicts: this.analysis.conflicts,
      clauseLimit: this.clauseLimit,
    };
  }

  /** Before the search has begun. */
  *restore({ arena, fixedLiterals, activity, conflicts, clauseLimit }: SavedClauses): Steps {
    const { trail } = this;
    this.analysis.conflicts = conflicts;
    this.clauseLimit = clauseLimit;
    activity.forEach((times, e) => this.activity.bump(e, times));
    for (let clause = 0; clause < arena.length; clause += LITERALS + arena[clause + SIZE]) {
      const [literals, size] = [arena.subarray(clause + LITERALS), arena[clause + SIZE]];
      trail.clauses.add(literals, size, arena[clause + GLUE], arena[clause + LAST_USE]);
      trail.ticks += CLAUSE_TICKS + COPY_TICKS * size;
      if (trail.ticks >= STEP_TICKS) yield this.takeTicks();
    }
    for (const literal of fixedLiterals) trail.assign(literal, NONE);
    yield* this.restart(false);
  }

  private takeTicks(): number {
    const ticks = this.trail.ticks;
    this.nextCutSearch = Math.max(0, this.nextCutSearch - ticks);
    this.trail.ticks = 0;
    return ticks;
  }

  /** Searches until it is time to pause, or to look for cuts. Returns whether it is the latter. */
  private search(): boolean {
    const trail = this.trail;
    while (trail.ticks < STEP_TICKS && needsTree(this.board)) {
      const conflict = trail.propagate(STEP_TICKS);
      if (conflict !== NONE) this.learn(conflict);
      else if (!trail.isPropagated) return false;
      else if (trail.ticks >= this.nextCutSearch || trail.isComplete) return true;
      else this.decisions.decide();
    }
    return false;
  }

  private learn(conflict: number): void {
    if (this.trail.level === 0) {
      this.log?.use(this.log.idOf(conflict));
      return this.board.raiseBound(Infinity);
    }
    const analysis = this.analysis;
    analysis.analyse(conflict);
    const id = this.log?.learnt(analysis.learnt, analysis.size, conflict);
    this.addClause(analysis.learnt, analysis.size, analysis.glue + 1, id);
  }

  /** Adds the violated cuts. With none, and no edge unset, the edges that are in hold a tree. */
  private *addCuts(): Steps {
    const { cuts, trail, scratch, board } = this;
    const violated = yield* cuts.search();
    if (violated.size === 0 && trail.isComplete) board.offer(cuts.tree, 'clause learning');
    for (const literals of violated.values()) {
      if (board.closed) return;
      scratch.set(literals);
      const id = this.log?.cut(literals.map((literal) => literal >> 1));
      this.addClause(scratch, literals.length, CUT_GLUE, id);
      trail.ticks += CLAUSE_TICKS + COPY_TICKS * literals.length;
      if (trail.ticks >= STEP_TICKS) yield this.takeTicks();
    }
    this.nextCutSearch = trail.ticks + CUT_SEARCH_GAP * cuts.searchTicks;
  }

  /** Adds a clause under any assignment, going back to the level at which it would have acted. */
  private addClause(literals: Int32Array, size: number, glue: number, id: number = NONE): void {
    const trail = this.trail;
    const firstLevel = size > 0 ? this.moveLatestTo(0, literals, size) : 0;
    if (size === 1 || firstLevel === 0) this.log?.use(id);
    const secondLevel = size > 1 ? this.moveLatestTo(1, literals, size) : 0;
    if (firstLevel === 0) return this.board.raiseBound(Infinity);
    this.decisions.backtrack(secondLevel);
    const clause =
      size > 1 ? trail.clauses.add(literals, size, glue, this.analysis.conflicts) : NONE;
    this.log?.name(clause, id);
    if (firstLevel === secondLevel) {
      if (trail.value[literals[0]] === FALSE) this.learn(clause);
    } else if (trail.value[literals[0]] === UNSET) {
      trail.assign(literals[0], clause);
    }
  }

  /**
   * Of the literals from this place on, swaps there the one that became false last, and returns its
   * level. One that is not false counts as later than all.
   */
  private moveLatestTo(place: number, literals: Int32Array, size: number): number {
    const { value, levelOf } = this.trail;
    let latest = -1;
    for (let i = place; i < size; i++) {
      const literal = literals[i];
      const level = value[literal] === FALSE ? levelOf[literal >> 1] : levelOf.length + 1;
      if (level <= latest) continue;
      latest = level;
      literals[i] = literals[place];
      literals[place] = literal;
    }
    return latest;
  }

  private exportFixed(): void {
    const { board, trail } = this;
    while (this.exported < trail.fixedCount) {
      const literal = trail.literals[this.exported++];
      board.fix(literal >> 1, literal & 1 ? OUT : IN);
    }
  }

  /** Goes back to level 0, and takes in the edges that others have fixed. */
  private *restart(mayReduce: boolean = true): Steps {
    const { board, trail } = this;
    this.decisions.backtrack(0);
    this.nextRestart = this.analysis.conflicts + RESTART_CONFLICTS;
    while (this.imported < board.fixed.length) {
      const e = board.fixed[this.imported++];
      const literal = board.state[e] === IN ? inLiteral(e) : outLiteral(e);
      // One that is false here is on the trail, and closes the board when it is exported.
      if (trail.value[literal] === UNSET) trail.assign(literal, NONE);
    }
    const { count, words } = trail.clauses;
    if (mayReduce && (count > this.clauseLimit || words > MAX_WORDS)) yield* this.reduce();
  }

  /** At level 0, drops the less useful half of the clauses, and the fixed edges from the rest. */
  private *reduce(): Steps {
    const { trail, scratch, log } = this;
    const { clauses, value } = trail;
    log?.use(NONE);
    const { arena, end } = clauses;
    const median = clauses.medianWorth();
    this.clauseLimit += CLAUSE_LIMIT_RISE;
    clauses.clear();
    for (let clause = clauses.first, next = 0; clause < end; clause = next) {
      next = clauses.after(clause);
      let keep = clauses.worth(clause) > median;
      let size = 0;
      for (let k = clause + LITERALS; keep && k < next; k++) {
        if (value[arena[k]] === UNSET) scratch[size++] = arena[k];
        keep = value[arena[k]] !== TRUE;
      }
      const id = log?.idOf(clause) ?? NONE;
      if (!keep) {
        log?.name(NONE, id);
        continue;
      }
      if (size > 1) {
        const moved = clauses.add(scratch, size, arena[clause + GLUE], arena[clause + LAST_USE]);
        log?.name(moved, id);
      } else {
        this.addClause(scratch, size, CUT_GLUE, id);
      }
      trail.ticks += CLAUSE_TICKS + COPY_TICKS * size;
      if (trail.ticks >= STEP_TICKS) yield this.takeTicks();
    }
  }
}
