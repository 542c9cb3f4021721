import type { Steps } from '../../core/steps.js';
import { WIDTH } from './kernels.js';
import type { Objective } from './lbfgs.js';
import { Moments } from './moments.js';
import { fitPenalties, fitPreconditioner } from './penalties.js';
import { addToMembers, formValue, type Program } from './program.js';

const TICKS_PER_ROW = 6;

/** The augmented Lagrangian of the program, as a function of the directions. */
export class AugmentedLagrangian implements Objective {
  readonly moments: Moments;
  readonly preconditioner: Float64Array;
  /** The multipliers that the last point suggests. */
  readonly nextMultipliers: Float64Array;
  /** The plain Lagrangian at the last point: an estimate of the optimum, and no bound. */
  estimate: number = 0;
  private readonly penalties: Float64Array;
  /** The derivatives by x and by the products. */
  private readonly slope: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly cost: Float64Array,
    private readonly multipliers: Float64Array,
    rank: number,
  ) {
    this.moments = new Moments(program, rank / WIDTH);
    this.preconditioner = new Float64Array(program.size * rank);
    this.nextMultipliers = multipliers.slice();
    this.penalties = new Float64Array(multipliers.length);
    this.weights = new Float64Array(program.pairs.items.length);
    this.slope = new Float64Array(program.size);
  }

  *evaluate(directions: Float64Array, gradient: Float64Array): Steps<number> {
    yield* this.moments.compute(directions);
    const value = this.weighMoments();
    yield TICKS_PER_ROW * this.multipliers.length + 2 * this.program.rows.members.items.length;
    yield* this.moments.differentiate(this.slope, this.weights, directions, gradient);
    return value;
  }

  /** Returns the value, and leaves its derivatives in `slope` and `weights`. */
  private weighMoments(): number {
    const { cost, multipliers, nextMultipliers, penalties, slope, weights } = this;
    const { rows, conflictOf } = this.program;
    const { x, products } = this.moments;
    let linear = 0;
    for (let i = 0; i < cost.length; i++) linear += cost[i] * x[i];
    slope.set(cost);
    let penalty = 0;
    let priced = 0;
    for (let k = 0; k < multipliers.length; k++) {
      const row = k - products.length;
      const slack = row < 0 ? products[k] : formValue(rows, row, x, 1);
      const isEquality = row < 0 ? conflictOf[k] >= 0 : row === 0;
      const old = multipliers[k];
      let next = old - penalties[k] * slack;
      if (next < 0 && !isEquality) next = 0;
      if (row < 0) weights[k] = -next;
      else if (next !== 0) addToMembers(rows, row, -next * rows.sign[row], slope);
      nextMultipliers[k] = next;
      penalty += ((next - old) * (next + old)) / penalties[k];
      priced += next * slack;
    }
    this.estimate = linear - priced;
    return linear + penalty / 2;
  }

  /** Fits the penalties and the preconditioner to a point. Comes before any `evaluate`. */
  *fitTo(directions: Float64Array, strength: number): Steps {
    const { program, moments, multipliers, penalties, preconditioner } = this;
    yield* moments.compute(directions);
    const stiffness = fitPenalties(program, moments, multipliers, strength, penalties);
    yield 4 * TICKS_PER_ROW * penalties.length;
    // The gradient is not needed, but the diagonal that comes with it is.
    this.weighMoments();
    yield* moments.differentiate(this.slope, this.weights, directions, preconditioner);
    fitPreconditioner(moments, stiffness, preconditioner);
    yield 6 * preconditioner.length;
  }
}
