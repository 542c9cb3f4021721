import type { Steps } from '../core/steps.js';
import { T } from '../core/tune.js';
import type { Pace, Relaxation } from './relaxation.js';

/** Steps between two searches for violated rows. */
export const STEPS_PER_ROUND = T('RSTEPS', 10);
const MOST_ROUNDS = T('RROUNDS', 300);
/** The ascent has converged when its aim has shrunk to this share of a typical multiplier. */
const LEAST_AIM = T('RLEAST', 1e-4);
const FIRST_AVERAGING = T('RA0', 0.2);
const LAST_AVERAGING = T('RA1', 0.02);
const AVERAGING_DECAY = T('RAD', 0.96);
const GROWTH = T('RG', 1.15),
  DECAY = T('RD', 0.96);

/** The long ascent from zero multipliers, a round at a time so that callers can work in between. */
export class RootAscent {
  rounds: number = 0;
  private readonly pace: Pace = {
    averaging: FIRST_AVERAGING,
    aim: 0,
    growth: GROWTH,
    decay: DECAY,
  };

  /** The relaxation has just been settled. `scale` is a typical difference of costs. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly scale: number,
  ) {
    relaxation.lagrangian.absorbTree(1);
  }

  get converged(): boolean {
    if (this.rounds === 0) return false;
    const { lagrangian } = this.relaxation;
    if (this.rounds >= MOST_ROUNDS || lagrangian.rows.count === 0) return true;
    return this.pace.aim < LEAST_AIM * (lagrangian.meanMultiplier() || this.scale);
  }

  *round(): Steps {
    const { relaxation, pace } = this;
    yield* relaxation.separate();
    if (this.rounds++ === 0) pace.aim = 0.02 * this.scale * relaxation.lagrangian.rows.count;
    yield* relaxation.ascend(STEPS_PER_ROUND, pace);
    pace.averaging = Math.max(LAST_AVERAGING, pace.averaging * AVERAGING_DECAY);
    yield relaxation.takeTicks();
  }
}
