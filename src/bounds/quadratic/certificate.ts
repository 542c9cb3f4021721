import type { Steps } from '../../core/steps.js';
import { factorise, rowStart, solveFactorised } from './cholesky.js';
import type { Program } from './program.js';
import { buildQuadraticForm, type QuadraticForm, rowPrices } from './quadratic-form.js';
import type { Tangent } from './scaled-costs.js';

/** Keeps the matrix clear of singular, where the tangent's point would run far off. */
const LEAST_SHIFT = 1e-7;
/** A shift this large leaves nothing of the bound. */
const GREATEST_SHIFT = 1e6;
/** The ratio between the shifts that are tried: a finer one costs more factorisations. */
const SHIFT_RATIO = 1.5;
/** The ratio grows by this with each try, to find a distant shift soon. */
const INJECT = 8;
const RATIO_GROWTH = 1.1;
/** Limits how much more of the shift an edge takes for being nearly decided. */
const LEAST_VARIANCE = 0.01;
const VARIANCE_POWER = 0.25;

/** Multipliers as the optimiser found them. Nothing here needs to be accurate to be safe. */
export interface DualPoint {
  program: Program;
  multipliers: Float64Array;
  /** For each core edge, the multiplier of x_i² = x_i. */
  diagonal: Float64Array;
  /** The use of each core edge. */
  x: Float64Array;
}

/** Turns multipliers into tangents of a quadratic whose convexity is proved. */
export class Certifier {
  /** The last shift that was needed, where the next search starts. */
  shift: number = 0.01;
  axes: Float64Array[] = [];

  constructor(
    private readonly nodes: number,
    private readonly cost: Float64Array,
  ) {}

  /** Passes on a tangent for each shift of the diagonal that proves large enough. */
  *certify(dual: DualPoint, use: (tangent: Tangent) => void): Steps {
    const { program, multipliers, x } = dual;
    const form = yield* buildQuadraticForm(program, this.cost, multipliers);
    const prices = rowPrices(program, multipliers);
    const factor = new Float64Array(form.matrix.length);
    // Shifting entry i costs x_i (1 − x_i), so edges that are nearly decided take more of it.
    const shares = x.map((use) => (Math.abs(use * (1 - use)) + LEAST_VARIANCE) ** -VARIANCE_POWER);
    const passed = new Float64Array(factor.length);
    let [hasFailed, hasPassed] = [false, false];
    let shift = Math.max(this.shift / SHIFT_RATIO, LEAST_SHIFT);
    for (let ratio = SHIFT_RATIO; !(hasFailed && hasPassed) && shift < GREATEST_SHIFT;) {
      const diagonal = dual.diagonal.map((entry, i) => entry + form.squares[i] + shift * shares[i]);
      factor.set(form.matrix);
      diagonal.forEach((entry, i) => (factor[rowStart(i) + i] = entry));
      if (yield* factorise(factor, program.size)) {
        // The minimum of the Lagrangian with the linear rows priced too.
        const point = diagonal.map((entry, i) => {
          const e = program.core[i];
          return (entry + prices[e] - form.linear[e]) / 2;
        });
        solveFactorised(factor, point);
        if (INJECT) passed.set(factor);
        const tangent = this.tangentAt(point, program, form, diagonal);
        if (Number.isFinite(tangent.constant)) use(tangent);
        yield 5 * factor.length + 500 * this.cost.length;
        hasPassed = true;
        this.shift = shift;
        if (shift <= LEAST_SHIFT) break;
        shift /= ratio;
      } else {
        hasFailed = true;
        shift *= ratio;
      }
      ratio *= RATIO_GROWTH;
    }
    this.axes = [];
    if (!hasPassed) return;
    for (let z = 0; z < INJECT; z++) {
      const v = x.map(() => Math.random() - 0.5);
      const d = (a: Float64Array, b: Float64Array): number => a.reduce((s, t, i) => s + t * b[i], 0);
      for (let it = 0; it < 6; it++) {
        solveFactorised(passed, v);
        for (const u of this.axes) { const t = d(u, v); u.forEach((w, i) => (v[i] -= t * w)); }
        const norm = Math.sqrt(d(v, v));
        v.forEach((w, i) => (v[i] = w / norm));
        yield 2 * passed.length;
      }
      this.axes.push(v);
    }
  }

  /**
   * With A the form's matrix on this diagonal, whose factorisation has succeeded, the tangent of
   * (linear − diagonal)·x + xᵀAx at any point. docs/quadratic-bound.md derives the margin.
   */
  private tangentAt(
    point: Float64Array,
    { size, core, pairs }: Program,
    { constant: base, linear, matrix, mass }: QuadraticForm,
    diagonal: Float64Array,
  ): Tangent {
    const image = point.map((value, i) => diagonal[i] * value);
    for (let i = 0; i < size; i++) {
      const at = rowStart(i);
      for (let j = 0; j < i; j++) {
        image[i] += matrix[at + j] * point[j];
        image[j] += matrix[at + j] * point[i];
      }
    }
    const slope = linear.slice();
    let constant = base;
    let trace = 0;
    let reach = 1;
    let squaredDistance = 0;
    for (let i = 0; i < size; i++) {
      slope[core[i]] += 2 * image[i] - diagonal[i];
      constant -= point[i] * image[i];
      trace += diagonal[i];
      reach = Math.max(reach, Math.abs(point[i]));
      squaredDistance += (1 + Math.abs(point[i])) ** 2;
    }
    const dearest = this.cost.reduce((a, b) => Math.max(a, b), 1);
    const sizes = (this.nodes + 2) * dearest + 8 * reach * reach * (mass + trace);
    const operations = 4 * (pairs.items.length + size) + this.nodes + 16;
    const margin = Number.EPSILON * (operations * sizes + (size + 2) * trace * squaredDistance);
    return { constant: constant - margin, slope };
  }
}
