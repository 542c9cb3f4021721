import { Board } from '../../core/board.js';
import { listAt } from '../../core/lists.js';
import { FREE, IN, OUT } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { Certifier } from './certificate.js';
import type { Relaxation } from './relaxation.js';
import type { ScaledCosts, Tangent } from './scaled-costs.js';
import { applyTangent } from './tangent-bound.js';

/** Short rounds without products come first: they find the core, and give an early bound. */
const PLAIN_ROUNDS = 4;
const PLAIN_UPDATES = 4;
const UPDATES = 6;
const DESCENTS = 10;
const STRENGTH = 2;
/** A leaf is split once more rounds promise less than this, in scaled cost. */
const SETTLED_GAP = 0.1;
/** Or once so many rounds in a row have each gained less than this share of that. */
const MOST_STALLED_ROUNDS = 6;
const STALLED_SHARE = 0.05;
/** Edges this close to 0 or 1 are not worth a split. */
const LEAST_FRACTION = 0.02;

/** A part of the wanted trees, with a bound on it that each round tries to raise. */
export class Leaf {
  /** Certified, in scaled cost. */
  bound: number = -Infinity;
  private estimate: number = -Infinity;
  private estimateChange: number = Infinity;
  private stalledRounds: number = 0;
  private rounds: number = 0;
  /** The tangent that gave the bound. */
  private tangent: Tangent;
  private readonly certifier: Certifier;

  /** `board` holds the leaf's own fixed edges. */
  constructor(
    readonly board: Board,
    private readonly costs: ScaledCosts,
    private readonly relaxation: Relaxation,
  ) {
    this.tangent = costs.asTangent();
    this.certifier = new Certifier(board.model.n, costs.cost);
  }

  get bytes(): number {
    return this.relaxation.bytes;
  }

  /** The bound in the model's cost; Infinity if the leaf holds no wanted tree. */
  get modelBound(): number {
    const bound = this.costs.toModelBound(this.bound);
    const least = this.board.model.wholeCosts ? Math.ceil(bound) : bound;
    return this.board.closed || least > this.board.cutoff ? Infinity : bound;
  }

  /** Whether a split promises more than another round. */
  get settled(): boolean {
    const promise = this.estimate + this.estimateChange - this.bound;
    return promise < SETTLED_GAP || this.stalledRounds >= MOST_STALLED_ROUNDS;
  }

  /** Takes over the cutoff and the fixed edges of the whole, and draws what follows from them. */
  *catchUp(whole: Board): Steps {
    const { board } = this;
    const { rivals, m } = board.model;
    board.cutoff = whole.cutoff;
    for (const e of whole.fixed) board.fix(e, whole.state[e] === IN ? IN : OUT);
    for (const e of board.fixed) {
      if (board.state[e] === IN) for (const rival of listAt(rivals, e)) board.fix(rival, OUT);
    }
    this.use(this.tangent);
    yield 600 * m;
  }

  *runRound(): Steps {
    const { board, relaxation } = this;
    const isPlain = this.rounds++ < PLAIN_ROUNDS;
    const updates = isPlain ? PLAIN_UPDATES : UPDATES;
    const effort = { strength: STRENGTH, updates, descents: DESCENTS };
    const solution = yield* relaxation.improve(board, effort);
    const before = this.bound;
    yield* this.certifier.certify(solution, (tangent) => this.use(tangent));
    relaxation.directions.inject(this.certifier.axes, this.certifier.shift);
    const hasProducts = this.rounds > PLAIN_ROUNDS + 1;
    this.estimateChange = hasProducts ? Math.abs(solution.estimate - this.estimate) : Infinity;
    this.estimate = solution.estimate;
    const hasGained =
      Math.max(this.bound - before, this.estimateChange) > STALLED_SHARE * SETTLED_GAP;
    this.stalledRounds = hasGained ? 0 : this.stalledRounds + 1;
    yield* relaxation.separate(board.model, solution, !isPlain);
  }

  /** The parts without and with one edge, or null if the solution leaves no edge in doubt. */
  split(): Leaf[] | null {
    const e = this.edgeInDoubt();
    return e < 0 ? null : [this.part(e, OUT), this.part(e, IN)];
  }

  private use(tangent: Tangent): void {
    const bound = applyTangent(this.board, this.costs, tangent);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.tangent = tangent;
  }

  /** Leaving an edge out is the weaker side, so the edge should be well used. */
  private edgeInDoubt(): number {
    const { x } = this.relaxation;
    let best = -1;
    let bestScore = 0;
    for (let e = 0; e < x.length; e++) {
      if (this.board.state[e] !== FREE || Math.min(x[e], 1 - x[e]) < LEAST_FRACTION) continue;
      const score = x[e] ** USE_POWER * (1 - x[e]);
      if (score > bestScore) [best, bestScore] = [e, score];
    }
    return best;
  }

  private part(e: number, state: typeof IN | typeof OUT): Leaf {
    const { model, witness } = this.board;
    const holdsWitness = witness !== null && (witness.uses[e] === 1) === (state === IN);
    const board = new Board(model, holdsWitness ? witness : null);
    board.cutoff = this.board.cutoff;
    for (const f of this.board.fixed) board.fix(f, this.board.state[f] === IN ? IN : OUT);
    board.fix(e, state);
    const part = new Leaf(board, this.costs, this.relaxation.copy());
    part.bound = this.bound;
    part.tangent = this.tangent;
    part.rounds = this.rounds;
    part.certifier.shift = this.certifier.shift;
    return part;
  }
}
const USE_POWER = 2;
