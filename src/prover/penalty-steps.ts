// Writes the semidefinite bound on penalties. The columns of G's Cholesky factor are rounded to whole
// numbers and become `square` steps, and each edge's shares of its pairs an `around` step. The bound
// is evaluated again from the rounded numbers, so the checker's is at least the one relied on.

import { GilmoreLawler } from '../bounds/penalties/gilmore-lawler.js';
import {
  applyStates,
  type Certificate,
  PenaltyBound,
  pricesOf,
} from '../bounds/penalties/penalty-bound.js';
import { rowStart } from '../bounds/quadratic/cholesky.js';
import type { Relaxation } from '../bounds/relaxation.js';
import type { Board } from '../core/board.js';
import type { ConflictSets } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import type { Subproblem } from '../core/subproblem.js';
import { FREE } from '../graph/graph.js';
import { listAt } from '../graph/lists.js';
import type { Space } from './space.js';
import type { Writer } from './writer.js';

/** Fixing takes m² numbers of text, so it must be worth at least this share of the edges. */
const MIN_FIXED_SHARE = 0.15;
/** What rounding may lose: of the gap when fixing edges, and of the bound when the proof is stopped. */
const FIXING_LOSS = 0.05;
const STOPPING_LOSS = 1e-5;
/** Rounding the factor to steps of 1 tends to lose this × n² × the root of G's mean diagonal. */
const LOSS_PER_STEP = 0.1;
/** The loss that is allowed for shrinks by this whenever the true one was too large. */
const REFINEMENT = 8;
/** No number of the checker's may reach 2^53. */
const MAX_MAGNITUDE = 2 ** 52;

/** What these steps need of the refutation whose node they bound. */
interface ProofNode {
  readonly context: { writer: Writer; sets: ConflictSets; isStopped: () => boolean };
  readonly space: Space;
  readonly board: Board;
  readonly relaxation: Relaxation;
  readonly subproblem: Subproblem;
  readonly goal: number;
  awaitsPenalties: boolean;
  lowerGoal(goal: number): void;
  writeGoal(): void;
  settle(): boolean;
}

/** A certificate in whole numbers: the factor times √scale, and the shares times scale. */
interface Rounded {
  scale: number;
  factor: Float64Array;
  /** For f < e, e's share of their pair. */
  shares: Float64Array;
  bound: number;
  evaluator: GilmoreLawler;
}

export class PenaltySteps extends PenaltyBound {
  /** Whether the last `tighten` has closed its case. */
  hasClosed: boolean = false;

  constructor(private readonly node: ProofNode) {
    super(node.board, node.relaxation, node.context.isStopped);
  }

  override *tighten(warmStart: Uint8Array): Steps<boolean> {
    const { node } = this;
    for (this.start(warmStart); this.goesOn;) {
      const { certificate, states } = yield* this.round();
      let isOpen = true;
      if (certificate !== null && states === null) isOpen = !(yield* this.close(certificate));
      if (isOpen && node.context.isStopped()) isOpen = yield* this.stop(certificate);
      else if (isOpen && states === null) break;
      else if (isOpen && certificate !== null) isOpen = yield* this.fixEdges(certificate, states!);
      if (!isOpen) return !(this.hasClosed = true);
    }
    return true;
  }

  /** For a certificate that passes the cutoff. Returns false if none of its roundings does. */
  private *close(certificate: Certificate): Steps<boolean> {
    const { board } = this.node;
    for (let loss = certificate.bound - board.cutoff, lastScale = 0; loss > 0; loss /= REFINEMENT) {
      const rounded = yield* this.rounded(certificate, Math.min(loss, 1 + Math.abs(board.cutoff)));
      if (rounded === null || rounded.scale === lastScale) break;
      if (rounded.bound > board.cutoff) return this.write(rounded);
      lastScale = rounded.scale;
    }
    return false;
  }

  /** Closes the case by a lower goal, with the better of this bound and the linear one. */
  private *stop(certificate: Certificate | null): Steps<boolean> {
    const { node } = this;
    const loss = STOPPING_LOSS * (1 + Math.abs(node.goal));
    const rounded = certificate && (yield* this.rounded(certificate, loss));
    if (rounded === null || !(rounded.bound > node.relaxation.lagrangian.best)) {
      node.awaitsPenalties = false;
      return node.settle();
    }
    node.lowerGoal(Math.ceil(rounded.bound));
    return !this.write(rounded);
  }

  /** Returns false if that closes the case. */
  private *fixEdges(certificate: Certificate, states: Uint8Array): Steps<boolean> {
    const { node } = this;
    const { board, subproblem } = node;
    if (states.filter((state) => state !== FREE).length < MIN_FIXED_SHARE * subproblem.m)
      return true;
    const gap = Math.max(board.cutoff - certificate.bound, 0) + 1;
    const rounded = yield* this.rounded(certificate, FIXING_LOSS * gap);
    if (rounded === null || rounded.bound === -Infinity) return true;
    this.write(rounded);
    const room = board.cutoff - rounded.bound;
    return room >= 0 && applyStates(subproblem, rounded.evaluator.fixings(room)) && node.settle();
  }

