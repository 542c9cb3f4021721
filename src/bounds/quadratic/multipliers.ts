import type { Steps } from '../../core/steps.js';
import { AugmentedLagrangian } from './augmented-lagrangian.js';
import type { DualPoint } from './certificate.js';
import type { Directions } from './directions.js';
import { Lbfgs } from './lbfgs.js';
import type { Program } from './program.js';

/** The share of a round over which multipliers are averaged, which evens out their swings. */
const AVERAGED_SHARE = 0.5;

/** The penalties are weakened by this for that share, so that the descents come nearer a minimum. */
const COOLING = 0.3;

export interface Effort {
  /** Stronger penalties move the multipliers faster, but leave the descents more to do. */
  strength: number;
  /** How often the multipliers move. */
  updates: number;
  /** Steps of L-BFGS before each move. */
  descents: number;
}

export interface Solution extends DualPoint {
  /** The Lagrangian's value: what the bound may reach on these rows. It is no bound itself. */
  estimate: number;
  /** Blocks of the core's vectors. */
  vectors: Float64Array[];
}

/** One round of the method of multipliers. Moves `multipliers` and `directions` in place. */
export function* moveMultipliers(
  program: Program,
  cost: Float64Array,
  multipliers: Float64Array,
  directions: Directions,
  { strength, updates, descents }: Effort,
): Steps<Solution> {
  const { core, size } = program;
  const coreCost = Float64Array.from(core, (e) => cost[e]);
  const lagrangian = new AugmentedLagrangian(program, coreCost, multipliers, directions.rank);
  const { moments } = lagrangian;
  yield 60 * multipliers.length;
  const optimiser = new Lbfgs(lagrangian, directions.toBlocks());
  yield 10 * optimiser.point.length;
  yield* lagrangian.fitTo(optimiser.point, strength);

  const averaged = Math.ceil(updates * AVERAGED_SHARE);
  const mean = new Float64Array(multipliers.length);
  const diagonal = new Float64Array(size);
  let estimate = 0;
  for (let update = 0; update < updates; update++) {
    if (update === updates - averaged) {
      yield* lagrangian.fitTo(optimiser.point, strength * COOLING);
    }
    yield* optimiser.descend(descents);
    multipliers.set(lagrangian.nextMultipliers);
    if (update < updates - averaged) continue;
    for (let k = 0; k < mean.length; k++) mean[k] += multipliers[k] / averaged;
    for (let i = 0; i < size; i++) diagonal[i] += moments.diagonal[i] / averaged;
    estimate += lagrangian.estimate / averaged;
  }
  directions.load(optimiser.point);
  yield 10 * optimiser.point.length;
  const { x, vectors } = moments;
  return { program, multipliers: mean, diagonal, x, estimate, vectors };
}
