// The semidefinite program of a subproblem, by Douglas–Rachford splitting (ADMM). Y stands for
// zzᵀ, where z is a tree's 0/1 vector followed by a 1. It must lie in two sets, each easy to
// project on: the positive semidefinite matrices whose rows count n − 1 edges, and the matrices
// whose rows lie in the cones of the trees. Oliveira, Wolkowicz and Xu split the quadratic
// assignment problem in this way (Mathematical Programming Computation 10, 2018).

import type { Steps } from '../../core/steps.js';
import type { Subproblem } from '../../core/subproblem.js';
import { rowStart } from '../quadratic/cholesky.js';
import type { Dual } from './gilmore-lawler.js';
import { chooseInequalities, type Inequality } from './inequalities.js';
import { PositivePart } from './positive-part.js';
import { BARRED, TreeCones } from './tree-cones.js';

/** Over-relaxation, below 2. It makes the multipliers swing, which their running mean evens out. */
const RELAXATION = 1.9;
const AVERAGING = 0.4;
/** The cones' multipliers start from 0, and get this many sweeps at first; later, one a step. */
const FIRST_SWEEPS = 10;
/** A stiffer splitting finds the solution sooner, and its multipliers later. */
const STIFFNESS = 0.6;
const MAX_STIFFNESS_CHANGE = 1.5;
/** The constant's unit, against about 1 for an edge in doubt. */
const CONSTANT_UNIT = 0.5;
/** An edge that is nearly decided gets a finer unit, which speeds up its multipliers. */
const UNIT_POWER = 0.3;
const MIN_DOUBT = 0.05;

/** The matrices are square, of order m + 1, by rows; the last row and column are the constant's. */
export interface Iterate {
  /** Y. */
  primal: Float64Array;
  /** The multipliers that tie the two sets together. */
  dual: Float64Array;
  /** The cost of a unit of squared distance between the two sets. */
  stiffness: number;
  /** Those that shaped the multipliers: without them the splitting would be set far back. */
  inequalities: Inequality[];
}

export class Splitting {
  /** Of the program's value, after a step; not a bound. */
  estimate: number = -Infinity;
  private readonly size: number;
  /** Each entry of z is measured in a unit of its own, and so are the matrices below. */
  private readonly unit: Float64Array;
  private readonly primal: Float64Array;
  /** Divided by the stiffness. */
  private readonly dual: Float64Array;
  private readonly meanDual: Float64Array;
  private readonly work: Float64Array;
  private stiffness: number;
  private steps: number = 0;
  /** The unit vector along Σx − (n − 1), which is 0 on every tree. */
  private readonly normal: Float64Array;
  private readonly lean: Float64Array;
  private readonly row: Float64Array;
  private readonly cones: TreeCones;
  private readonly positivePart: PositivePart;

  /** `prices` is Infinity for two edges that no tree has together, and for an edge with itself. */
  constructor(
    private readonly subproblem: Subproblem,
    private readonly prices: Float64Array,
    { primal, dual, stiffness, inequalities }: Iterate,
  ) {
    const { n, m } = subproblem;
    const size = (this.size = m + 1);
    const x = Float64Array.from(
      { length: m },
      (_, e) => Math.min(Math.max(0, primal[e * size + m]), 1) || 0,
    );
    this.unit = Float64Array.of(...x.map(unitOf), CONSTANT_UNIT);
    this.stiffness = stiffness;
    this.primal = this.rescaled(primal, -1, 1);
    this.dual = this.rescaled(dual, 1, 1 / stiffness);
    this.meanDual = new Float64Array(size * size);
    this.work = new Float64Array(size * size);
    const normal = this.unit.map((unit, e) => (e < m ? unit : -(n - 1) * unit));
    const length = Math.sqrt(normal.reduce((sum, entry) => sum + entry * entry, 0));
    this.normal = normal.map((entry) => entry / length);
    this.lean = new Float64Array(size);
    this.row = new Float64Array(size);
    this.cones = new TreeCones(chooseInequalities(subproblem, x, inequalities), this.unit);
    this.positivePart = new PositivePart(size);
  }

  get iterate(): Iterate {
    const { primal, dual, stiffness } = this;
    return {
      primal: this.rescaled(primal, 1, 1),
      dual: this.rescaled(dual, -1, stiffness),
      stiffness,
      inequalities: this.cones.binding,
    };
  }

  *step(): Steps {
    const { size, primal, dual, meanDual, stiffness, cones } = this;
    const sweeps = this.steps++ === 0 ? FIRST_SWEEPS : 1;
    this.estimate = this.subproblem.chosenCost;
    for (let e = 0; e < size; e++) {
      if (e < size - 1) this.estimate += this.projectRow(e, sweeps);
      else this.projectUses(3 * sweeps);
      this.estimate += this.moveDual(e);
      if (e % 32 === 31) yield cones.takeTicks();
    }
    this.flatten(dual);
    yield 12 * size * size + cones.takeTicks();
    yield* this.positivePart.compute(this.work, primal);
    const share = Math.max(AVERAGING, 1 / this.steps);
    for (let at = 0; at < dual.length; at++) {
      dual[at] -= primal[at];
      meanDual[at] += share * (stiffness * dual[at] - meanDual[at]);
    }
  }

