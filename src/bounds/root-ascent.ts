import type { Steps } from '../core/steps.js';
import { liftSoftRows, pricesSoftGroup } from './lift-soft-rows.js';
import type { StepRule, Relaxation } from './relaxation.js';

/** Steps between two searches for violated rows. */
export const STEPS_PER_ROUND = 8;
const MAX_ROUNDS = 400;
/** The first target, for each violated row, as a share of the cost scale. */
const FIRST_TARGET = 0.02;
/** The target is multiplied by these after a step that raises the bound, and one that does not. */
const TARGET_GROWTH = 1.1;
const TARGET_DECAY = 0.93;
/** The ascent has converged when its target has shrunk to this share of a typical multiplier. */
const MIN_TARGET = 1e-4;
/** The newest tree's share of the average: large adapts quickly, small converges further. */
const FIRST_AVERAGING = 0.25;
const LAST_AVERAGING = 0.02;
const AVERAGING_DECAY = 0.96;
/** See `Lagrangian.iterate`. */
const DRIFT = 0.7;
/** Cycles found before the average has settled are mostly noise. */
const ROUNDS_BEFORE_CYCLES = 3;
/** From here on, a lift is tried whenever the rounds have doubled. */
const ROUNDS_BEFORE_LIFT = 32;
/** Branching does better once this many rounds together close less than this share of the gap. */
const STALL_ROUNDS = 4;
const STALL_SHARE = 0.04;
/** Unless the gap is this many times the gain so far: then a slow climb may have far to go. */
const WIDE_GAP_FACTOR = 3;

/** The long ascent from zero multipliers, a round at a time so that callers can work in between. */
export class RootAscent {
  /** The bound before each round. */
  private readonly bounds: number[] = [];
  private readonly stepRule: StepRule = {
    averaging: FIRST_AVERAGING,
    drift: DRIFT,
    target: 0,
    growth: TARGET_GROWTH,
    decay: TARGET_DECAY,
  };

  /** The relaxation has just been settled. `scale` is a typical difference of costs. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly scale: number,
  ) {
    relaxation.lagrangian.absorbTree(1);
  }

  get rounds(): number {
    return this.bounds.length;
  }

  get converged(): boolean {
    if (this.rounds === 0) return false;
    const { lagrangian } = this.relaxation;
    if (this.rounds >= MAX_ROUNDS || lagrangian.rows.count === 0) return true;
    const multiplier = lagrangian.meanMultiplier() || Infinity;
    return this.stepRule.target < MIN_TARGET * Math.min(multiplier, this.scale);
  }

  /** Whether recent gain and target are small, against both the gap to `cutoff` and all gain so far. */
  hasStalled(cutoff: number): boolean {
    const { best, rows } = this.relaxation.lagrangian;
    if (this.rounds < ROUNDS_BEFORE_LIFT && pricesSoftGroup(rows)) return false;
    const earlier = this.bounds.at(-STALL_ROUNDS) ?? -Infinity;
    const gap = cutoff - best;
    const gain = best - this.bounds[0];
    if (gap > WIDE_GAP_FACTOR * gain) return false;
    return Math.max(best - earlier, this.stepRule.target) < STALL_SHARE * Math.min(gap, gain);
  }

  *round(): Steps {
    const { relaxation, stepRule } = this;
    const { lagrangian } = relaxation;
    yield* relaxation.separate(this.rounds >= ROUNDS_BEFORE_CYCLES);
    if (this.rounds === 0) stepRule.target = FIRST_TARGET * this.scale * lagrangian.rows.count;
    this.bounds.push(lagrangian.best);
    yield* relaxation.ascend(STEPS_PER_ROUND, stepRule);
    if (this.rounds >= ROUNDS_BEFORE_LIFT && Number.isInteger(Math.log2(this.rounds)))
      yield* liftSoftRows(relaxation);
    stepRule.averaging = Math.max(LAST_AVERAGING, stepRule.averaging * AVERAGING_DECAY);
    yield relaxation.takeTicks();
  }
}
