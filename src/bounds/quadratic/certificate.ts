import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import { factorise, rowStart, solveFactorised } from './cholesky.js';
import { concaveAxes } from './concave-axes.js';
import type { Program } from './program.js';
import { buildQuadraticForm, type QuadraticForm, rowPrices } from './quadratic-form.js';
import type { Tangent } from './scaled-costs.js';

/** Keeps the matrix clear of singular, where the tangent's point would run far off. */
const MIN_SHIFT = 1e-7;
/** A shift this large leaves nothing of the bound. */
const GREATEST_SHIFT = 1e6;
/** The shift grows by this ratio until it suffices. */
const RISE = 2;
/** Then it falls by this one, and by its root after a failure. */
const FALL = 0.6;
const MAX_FAILED_FALLS = 2;
const MAX_FALLS = 5;
/** How much of what a fall takes from the lowest axis is given back to its heaviest entries. */
const GIVEN_BACK = 1.2;
/** Limits how much more of the shift an edge takes for being nearly decided. */
const MIN_VARIANCE = 0.01;
/** 0 would shift all entries alike. */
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

  constructor(
    private readonly nodes: number,
    private readonly cost: Float64Array,
    private readonly random: Random,
  ) {}

  /**
   * Passes on a tangent for each shift of the diagonal that proves large enough. Returns the
   * Cholesky factor for the least of them.
   */
  *certify(dual: DualPoint, use: (tangent: Tangent) => void): Steps<Float64Array | null> {
    const { program, multipliers, x } = dual;
    const form = yield* buildQuadraticForm(program, this.cost, multipliers);
    const prices = rowPrices(program, multipliers);
    // Shifting entry i costs x_i (1 − x_i), so edges that are nearly decided take more of it.
    const shares = x.map((xi) => (Math.abs(xi * (1 - xi)) + MIN_VARIANCE) ** -VARIANCE_POWER);
    const attempt = (base: Float64Array, shift: number): Steps<Float64Array | null> => {
      const diagonal = base.map((entry, i) => entry + shift * shares[i]);
      const { core, wholeForms, pairs } = program;
      const origin = { core, wholeForms, pairs, multipliers, diagonal };
      return this.tryDiagonal(program, form, prices, diagonal, (tangent) =>
        use({ ...tangent, origin }),
      );
    };

    let base: Float64Array = dual.diagonal.map((entry, i) => entry + form.squares[i]);
    let factor = yield* attempt(base, this.shift);
    while (factor === null) {
      if (this.shift > GREATEST_SHIFT) return null;
      this.shift *= RISE;
      factor = yield* attempt(base, this.shift);
    }
    // Often a few edges are to blame for most of the shift. They keep it while the rest lose it.
    let failures = 0;
    for (let falls = 0; falls < MAX_FALLS && failures < MAX_FAILED_FALLS; falls++) {
      const shift = this.shift * FALL ** (1 / (1 + failures));
      const axes: Float64Array[] = yield* concaveAxes(factor, program.size, 1, this.random);
      if (axes.length === 0 || shift < MIN_SHIFT) break;
      const raised = giveBack(base, axes[0], shares, this.shift - shift);
      const lower: Float64Array | null = yield* attempt(raised, shift);
      if (lower === null) failures++;
      else [factor, base, this.shift] = [lower, raised, shift];
    }
    return factor;
  }

  /** Returns the Cholesky factor of the form's matrix on this diagonal, if it has one. */
  private *tryDiagonal(
    program: Program,
    form: QuadraticForm,
    prices: Float64Array,
    diagonal: Float64Array,
    use: (tangent: Tangent) => void,
  ): Steps<Float64Array | null> {
    const factor = form.matrix.slice();
    diagonal.forEach((entry, i) => (factor[rowStart(i) + i] = entry));
    yield factor.length;
    if (!(yield* factorise(factor, program.size))) return null;
    // The minimum of the Lagrangian with the linear rows priced too.
    const point = diagonal.map((entry, i) => {
      const e = program.core[i];
      return (entry + prices[e] - form.linear[e]) / 2;
    });
    solveFactorised(factor, point);
    yield 2 * factor.length;
    const tangent = this.tangentAt(point, program, form, diagonal);
    yield 2 * factor.length;
    if (Number.isFinite(tangent.constant)) use(tangent);
    yield 500 * this.cost.length;
    return factor;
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

/** Raises the diagonal where the axis is heavy, to make up along it for a fall of the shift. */
function giveBack(
  diagonal: Float64Array,
  axis: Float64Array,
  shares: Float64Array,
  fall: number,
): Float64Array {
  const lost = axis.reduce((sum, value, i) => sum + fall * shares[i] * value ** 2, 0);
  const concentration = axis.reduce((sum, value) => sum + value ** 4, 0);
  return diagonal.map((entry, i) => entry + (GIVEN_BACK * lost * axis[i] ** 2) / concentration);
}
