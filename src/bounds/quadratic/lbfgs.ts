import type { Steps } from '../../core/steps.js';
import { addScaled, dot } from './kernels.js';

/** Steps remembered: more give better directions, and each costs four passes over the point. */
const MEMORY = 3;
/** The share of the predicted fall that a step must achieve (Armijo's rule). */
const SUFFICIENT_FALL = 1e-4;
const MAX_BACKTRACKS = 12;

export interface Objective {
  /** Returns the value, and writes the gradient. */
  evaluate(point: Float64Array, gradient: Float64Array): Steps<number>;
  /** An estimate of the inverse of the Hessian's diagonal. */
  readonly preconditioner: Float64Array;
}

interface Secant {
  step: Float64Array;
  gradientChange: Float64Array;
  curvature: number;
  weight: number;
}

/** Preconditioned L-BFGS. Its memory outlasts a call, as new multipliers change the Hessian little. */
export class Lbfgs {
  private gradient: Float64Array;
  private trial: Float64Array;
  private trialGradient: Float64Array;
  private readonly direction: Float64Array;
  /** The newest first. */
  private readonly secants: Secant[] = [];
  private scale: number = 1;

  constructor(
    private readonly objective: Objective,
    public point: Float64Array,
  ) {
    this.gradient = new Float64Array(point.length);
    this.trial = new Float64Array(point.length);
    this.trialGradient = new Float64Array(point.length);
    this.direction = new Float64Array(point.length);
  }

  /** The objective was last evaluated at `point` when this ends. */
  *descend(iterations: number): Steps {
    const { objective, direction } = this;
    let value = yield* objective.evaluate(this.point, this.gradient);
    for (let iteration = 0; iteration < iterations; iteration++) {
      yield* this.findDirection();
      const slope = dot(direction, this.gradient);
      let length = 1;
      for (let backtracks = 0; ; backtracks++) {
        addScaled(this.point, -length, direction, this.trial);
        const trialValue = yield* objective.evaluate(this.trial, this.trialGradient);
        const predicted = length * slope;
        if (trialValue <= value - SUFFICIENT_FALL * predicted) {
          value = trialValue;
          break;
        }
        if (backtracks === MAX_BACKTRACKS) {
          this.secants.length = 0;
          yield* objective.evaluate(this.point, this.gradient);
          return;
        }
        const parabolaMinimum = predicted / (2 * (trialValue - value + predicted));
        length *= parabolaMinimum > 0.1 ? Math.min(parabolaMinimum, 0.5) : 0.1;
      }
      this.acceptTrial();
      yield 5 * direction.length;
    }
  }

  /** The two-loop recursion. */
  private *findDirection(): Steps {
    const { direction, secants, gradient } = this;
    let source = gradient;
    for (const secant of secants) {
      secant.weight = dot(secant.step, source) / secant.curvature;
      addScaled(source, -secant.weight, secant.gradientChange, direction);
      source = direction;
    }
    precondition(source, this.scale, this.objective.preconditioner, direction);
    yield (1 + secants.length) * direction.length;
    for (let k = secants.length - 1; k >= 0; k--) {
      const { step, gradientChange, curvature, weight } = secants[k];
      addScaled(direction, weight - dot(gradientChange, direction) / curvature, step, direction);
    }
    yield secants.length * direction.length;
  }

  private acceptTrial(): void {
    const { point, trial, gradient, trialGradient, secants } = this;
    const oldest = secants.length === MEMORY ? secants.pop() : undefined;
    const step = oldest?.step ?? new Float64Array(point.length);
    const gradientChange = oldest?.gradientChange ?? new Float64Array(point.length);
    addScaled(trial, -1, point, step);
    addScaled(trialGradient, -1, gradient, gradientChange);
    const curvature = dot(step, gradientChange);
    if (curvature > 0) {
      secants.unshift({ step, gradientChange, curvature, weight: 0 });
      this.scale = curvature / weightedSquare(gradientChange, this.objective.preconditioner);
    }
    this.point = trial;
    this.trial = point;
    this.gradient = trialGradient;
    this.trialGradient = gradient;
  }
}

function precondition(a: Float64Array, scale: number, by: Float64Array, to: Float64Array): void {
  for (let j = 0; j < a.length; j += 2) {
    to[j] = scale * by[j] * a[j];
    to[j + 1] = scale * by[j + 1] * a[j + 1];
  }
}

function weightedSquare(a: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j += 2) {
    sum += weights[j] * a[j] * a[j] + weights[j + 1] * a[j + 1] * a[j + 1];
  }
  return sum;
}
