import { listAt } from '../../core/lists.js';
import { addRowProducts, cell, WIDTH } from './kernels.js';
import type { Moments } from './moments.js';
import type { Program } from './program.js';

/** Added to the square of an edge's vector, and of a form's, so that no penalty grows unbounded. */
const EDGE_SOFTENING = 0.02;
const FORM_SOFTENING = 0.1;
/** The penalties of linear rows, and of products with cliques and sums, against a conflict's. */
const LINEAR_PENALTY = 2;
const CLIQUE_PENALTY = 1;
const SUM_PENALTY = 0.3;
/** A linear row's penalty falls with this power of its length. */
const LENGTH_POWER = 0.75;
/** The share of its curvature that a row counts for while its multiplier is 0. */
const IDLE_SHARE = 0.3;
/** The weights in the preconditioner of the products' and the linear rows' curvature. */
const PRODUCT_CURVATURE = 2;
const LINEAR_CURVATURE = 0.4;
const LEAST_CURVATURE = 0.1;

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
  { values, vectors }: Moments,
  multipliers: Float64Array,
  strength: number,
  penalties: Float64Array,
): Stiffness {
  const { size, lead, one, terms, pairs, sums, constant, sign } = program;
  const squares = new Float64Array(size + sums.start.length - 1);
  for (const block of vectors) addRowProducts(block, block, squares);
  // For each moment, the exclusive-or of its two vectors.
  const ends = new Int32Array(one);
  for (let i = 0; i < size; i++) {
    for (let k = pairs.start[i]; k < pairs.start[i + 1]; k++) ends[size + k] = i ^ pairs.items[k];
  }
  const ofProducts = new Float64Array(squares.length);
  const ofLinearRows = new Float64Array(size);

  for (let k = 0; k < penalties.length; k++) {
    const [begin, end, factor] = [terms.start[k], terms.start[k + 1], lead[k]];
    const share = multipliers[k] === 0 ? IDLE_SHARE : 1;
    if (factor === one) {
      penalties[k] = (strength * LINEAR_PENALTY) / Math.max(1, end - begin) ** LENGTH_POWER;
      for (let t = begin; t < end; t++) ofLinearRows[terms.items[t]] += share * penalties[k];
      continue;
    }
    // The square of the form's vector. The members of a clique are orthogonal.
    let square = constant[k] * constant[k];
    let length = 0;
    let weight = constant[k] === 0 ? 1 : CLIQUE_PENALTY;
    for (let t = begin; t < end; t++) {
      const partner = ends[terms.items[t]] ^ factor;
      square += squares[partner] + 2 * constant[k] * sign[k] * vectors[0][partner * WIDTH];
      length += partner < size ? 1 : sums.start[partner - size + 1] - sums.start[partner - size];
      if (partner >= size) weight = SUM_PENALTY;
    }
    square = Math.max(square, 0) + (length > 1 ? FORM_SOFTENING : EDGE_SOFTENING);
    const squaredLengths = (values[factor] + EDGE_SOFTENING) * square;
    penalties[k] = (strength * weight) / Math.sqrt(squaredLengths * Math.max(1, length));
    ofProducts[factor] += share * penalties[k] * square;
    for (let t = begin; t < end; t++) {
      ofProducts[ends[terms.items[t]] ^ factor] += share * penalties[k] * values[factor];
    }
  }
  for (let s = 0; size + s < squares.length; s++) {
    for (const member of listAt(sums, s)) ofProducts[member] += ofProducts[size + s];
  }
  return { ofProducts, ofLinearRows };
}

/** The penalties resist a move along an axis as much as the other vectors lie along it. */
export function fitPreconditioner(
  { vectors, diagonal, values }: Moments,
  { ofProducts, ofLinearRows }: Stiffness,
  preconditioner: Float64Array,
): void {
  const size = diagonal.length;
  const total = values.subarray(0, size).reduce((a, b) => a + b, Number.MIN_VALUE);
  const own = diagonal.map((entry, i) => {
    const linear = LINEAR_CURVATURE * ofLinearRows[i] * values[i] * (1 - values[i]);
    return 2 * Math.max(entry, LEAST_CURVATURE) + linear;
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
