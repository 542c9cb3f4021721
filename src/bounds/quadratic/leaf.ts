import { Board } from '../../core/board.js';
import { listAt } from '../../graph/lists.js';
import { FREE, IN, OUT } from '../../graph/graph.js';
import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import { Certifier } from './certificate.js';
import {
  LARGEST_CORE,
  type SavedRelaxation,
  SemidefiniteRelaxation,
} from './semidefinite-relaxation.js';
import type { ScaledCosts, Tangent } from './scaled-costs.js';
import { applyTangent } from './tangent-bound.js';

/** Short rounds without products come first: they find the core, and give an early bound. */
const PLAIN_ROUNDS = 4;
/** They go on while the core grows by this factor. */
const FAST_GROWTH = 1.15;
const PLAIN_UPDATES = 4;
const UPDATES = 6;
const DESCENTS = 10;
const STRENGTH = 2;
/** New rows upset the multipliers, so after these rounds they wait for the bound to catch up. */
const BUSY_ROUNDS = 10;
const MAX_CALM_ROUNDS = 4;
/** Each calm round weakens the penalties by this. */
const CALMING = 0.7;
/** A leaf is split once more rounds promise less than this, in scaled cost. */
const SETTLED_GAP = 0.2;
/** Or once its bound has hardly risen over this many separations. */
const MAX_STALLS = 4;
const MIN_GAIN = 0.005;
/** Edges this close to 0 or 1 are not worth a split. */
const MIN_FRACTION = 0.02;
/** The edge to split on has the highest x^power × (1 − x). */
const USE_POWER = 2;

const NO_SEPARATION = { estimate: -Infinity, bound: -Infinity };

/** A leaf as plain data. */
export interface SavedLeaf {
  state: Uint8Array;
  isWhole: boolean;
  path: number[];
  /** Null while it is the plain costs. */
  tangent: Tangent | null;
  shift: number;
  relaxation: SavedRelaxation;
  bound: number;
  settled: boolean;
  rounds: number;
  largestCore: number;
  calmRounds: number;
  stalls: number;
  last: typeof NO_SEPARATION;
}

/** A part of the wanted trees, with a bound on it that each round tries to raise. */
export class Leaf {
  /** Certified, in scaled cost. */
  bound: number = -Infinity;
  /** Whether a split promises more than another round. */
  settled: boolean = false;
  /** Whether the largest core has proved too small to beat the plain spanning tree. */
  outgrown: boolean = false;
  private isWhole: boolean = true;
  /** The splits that led here: e for an edge in, ~e for one out. */
  private path: number[] = [];
  /** Wound back while the core grows fast, which prolongs the plain rounds. */
  private rounds: number = 0;
  private largestCore: number = 0;
  private calmRounds: number = 0;
  private stalls: number = 0;
  /** As they were at the last separation. */
  private last: typeof NO_SEPARATION = NO_SEPARATION;
  /** The tangent that gave the bound. */
  private tangent: Tangent;
  private readonly certifier: Certifier;

  /**
   * `board` takes the edges that the leaf fixes. The first leaf covers all trees, so it has the
   * solver's own board; each part of a split has a private one.
   */
  constructor(
    readonly board: Board,
    private readonly costs: ScaledCosts,
    private readonly relaxation: SemidefiniteRelaxation,
  ) {
    this.tangent = costs.asTangent();
    this.certifier = new Certifier(board.model.n, costs.cost, relaxation.random);
  }

  /** What a leaf fixes holds for all trees only if it `isWhole`; any other gets a board of its own. */
  static restore(saved: SavedLeaf, whole: Board, costs: ScaledCosts, random: Random): Leaf {
    const { state, isWhole, shift, relaxation, tangent, ...progress } = saved;
    const { model, witness } = whole;
    let board = whole;
    if (!isWhole) {
      const holdsWitness = witness?.uses.every((use, e) => state[e] !== (use ? OUT : IN));
      board = new Board(model, holdsWitness ? witness : null);
      board.follow(whole);
      state.forEach((fixed, e) => fixed !== FREE && board.fix(e, fixed === IN ? IN : OUT));
    }
    const leaf = new Leaf(
      board,
      costs,
      SemidefiniteRelaxation.restore(relaxation, costs.cost, random),
    );
    leaf.certifier.shift = shift;
    return Object.assign(leaf, progress, { isWhole }, tangent && { tangent });
  }

