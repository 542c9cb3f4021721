import type { Steps } from '../core/steps.js';
import type { Pace, Relaxation } from './relaxation.js';

/** Steps between two searches for violated rows. */
export const STEPS_PER_ROUND = 8;
const MOST_ROUNDS = 400;
/** The first aim, for each violated row, as a share of the cost scale. */
const FIRST_AIM = 0.02;
/** The aim is multiplied by these after a step that raises the bound, and one that does not. */
const AIM_GROWTH = 1.1;
const AIM_DECAY = 0.93;
/** The ascent has converged when its aim has shrunk to this share of a typical multiplier. */
const LEAST_AIM = 1e-4;
/** The newest tree's share of the average: large adapts quickly, small converges further. */
const FIRST_AVERAGING = 0.25;
const LAST_AVERAGING = 0.02;
const AVERAGING_DECAY = 0.96;
/** See `Lagrangian.iterate`. */
const DRIFT = 0.7;
/** Cycles found before the average has settled are mostly noise. */
const ROUNDS_BEFORE_CYCLES = 3;
/** Branching does better once this many rounds together close less than this share of the gap. */
const STALL_ROUNDS = 4;
const STALL_SHARE = 0.04;
/** Unless the gap is this many times the gain so far: then a slow climb may have far to go. */
const WIDE_GAP_FACTOR = 3;

/** The long ascent from zero multipliers, a round at a time so that callers can work in between. */
export class RootAscent {
  /** The bound before each round. */
  private readonly bounds: number[] = [];
  private readonly pace: Pace = {
    averaging: FIRST_AVERAGING,
    drift: DRIFT,
    aim: 0,
    growth: AIM_GROWTH,
    decay: AIM_DECAY,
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
    if (this.rounds >= MOST_ROUNDS || lagrangian.rows.count === 0) return true;
    const multiplier = lagrangian.meanMultiplier() || Infinity;
    return this.pace.aim < LEAST_AIM * Math.min(multiplier, this.scale);
  }

  /** Whether recent gain and aim are small, against both the gap to `cutoff` and all gain so far. */
  hasStalled(cutoff: number): boolean {
    const { best } = this.relaxation.lagrangian;
    const earlier = this.bounds.at(-STALL_ROUNDS) ?? -Infinity;
    const gap = cutoff - best;
    const gain = best - this.bounds[0];
    if (gap > WIDE_GAP_FACTOR * gain) return false;
    return Math.max(best - earlier, this.pace.aim) < STALL_SHARE * Math.min(gap, gain);
  }

  *round(): Steps {
    const { relaxation, pace } = this;
    const { lagrangian } = relaxation;
    yield* relaxation.separate(this.rounds >= ROUNDS_BEFORE_CYCLES);
    if (this.rounds === 0) pace.aim = FIRST_AIM * this.scale * lagrangian.rows.count;
    this.bounds.push(lagrangian.best);
    yield* relaxation.ascend(STEPS_PER_ROUND, pace);
    pace.averaging = Math.max(LAST_AVERAGING, pace.averaging * AVERAGING_DECAY);
    yield relaxation.takeTicks();
  }
}
