import type { Relaxation } from '../bounds/relaxation.js';
import { HARD } from '../bounds/rows.js';
import type { Board } from '../core/board.js';
import { FREE } from '../graph/graph.js';
import { listAt } from '../graph/lists.js';
import type { Limit } from '../problem/instance.js';
import type { Space } from './space.js';
import type { Writer } from './writer.js';

/** Rounding tends to cost the bound this many steps of the multipliers' grid. Less gives shorter text. */
const ROUNDING_LOSS = 0.5;
/** The grid is made finer by this whenever it has cost too much. */
const REFINEMENT = 4;
/** For fixing edges, the grid has this many steps in the gap to the cutoff, or in a typical multiplier. */
const FIXING_STEPS = 8;
/** The checker caps weights at 2^53; below this, a capped edge is in no wanted tree anyway. */
const MAX_MAGNITUDE = 2 ** 52;

/**
 * Writes Lagrangian bounds. The multipliers are rounded to the proof's grid first and evaluated
 * again, with the usual margin, so that the checker's exact bound is at least the one relied on.
 */
export class LagrangianSteps {
  /** How far negative costs can cancel in the cost of a tree. */
  private readonly cancellation: number;

  constructor(
    private readonly writer: Writer,
    private readonly space: Space,
    private readonly limits: readonly Limit[],
    private readonly board: Board,
    private readonly relaxation: Relaxation,
  ) {
    const { n, cost, offset } = space.model;
    this.cancellation = Math.abs(offset) - n * cost.reduce((a, b) => Math.min(a, b), 0);
  }

  /** Rounds so that the bound still passes the cutoff, and returns the scale; 0 if none does. */
  roundToClose(): number {
    const { relaxation, board } = this;
    const { lagrangian } = relaxation;
    const { multiplier, count } = lagrangian.rows;
    const excess = lagrangian.best - Math.min(board.cutoff, board.ceiling);
    const unrounded = multiplier.slice(0, count);
    for (let wanted = ROUNDING_LOSS / excess; ; wanted *= REFINEMENT) {
      wanted = Math.max(1, wanted);
      const scale = this.round(wanted);
      if (relaxation.exceedsCutoff) return scale;
      if (scale < wanted) return 0;
      multiplier.set(unrounded);
    }
  }

  /** Rounds finely enough for the bound to lose little, and returns the scale. */
  roundFinely(): number {
    const { lagrangian } = this.relaxation;
    const gap = Math.max(this.board.cutoff - lagrangian.best, 0) + 1;
    return this.round(FIXING_STEPS / Math.min(gap, lagrangian.meanMultiplier() || Infinity));
  }

  /** Fixes edges by the rounded multipliers. Returns how many, or −1 if the fixings clash. */
  fixEdges(): number {
    const { relaxation } = this;
    if (!relaxation.fixByReducedCosts(this.board.cutoff)) return -1;
    const { m, state, modelEdge } = relaxation.subproblem;
    // The checker does not know the stand-ins, so it could not follow their fixing.
    for (let e = 0; e < m; e++) if (this.space.problemEdge[modelEdge[e]] < 0) state[e] = FREE;
    let count = 0;
    for (let e = 0; e < m; e++) count += +(state[e] !== FREE);
    return count;
  }

  /** Writes the multipliers last evaluated. Without costs, they show that there is no tree at all. */
  write(scale: number, withCosts: boolean): void {
    const { writer, space } = this;
    const { subproblem, lagrangian } = this.relaxation;
    const { count, start, entryEdge, limit, set, trial } = lagrangian.rows;
    const [ids, multipliers, edges]: number[][] = [[], [], []];
    writer.makeRoom();
    for (let r = 0; r < count; r++) {
      if (trial[r] === 0 || (set[r] !== HARD && !withCosts)) continue;
      multipliers.push(trial[r] * scale);
      const whole = set[r] === HARD ? this.limitBehind(r) : undefined;
      if (whole !== undefined) {
        ids.push(writer.fact('most', whole.atMost, whole.edges));
        continue;
      }
      edges.length = 0;
      for (let k = start[r]; k < start[r + 1]; k++) {
        insertInOrder(edges, space.problemEdge[subproblem.modelEdge[entryEdge[k]]]);
      }
      if (set[r] === HARD) ids.push(writer.fact('most', limit[r], edges));
      else ids.push(writer.fact('soft', space.softRule[set[r]], edges));
    }
    writer.line('bound', [withCosts ? scale : 0], ids, multipliers);
  }

  /** A row may be what is left of a limit. The whole limit says as much, and holds in every case. */
  private limitBehind(r: number): Limit | undefined {
    const { count, ofEdge } = this.space.model.limits;
    if (count === 0) return undefined;
    const { subproblem, lagrangian } = this.relaxation;
    const { start, entryEdge, limit } = lagrangian.rows;
    const edges = entryEdge.subarray(start[r], start[r + 1]);
    const limitsOf = (e: number): Int32Array => listAt(ofEdge, subproblem.modelEdge[e]);
    const l = limitsOf(edges[0]).find(
      (l) => subproblem.room[l] <= limit[r] && edges.every((e) => limitsOf(e).includes(l)),
    );
    return l === undefined ? l : this.limits[this.space.problemLimit[l]];
  }

  /** The scale is a power of two, and at least the one wanted unless the numbers would get too large. */
  private round(wanted: number): number {
    const { lagrangian } = this.relaxation;
    const { multiplier, limit, count } = lagrangian.rows;
    const { cutoff, ceiling } = this.board;
    let magnitude = 1 + Math.abs(Math.min(cutoff, ceiling)) + this.cancellation;
    for (let r = 0; r < count; r++) magnitude += (multiplier[r] + 1) * (limit[r] + 1);
    const finest = Math.floor(Math.log2(MAX_MAGNITUDE / magnitude));
    const scale = 2 ** Math.max(0, Math.min(Math.ceil(Math.log2(wanted)), finest || 0));
    for (let r = 0; r < count; r++) {
      multiplier[r] = finest >= 0 ? Math.round(multiplier[r] * scale) / scale : 0;
    }
    lagrangian.restart();
    return scale;
  }
}

/** In rising order, a row is known again however it was found. Most have five edges or fewer. */
function insertInOrder(edges: number[], e: number): void {
  let i = edges.push(e) - 1;
  for (; i > 0 && edges[i - 1] > e; i--) edges[i] = edges[i - 1];
  edges[i] = e;
}
