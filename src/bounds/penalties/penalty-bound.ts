// The semidefinite bound on a subproblem's costs and penalties. docs/penalties.md has the method.

import type { Board } from '../../core/board.js';
import { hasManyPenalties, pairPrices } from '../../core/pair-prices.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import type { Subproblem } from '../../core/subproblem.js';
import { FREE, IN } from '../../graph/graph.js';
import type { Relaxation } from '../relaxation.js';
import { type Dual, GilmoreLawler, makeDefinite } from './gilmore-lawler.js';
import { Splitting } from './splitting.js';
import { coldIterate, loadIterate, saveIterate } from './warm-start.js';

/** The bound takes about 100 bytes for each two free edges, and a step their number cubed in ticks. */
const MAX_EDGES = 1300;
/** Steps between two evaluations of the bound, each of which costs about half a step. */
const BATCH_STEPS = 5;
/** After this many, the units and the inequalities are chosen afresh. */
const ROUND_STEPS = 30;
/** A round also ends once this share of the edges can be fixed, as a smaller matrix is much faster. */
const FIXED_SHARE = 0.2;
/**
 * A node is left to branching once the bound is within `precision` of the program's value, measured
 * by what that leaves to the cutoff. All nodes gain from the first one's work.
 */
const COLD = { minSteps: 30, maxSteps: 400, precision: 0.05 };
const WARM = { minSteps: 0, maxSteps: 60, precision: 2 };
/** The edge to branch on has the highest x^power × (1 − x): leaving it out is the weaker side. */
const USE_POWER = 4;
const MIN_SCORE = 1e-3;

export function penaltyBoundFits({ m, model }: Subproblem): boolean {
  return m <= MAX_EDGES && hasManyPenalties(model);
}

/** Multipliers on the subproblem's edges, with the Cholesky factor of G. */
export interface Certificate extends Dual {
  factor: Float64Array;
  bound: number;
}

export class PenaltyBound {
  /** Of the subproblem at hand, as far as it has come. */
  bound: number = -Infinity;
  /** The last solution, for the subproblem's children. */
  warmStart: Uint8Array = new Uint8Array(0);
  private effort: typeof COLD = COLD;
  private steps: number = 0;
  private isDone: boolean = false;

  constructor(
    private readonly board: Board,
    private readonly relaxation: Relaxation,
    private readonly isStopped: () => boolean = () => false,
  ) {}

  /**
   * Bounds the relaxation's subproblem, which has just been settled, and fixes edges of it. Returns
   * false if it holds no wanted tree. Otherwise its averages are the edges' use in the solution.
   */
  *tighten(warmStart: Uint8Array): Steps<boolean> {
    const { board, relaxation } = this;
    const { subproblem } = relaxation;
    for (this.start(warmStart); this.goesOn;) {
      const { states } = yield* this.round();
      if (states === null) return false;
      board.statistics.active.fixedEdges += states.filter((state) => state !== FREE).length;
      if (!applyStates(subproblem, states) || !relaxation.settle()) return false;
    }
    return true;
  }

  start(warmStart: Uint8Array): void {
    this.bound = -Infinity;
    this.warmStart = warmStart;
    this.effort = warmStart.length === 0 ? COLD : WARM;
    this.steps = 0;
    this.isDone = false;
  }

  /** Whether another round promises more than branching. A single edge pays no penalty. */
  get goesOn(): boolean {
    return !this.isDone && this.relaxation.subproblem.n > 2;
  }

  /**
   * Improves the solution for a while. Returns the last certificate, if any, and the states that it
   * gives the edges: null if it leaves no wanted tree.
   */
  *round(): Steps<{ certificate: Certificate | null; states: Uint8Array | null }> {
    const { board, effort, warmStart } = this;
    const { subproblem, lagrangian } = this.relaxation;
    const { m, average } = subproblem;
    const prices = pricesOf(subproblem);
    const first =
      warmStart.length > 0
        ? loadIterate(subproblem, warmStart)
        : coldIterate(subproblem, prices, board.cutoff - lagrangian.best);
    const splitting = new Splitting(subproblem, prices, first);
    const evaluator = new GilmoreLawler(subproblem, prices);
    yield 100 * m * m;
    for (let steps = BATCH_STEPS, lastEstimate = NaN; ; steps += BATCH_STEPS) {
      const certificate = yield* inLongSteps(this.improve(splitting, evaluator));
      const bound = certificate?.bound ?? -Infinity;
      const cutoff = Math.min(board.cutoff, board.ceiling);
      if (bound > cutoff) return { certificate, states: null };
      this.bound = Math.max(this.bound, bound);

      const { estimate } = splitting;
      const doubt = Math.abs(estimate - bound) + Math.abs(estimate - (lastEstimate || bound));
      const gap = Math.min(cutoff - estimate, 2 * (estimate - lagrangian.best));
      const isPrecise = this.steps >= effort.minSteps && doubt < effort.precision * gap;
      this.isDone = isPrecise || this.steps >= effort.maxSteps || this.isStopped();
      lastEstimate = estimate;
      splitting.balance();
      const states = bound > -Infinity ? evaluator.fixings(cutoff - bound) : new Uint8Array(m);
      const fixedCount = states.filter((state) => state !== FREE).length;
      if (!this.isDone && steps < ROUND_STEPS && fixedCount < FIXED_SHARE * m) continue;

      const last = splitting.iterate;
      for (let e = 0; e < m; e++) average[e] = Math.min(last.primal[e * (m + 2)], 1) || 0;
      this.warmStart = saveIterate(subproblem, last);
      return { certificate, states };
    }
  }

  private *improve(splitting: Splitting, evaluator: GilmoreLawler): Steps<Certificate | null> {
    for (let i = 0; i < BATCH_STEPS; i++, this.steps++) yield* splitting.step();
    const dual = splitting.readDual();
    const factor = yield* makeDefinite(dual, this.relaxation.subproblem.m + 1);
    return factor && { ...dual, factor, bound: yield* evaluator.evaluate(dual) };
  }

  /** The edge to branch on after the last round; null if the solution leaves none in doubt. */
  edgeInDoubt(): { edge: number } | null {
    const { m, average } = this.relaxation.subproblem;
    let edge = -1;
    let bestScore = MIN_SCORE;
    for (let e = 0; e < m; e++) {
      const score = average[e] ** USE_POWER * (1 - average[e]);
      if (score > bestScore) [edge, bestScore] = [e, score];
    }
    return edge < 0 ? null : { edge };
  }
}

/** Returns false if the states clash. */
export function applyStates(subproblem: Subproblem, states: Uint8Array): boolean {
  return states.every(
    (state, e) => state === FREE || (state === IN ? subproblem.include(e) : subproblem.exclude(e)),
  );
}

/** Two edges between the same nodes count as rivals, and so does an edge with itself. */
export function pricesOf(subproblem: Subproblem): Float64Array {
  const { n, m, from, to } = subproblem;
  const prices = pairPrices(subproblem);
  const ends = from.subarray(0, m).map((u, e) => Math.min(u, to[e]) * n + Math.max(u, to[e]));
  for (let e = 0; e < m; e++) {
    for (let f = 0; f < m; f++) if (ends[e] === ends[f]) prices[e * m + f] = Infinity;
  }
  return prices;
}

/** The parts yield wherever they could, which on small subproblems is far too often. */
function* inLongSteps<T>(steps: Steps<T>): Steps<T> {
  for (let ticks = 0; ;) {
    const step = steps.next();
    if (step.done) {
      yield ticks;
      return step.value;
    }
    if ((ticks += step.value) < STEP_TICKS) continue;
    yield ticks;
    ticks = 0;
  }
}