  /** Leaves edge e's projected row in `row`, and returns its cost. */
  private projectRow(e: number, sweeps: number): number {
    const { row, prices, primal, dual, unit, stiffness } = this;
    const { m, cost } = this.subproblem;
    const at = e * this.size;
    const perPrice = (0.5 * unit[e]) / stiffness;
    for (let f = 0; f < m; f++) {
      const entry = primal[at + f] - dual[at + f] - perPrice * unit[f] * prices[e * m + f];
      row[f] = entry > BARRED ? entry : BARRED;
    }
    // Two entries stand for x_e: that on the diagonal, and that of the constant.
    const onDiagonal = primal[at + e] - dual[at + e] - (cost[e] * unit[e] ** 2) / stiffness;
    const ofConstant = primal[at + m] - dual[at + m];
    const give = 1 / (1 / unit[e] ** 2 + 1 / unit[m] ** 2);
    const target = give * (onDiagonal / unit[e] + ofConstant / unit[m]);
    const use = this.cones.project(e, row, target, give, sweeps);
    let value = cost[e] * use;
    for (let f = 0; f < m; f++) if (row[f] > 0) value += 0.5 * prices[e * m + f] * unit[f] * row[f];
    row[e] = use / unit[e];
    row[m] = use / unit[m];
    return unit[e] * value;
  }

  /** The same for the constant's row, which is x itself and costs nothing. */
  private projectUses(sweeps: number): void {
    const { row, primal, dual, unit, size } = this;
    const m = size - 1;
    for (let f = 0; f < m; f++) row[f] = primal[m * size + f] - dual[m * size + f];
    row[m] = this.cones.project(m, row, 1 / unit[m], 0, sweeps) / unit[m];
  }

  /** Adds `row`, over-relaxed, to row e of the dual. Returns what the dual charged for it. */
  private moveDual(e: number): number {
    const { size, row, primal, dual } = this;
    let charge = 0;
    for (let f = 0, at = e * size; f < size; f++, at++) {
      charge += dual[at] * row[f];
      dual[at] += RELAXATION * row[f] + (1 - RELAXATION) * primal[at];
    }
    return this.stiffness * charge;
  }

  /**
   * Splits the symmetric part of a matrix into normal·leanᵀ + lean·normalᵀ, and a matrix that takes
   * the normal to 0, whose lower triangle goes to `work`.
   */
  private flatten(matrix: Float64Array): void {
    const { size, work, normal, lean } = this;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < i; j++) {
        const entry = (work[i * size + j] = 0.5 * (matrix[i * size + j] + matrix[j * size + i]));
        sum += entry * normal[j];
        lean[j] += entry * normal[i];
      }
      lean[i] = sum + (work[i * size + i] = matrix[i * size + i]) * normal[i];
    }
    let half = 0;
    for (let i = 0; i < size; i++) half += 0.5 * lean[i] * normal[i];
    for (let i = 0; i < size; i++) lean[i] -= half * normal[i];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) work[i * size + j] -= normal[i] * lean[j] + lean[i] * normal[j];
    }
  }

  /** Moves the stiffness towards that at which the two matrices are of a size. */
  balance(): void {
    const { size, work, primal, dual } = this;
    this.flatten(dual);
    let ofPrimal = 0;
    let ofDual = 0;
    for (let i = 0; i < size; i++) {
      ofPrimal += primal[i * size + i];
      ofDual -= work[i * size + i];
    }
    const ratio = (STIFFNESS * ofDual) / size / (ofPrimal / this.subproblem.n);
    const factor = Math.min(Math.max(ratio || 1, 1 / MAX_STIFFNESS_CHANGE), MAX_STIFFNESS_CHANGE);
    this.stiffness *= factor;
    for (let at = 0; at < dual.length; at++) dual[at] /= factor;
  }

  /** The mean multipliers of the last few steps, in the model's cost. */
  readDual(): Dual {
    const { size, work, normal, lean, meanDual, unit } = this;
    const squares = new Float64Array(rowStart(size));
    const transfers = new Float64Array(rowStart(size - 1));
    this.flatten(meanDual);
    for (let e = 0, at = 0; e < size; e++) {
      for (let f = 0; f <= e; f++, at++) {
        const perUnit = 1 / (unit[e] * unit[f]);
        squares[at] = -perUnit * work[e * size + f];
        if (e === size - 1) continue;
        // On trees, row e may lose any multiple of the normal: here, twice its lean.
        const skew = 0.5 * (meanDual[e * size + f] - meanDual[f * size + e]);
        transfers[at] = perUnit * (skew + normal[e] * lean[f] - lean[e] * normal[f]);
      }
    }
    return { squares, transfers };
  }

  /** The matrix times `factor`, and each entry times this power of its two units. */
  private rescaled(matrix: Float64Array, power: 1 | -1, factor: number): Float64Array {
    const { size } = this;
    const scale = this.unit.map((unit) => unit ** power);
    const result = new Float64Array(size * size);
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < size; j++, at++) result[at] = matrix[at] * factor * scale[i] * scale[j];
    }
    return result;
  }
}

function unitOf(use: number): number {
  return ((use * (1 - 0.7 * use) + MIN_DOUBT) / 0.3) ** UNIT_POWER;
}
