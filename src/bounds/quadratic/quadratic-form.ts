import { listAt } from '../../core/lists.js';
import { FREE } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { rowStart } from './cholesky.js';
import { type Form, NO_EDGE } from './constraints.js';
import { type Program, subtractRow } from './program.js';

/**
 * q(x) = linear·x + Σ_{i ≠ j} matrix_ij x_i x_j, with i and j in the core. But for rounding, it is
 * at most the cost of x on every wanted tree.
 */
export interface QuadraticForm {
  /** For each edge of the model. */
  linear: Float64Array;
  /** The lower triangle, row by row; its diagonal is 0. */
  matrix: Float64Array;
  /** The part of each core edge's linear coefficient that arose as one of x_i². */
  squares: Float64Array;
  /** The sum of the sizes of all that was added to the costs to get the coefficients. */
  mass: number;
}

/** Takes each conflict and each product, times its multiplier, off the cost. */
export function* buildQuadraticForm(
  program: Program,
  cost: Float64Array,
  multipliers: Float64Array,
): Steps<QuadraticForm> {
  const { size, core, place, state, one, lead, pairs, sums, conflicts, constraints } = program;
  const weights = new Float64Array(one + 1);
  let mass = 0;
  for (let k = 0; k < multipliers.length; k++) {
    if (lead[k] === one) continue;
    const isConflict = k < conflicts.length;
    if (!isConflict && multipliers[k] < 0) throw new Error('an inequality has a negative price');
    const length = isConflict ? 1 : constraints[k - conflicts.length].form.edges.length;
    mass += Math.abs(multipliers[k]) * (Math.abs(program.constant[k]) + length);
    subtractRow(program, k, multipliers[k], weights);
  }
  yield 20 * multipliers.length;

  const charges = productCharges(program, multipliers);
  const linear = cost.map((c, e) => (place[e] < 0 && state[e] === FREE ? c - charges[e] : c));
  const matrix = new Float64Array(rowStart(size));
  const squares = new Float64Array(size);
  const addProduct = (i: number, j: number, weight: number): void => {
    if (i === j) squares[i] += weight;
    else matrix[rowStart(Math.max(i, j)) + Math.min(i, j)] += weight / 2;
  };
  for (let i = 0; i < size; i++) {
    for (let k = pairs.start[i]; k < pairs.start[i + 1]; k++) {
      const j = pairs.items[k];
      if (j < size) addProduct(i, j, weights[size + k]);
      else for (const member of listAt(sums, j - size)) addProduct(i, member, weights[size + k]);
    }
    linear[core[i]] += weights[i] + squares[i];
  }
  yield 20 * (one + cost.length) + matrix.length;
  return { linear, matrix, squares, mass };
}

/**
 * For each edge f, what its cost falls by if the products leave it out. A term −x_e x_f may just
 * be dropped from a product, but a term +x_e x_f gives way to x_f, which is no smaller.
 */
export function productCharges(
  { place, conflicts, constraints }: Program,
  multipliers: Float64Array,
): Float64Array {
  const ofForm = new Map<Form, number>();
  constraints.forEach(({ factor, form }, k) => {
    if (factor === NO_EDGE || form.sign < 0) return;
    ofForm.set(form, (ofForm.get(form) ?? 0) + multipliers[conflicts.length + k]);
  });
  const charges = new Float64Array(place.length);
  for (const [form, charge] of ofForm) for (const e of form.edges) charges[e] += charge;
  return charges;
}

/** For each edge, what the linear rows pay for its use. */
export function rowPrices(program: Program, multipliers: Float64Array): Float64Array {
  const prices = new Float64Array(program.place.length);
  program.constraints.forEach(({ factor, form }, k) => {
    if (factor !== NO_EDGE) return;
    const price = form.sign * multipliers[program.conflicts.length + k];
    for (const e of form.edges) prices[e] += price;
  });
  return prices;
}