  /** Between two rounds. */
  save(): SavedLeaf {
    const { bound, settled, rounds, largestCore, calmRounds, stalls, last, tangent } = this;
    return {
      state: this.board.state.slice(),
      isWhole: this.isWhole,
      path: this.path,
      tangent: tangent.slope === this.costs.cost ? null : tangent,
      shift: this.certifier.shift,
      relaxation: this.relaxation.save(),
      ...{ bound, settled, rounds, largestCore, calmRounds, stalls, last },
    };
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

  /** Takes over the cutoff and the fixed edges of the whole, and draws what follows from them. */
  *catchUp(whole: Board): Steps {
    const { board } = this;
    const { rivals, m } = board.model;
    board.follow(whole);
    for (const e of board.fixed) {
      if (board.state[e] === IN) for (const rival of listAt(rivals, e)) board.fix(rival, OUT);
    }
    this.use(this.tangent);
    yield 600 * m;
  }

  *runRound(): Steps {
    const { board, relaxation, certifier } = this;
    const isPlain = ++this.rounds <= PLAIN_ROUNDS;
    const solution = yield* relaxation.improve(board, {
      strength: STRENGTH * CALMING ** this.calmRounds,
      updates: isPlain ? PLAIN_UPDATES : UPDATES,
      descents: DESCENTS,
    });
    const factor = yield* certifier.certify(solution, (tangent) => this.use(tangent));
    if (factor !== null) yield* relaxation.directions.addConcaveAxes(factor, certifier.shift);
    const isFull = solution.program.size === LARGEST_CORE;
    const beatsPlainTree = this.tangent.slope !== this.costs.cost;
    this.outgrown = !isPlain && isFull && !beatsPlainTree;
    // Products are of little use on a core that is still far too small.
    if (isPlain && solution.program.size > FAST_GROWTH * this.largestCore) {
      this.largestCore = solution.program.size;
      this.rounds = Math.min(this.rounds, PLAIN_ROUNDS - 2);
    }
    const caughtUp = Math.min(this.last.estimate, solution.estimate - SETTLED_GAP / 2);
    const isLagging = this.rounds > BUSY_ROUNDS && this.bound < caughtUp;
    if (isLagging && this.calmRounds++ < MAX_CALM_ROUNDS) return;
    this.calmRounds = 0;
    this.judgeProgress(solution.estimate);
    yield* relaxation.separate(board.model, solution, !isPlain);
  }

  /** The parts without and with one edge, or null if the solution leaves no edge in doubt. */
  split(): Leaf[] | null {
    const e = this.edgeInDoubt();
    return e < 0 ? null : [this.part(e, OUT), this.part(e, IN)];
  }

  private judgeProgress(estimate: number): void {
    const { bound, last } = this;
    this.last = { estimate, bound };
    // The first products come after the round that follows the plain ones.
    if (this.rounds <= PLAIN_ROUNDS + 1) return;
    const promise = estimate - bound + Math.abs(estimate - last.estimate);
    const hasStalled = this.rounds > BUSY_ROUNDS && !(bound > last.bound + MIN_GAIN);
    this.stalls = hasStalled ? this.stalls + 1 : 0;
    this.settled = promise < SETTLED_GAP || this.stalls >= MAX_STALLS;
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
      if (this.board.state[e] !== FREE || Math.min(x[e], 1 - x[e]) < MIN_FRACTION) continue;
      const score = x[e] ** USE_POWER * (1 - x[e]);
      if (score > bestScore) [best, bestScore] = [e, score];
    }
    return best;
  }

  private part(e: number, state: typeof IN | typeof OUT): Leaf {
    const saved = this.save();
    saved.state[e] = state;
    const fresh = {
      isWhole: false,
      path: [...this.path, state === IN ? e : ~e],
      settled: false,
      largestCore: 0,
      calmRounds: 0,
      stalls: 0,
      last: NO_SEPARATION,
    };
    return Leaf.restore({ ...saved, ...fresh }, this.board, this.costs, this.relaxation.random);
  }
}