  /** Null if the numbers are too large for the checker, however coarsely they are rounded. */
  private *rounded(
    { squares, transfers, factor: exact }: Certificate,
    loss: number,
  ): Steps<Rounded | null> {
    const { subproblem, board } = this.node;
    const { n, m, cost, chosenCost } = subproblem;
    const prices = pricesOf(subproblem);
    const largest = Math.max(
      largestPenalty(this.node),
      ...[squares, transfers, cost.subarray(0, m)].map(largestSize),
    );
    const magnitude = 8 * (m + 1) * (largest + m) + Math.abs(chosenCost) + Math.abs(board.cutoff);
    let trace = 0;
    for (let i = 0; i <= m; i++) trace += squares[rowStart(i) + i];
    const wanted = Math.ceil(Math.log2(1 + (LOSS_PER_STEP * n * n * Math.sqrt(trace / m)) / loss));
    const finest = Math.floor(Math.log2(MAX_MAGNITUDE / magnitude) / 2);
    if (!(finest >= 0 && wanted >= 0)) return null;
    const root = 2 ** Math.min(wanted, finest);
    const scale = root * root;
    // Zeros at the end of each share cost little once gzipped.
    const step =
      10 ** Math.max(0, Math.floor(Math.log10((scale * Math.min(loss, largest)) / (n * n))));

    const factor = exact.map((entry) => Math.round(entry * root));
    // The last square is a constant, which would only lower the bound.
    factor[rowStart(m) + m] = 0;
    const shares = new Float64Array(transfers.length);
    const dual = { squares: squares.slice(), transfers: transfers.slice() };
    for (let e = 0, at = 0; e <= m; e++) {
      for (let f = 0; f <= e; f++, at++) {
        dual.squares[at] = rowProduct(factor, e, f) / scale;
        if (e === m || prices[e * m + f] === Infinity) continue;
        const half = 0.5 * prices[e * m + f] - dual.squares[at];
        shares[at] = step * Math.round((scale * (half + transfers[at])) / step);
        dual.transfers[at] = shares[at] / scale - half;
      }
      if (e % 32 === 0) yield 16 * e * (e + 100);
    }
    const evaluator = new GilmoreLawler(subproblem, prices);
    return { scale, factor, shares, evaluator, bound: yield* evaluator.evaluate(dual) };
  }

  /** The core is the subproblem's edges backwards, so that each square has its first few. */
  private write({ scale, factor, shares }: Rounded): true {
    const { node } = this;
    const { writer } = node.context;
    const { m, modelEdge } = node.subproblem;
    const downTo = (last: number, first: number = m - 1): number[] =>
      Array.from({ length: first - last + 1 }, (_, i) => first - i);
    const problemEdge = (e: number): number => node.space.problemEdge[modelEdge[e]];
    node.writeGoal();
    writer.line('form', [scale], downTo(0).map(problemEdge));
    for (let k = 0; k < m; k++) {
      const column = downTo(k).map((e) => factor[rowStart(e) + k]);
      writer.line('square', [-factor[rowStart(m) + k]], column);
    }
    for (const e of downTo(0)) {
      writer.line(
        'around',
        [problemEdge(e)],
        downTo(0, e - 1).map((f) => shares[rowStart(e) + f]),
      );
    }
    writer.line('bound', [scale], [], []);
    node.relaxation.lagrangian.ticks += 100 * m * m;
    return true;
  }
}

/**
 * The most that two free edges pay together, as the checker counts it. That includes pairs which no
 * tree has, and penalties which a region has capped.
 */
function largestPenalty({ subproblem, space, context: { sets } }: ProofNode): number {
  const core = subproblem.modelEdge.subarray(0, subproblem.m).map((e) => space.problemEdge[e]);
  const paid = new Float64Array(sets.ofEdge.start.length - 1);
  let largest = 0;
  for (const e of core.filter((e) => e >= 0)) {
    for (const f of core) if (f >= 0) paid[f] = 0;
    for (const s of listAt(sets.ofEdge, e)) {
      if (sets.penalty[s] === Infinity) continue;
      for (const f of listAt(sets.members, sets.opposite[s])) paid[f] += sets.penalty[s];
    }
    for (const f of core) if (f >= 0 && f !== e) largest = Math.max(largest, paid[f]);
  }
  return largest;
}

/** Of two rows of a lower triangle, with f ≤ e. */
function rowProduct(triangle: Float64Array, e: number, f: number): number {
  const [upper, lower] = [rowStart(f), rowStart(e)];
  let sum = 0;
  for (let k = 0; k <= f; k++) sum += triangle[upper + k] * triangle[lower + k];
  return sum;
}

function largestSize(values: Float64Array): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}
