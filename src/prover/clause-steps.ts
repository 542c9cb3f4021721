// Writes what clause learning derives, in the manner of LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and
// Schneider-Kamp, CADE 2017): a learnt clause is assumed false, and the clauses that then lead to a
// contradiction are named in their order.

import { Board } from '../core/board.js';
import type { Model } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import { FREE, IN, OUT } from '../graph/graph.js';
import { copyInto } from '../graph/lists.js';
import { Random } from '../graph/random.js';
import { clauseLearning } from '../search/clause-learning/clause-learning.js';
import type { ClauseLog } from '../search/clause-learning/clause-log.js';
import { LITERALS, SIZE } from '../search/clause-learning/clauses.js';
import { NONE, rivalReason, type Trail } from '../search/clause-learning/trail.js';
import type { Writer } from './writer.js';

/** Returns whether it has closed the case; otherwise there is a tree. */
export function* writeLearntClauses(
  writer: Writer,
  model: Model,
  state: Uint8Array,
): Steps<boolean> {
  const board = new Board(model);
  state.forEach((fixed, e) => fixed !== FREE && board.fix(e, fixed === IN ? IN : OUT));
  writer.forget();
  yield* clauseLearning(board, new Random(0), {}, (trail) => new ClauseSteps(writer, trail));
  return board.incumbent === null;
}

class ClauseSteps implements ClauseLog {
  /** By place in the arena. */
  private ids: Int32Array = new Int32Array(0);
  private readonly freeIds: number[] = [];
  private idCount: number = 0;
  /** How many literals of level 0 the checker has. */
  private known: number = 0;
  /** For each edge, the last clause whose derivation has come across it. */
  private readonly seenBy: Int32Array;
  private derivations: number = 0;

  constructor(
    private readonly writer: Writer,
    private readonly trail: Trail,
  ) {
    this.seenBy = new Int32Array(trail.literals.length);
  }

  cut(edges: number[]): number {
    const id = this.freeIds.pop() ?? this.idCount++;
    this.writer.line('assume', [], edges);
    this.writer.line('span');
    this.writer.line('refuted', [id]);
    return id;
  }

  learnt(literals: Int32Array, size: number, conflict: number): number {
    const { writer } = this;
    this.use(NONE);
    this.derivations++;
    const [ins, outs]: number[][] = [[], []];
    for (let i = 0; i < size; i++) {
      (literals[i] & 1 ? ins : outs).push(literals[i] >> 1);
      this.seenBy[literals[i] >> 1] = this.derivations;
    }
    const id = this.freeIds.pop() ?? this.idCount++;
    writer.line('assume', ins, outs);
    writer.line('use', this.clausesBehind(conflict));
    writer.line('refuted', [id]);
    return id;
  }

  name(clause: number, id: number): void {
    if (clause === NONE) return void this.freeIds.push(id);
    if (clause >= this.ids.length) this.ids = copyInto(new Int32Array(2 * clause + 64), this.ids);
    this.ids[clause] = id;
  }

  idOf(clause: number): number {
    return clause < this.trail.clauses.first ? NONE : this.ids[clause];
  }

  use(id: number): void {
    const { literals, reason, fixedCount } = this.trail;
    if (id === NONE && this.known === fixedCount) return;
    const ids: number[] = [];
    while (this.known < fixedCount) ids.push(this.idOf(reason[literals[this.known++] >> 1]));
    const stated = [...ids, id].filter((each) => each !== NONE);
    if (stated.length > 0) this.writer.line('use', stated);
  }

  /** Follows the reasons back to the edges that are assumed, and lists them in the trail's order. */
  private clausesBehind(conflict: number): number[] {
    const { trail, seenBy, derivations } = this;
    const { literals, reason, levelOf } = trail;
    const { arena } = trail.clauses;
    // An edge that has been come across, and is not assumed, has the mark with its sign turned.
    let open = 0;
    const visit = (e: number): void => {
      if (Math.abs(seenBy[e]) === derivations || levelOf[e] === 0) return;
      seenBy[e] = -derivations;
      open++;
    };
    const ids: number[] = [];
    const follow = (clause: number): void => {
      if (clause < NONE) return visit(rivalReason(clause));
      for (let i = 0; i < arena[clause + SIZE]; i++) visit(arena[clause + LITERALS + i] >> 1);
      if (this.idOf(clause) !== NONE) ids.push(this.idOf(clause));
    };
    if (conflict < NONE) visit(trail.clashingEdge);
    follow(conflict);
    for (let position = trail.size - 1; open > 0; position--) {
      const e = literals[position] >> 1;
      if (seenBy[e] !== -derivations) continue;
      open--;
      follow(reason[e]);
    }
    return ids.reverse();
  }
}
