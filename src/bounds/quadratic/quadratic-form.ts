import { listAt } from '../../graph/lists.js';
import { FREE } from '../../graph/graph.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import { rowStart } from './cholesky.js';
import type { Form } from './constraints.js';
import type { Program } from './program.js';

/**
 * q(x) = constant + linear·x + Σ_{i ≠ j} matrix_ij x_i x_j, with i and j in the core. But for
 * rounding, it is at most the cost of x on every wanted tree.
 */
export interface QuadraticForm {
  constant: number;
  /** For each edge of the model. */
  linear: Float64Array;
  /** The lower triangle, row by row; its diagonal is 0. */
  matrix: Float64Array;
  /** The part of each core edge's linear coefficient that arose as one of x_i². */
  squares: Float64Array;
  /** At least the sum of the sizes of all that was added to the costs to get the coefficients. */
  mass: number;
}

/** Takes each conflict and each product, times its multiplier, off the cost. */
export function* buildQuadraticForm(
  program: Program,
  cost: Float64Array,
  multipliers: Float64Array,
): Steps<QuadraticForm> {
  const { size, core, place, state, pairs, forms, constraintOf } = program;
  const charges = productCharges(program, multipliers);
  const linear = cost.map((c, e) => (place[e] < 0 && state[e] === FREE ? c - charges[e] : c));
  const matrix = new Float64Array(rowStart(size));
  const squares = new Float64Array(size);
  const factors = Array.from({ length: size + forms.count }, (_, i) => {
    if (i < size) return { constant: 0, sign: 1, members: Int32Array.of(i) };
    const s = i - size;
    return { constant: forms.constant[s], sign: forms.sign[s], members: listAt(forms.members, s) };
  });
  yield 100 * factors.length + 10 * multipliers.length + matrix.length;

  let constant = 0;
  let mass = 0;
  let ticks = 0;
  for (let first = 0; first < factors.length; first++) {
    for (let k = pairs.start[first]; k < pairs.start[first + 1]; k++) {
      const weight = -multipliers[k];
      const constraint = constraintOf[k];
      if (constraint && weight > 0) throw new Error('an inequality has a negative multiplier');
      mass +=
        Math.abs(weight) * (constraint ? norm(constraint.factor!) * norm(constraint.form) : 1);
      const a = factors[first];
      const b = factors[pairs.items[k]];
      constant += weight * a.constant * b.constant;
      for (const j of b.members) linear[core[j]] += weight * a.constant * b.sign;
      for (const i of a.members) {
        linear[core[i]] += weight * a.sign * b.constant;
        for (const j of b.members) {
          if (i === j) squares[i] += weight * a.sign * b.sign;
          else matrix[rowStart(Math.max(i, j)) + Math.min(i, j)] += (weight * a.sign * b.sign) / 2;
        }
      }
      ticks += 50 + 10 * a.members.length * b.members.length;
    }
    if (ticks > STEP_TICKS) {
      yield ticks;
      ticks = 0;
    }
  }
  squares.forEach((square, i) => (linear[core[i]] += square));
  return { constant, linear, matrix, squares, mass };
}

/** At least the sum of the sizes of the coefficients, also with edges fixed. */
function norm({ constant, edges }: Form): number {
  return Math.abs(constant) + edges.length;
}

/**
 * For each edge f, what its cost falls by if the products leave it out. A term −x_f may just be
 * dropped from a form. A term +x_f, times a factor of at most 1, gives way to x_f itself.
 */
export function productCharges(
  { place, constraintOf }: Program,
  multipliers: Float64Array,
): Float64Array {
  const ofForm = new Map<Form, number>();
  constraintOf.forEach((product, k) => {
    if (!product?.factor || product.form.kind !== 'tree' || product.form.sign < 0) return;
    ofForm.set(product.form, (ofForm.get(product.form) ?? 0) + multipliers[k]);
  });
  const charges = new Float64Array(place.length);
  for (const [form, charge] of ofForm) for (const e of form.edges) charges[e] += charge;
  return charges;
}

/** For each edge, what the linear rows pay for its use. */
export function rowPrices(
  { place, pairs, constraintOf }: Program,
  multipliers: Float64Array,
): Float64Array {
  const prices = new Float64Array(place.length);
  for (let k = pairs.items.length; k < multipliers.length; k++) {
    const { sign, edges } = constraintOf[k]!.form;
    if (multipliers[k] !== 0) for (const e of edges) prices[e] += sign * multipliers[k];
  }
  return prices;
}
