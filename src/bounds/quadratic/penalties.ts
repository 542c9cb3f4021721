import { addRowProducts, cell, WIDTH } from './kernels.js';
import type { Moments } from './moments.js';
import { addToMembers, type CoreForms, type Program } from './program.js';

/** Added to the square of an edge's vector, and of a form's, so that no penalty grows unbounded. */
const EDGE_SOFTENING = 0.02;
const FORM_SOFTENING = 0.1;
/** The penalties of a linear row, and of a product for each form in it, against a conflict's. */
const LINEAR_PENALTY = 1.5;
const FORM_PENALTY = 0.8;
/** A form's penalty falls with this power of its length. */
const FORM_POWER = 0.75;
/** A linear row's penalty falls with this power of its length. */
const LENGTH_POWER = 0.75;
/** The share of its curvature that a row counts for while its multiplier is 0. */
const IDLE_SHARE = 0.3;
/** The weights in the preconditioner of the products' and the linear rows' curvature. */
const PRODUCT_CURVATURE = 2;
const LINEAR_CURVATURE = 0.4;
const MIN_CURVATURE = 0.3;

/** For each vector, the trace of its part of the Hessian of the penalties. */
export interface Stiffness {
  ofProducts: Float64Array;
  ofLinearRows: Float64Array;
}

/**
 * Writes a penalty for each row. A product is the inner product of two vectors, and is penalised
 * the more the shorter they are, or its multiplier would hardly move.
 */
export function fitPenalties(
  program: Program,
  { vectors }: Moments,
  multipliers: Float64Array,
  strength: number,
  penalties: Float64Array,
): Stiffness {
  const { size, pairs, forms, rows } = program;
  const squares = new Float64Array(size + forms.count);
  for (const block of vectors) addRowProducts(block, block, squares);
  const weights = squares.map((square, i) => {
    if (i < size) return 1 / Math.sqrt(square + EDGE_SOFTENING);
    const forLength = lengthOf(forms, i - size) ** FORM_POWER;
    return FORM_PENALTY / (forLength * Math.sqrt(square + FORM_SOFTENING));
  });
  const curvature = (k: number): number => penalties[k] * (multipliers[k] === 0 ? IDLE_SHARE : 1);

  const ofProducts = new Float64Array(squares.length);
  for (let i = 0; i < squares.length; i++) {
    for (let k = pairs.start[i]; k < pairs.start[i + 1]; k++) {
      const j = pairs.items[k];
      penalties[k] = strength * weights[i] * weights[j];
      ofProducts[i] += curvature(k) * squares[j];
      ofProducts[j] += curvature(k) * squares[i];
    }
  }
  for (let s = 0; s < forms.count; s++) addToMembers(forms, s, ofProducts[size + s], ofProducts);

  const ofLinearRows = new Float64Array(size);
  for (let row = 0; row < rows.count; row++) {
    const k = pairs.items.length + row;
    penalties[k] = (strength * LINEAR_PENALTY) / lengthOf(rows, row) ** LENGTH_POWER;
    addToMembers(rows, row, curvature(k), ofLinearRows);
  }
  return { ofProducts, ofLinearRows };
}

function lengthOf({ members }: CoreForms, s: number): number {
  return Math.max(1, members.start[s + 1] - members.start[s]);
}

/** The penalties resist a move along an axis as much as the other vectors lie along it. */
export function fitPreconditioner(
  { vectors, diagonal, x }: Moments,
  { ofProducts, ofLinearRows }: Stiffness,
  preconditioner: Float64Array,
): void {
  const size = diagonal.length;
  const total = x.reduce((a, b) => a + b, Number.MIN_VALUE);
  const own = diagonal.map((entry, i) => {
    const linear = LINEAR_CURVATURE * ofLinearRows[i] * x[i] * (1 - x[i]);
    return 2 * Math.max(entry, MIN_CURVATURE) + linear;
  });
  for (let c = 0; c < vectors.length * WIDTH; c++) {
    const block = vectors[Math.floor(c / WIDTH)];
    let mass = 0;
    for (let at = c % WIDTH; at < size * WIDTH; at += WIDTH) mass += block[at] * block[at];
    const share = (PRODUCT_CURVATURE * mass) / total;
    for (let i = 0; i < size; i++) {
      preconditioner[cell(size, i, c)] = 1 / (own[i] + share * ofProducts[i]);
    }
  }
}
