import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import { solveFactorised } from './cholesky.js';

/** Rough axes are enough, as the descents go on from them. */
const INVERSE_ITERATIONS = 6;

/**
 * Orthonormal vectors near the lowest eigenvectors of the matrix with this Cholesky factor: the
 * directions in which the quadratic was concave before its shift.
 */
export function* concaveAxes(
  factor: Float64Array,
  size: number,
  count: number,
  random: Random,
): Steps<Float64Array[]> {
  const axes: Float64Array[] = [];
  while (axes.length < Math.min(count, size)) {
    const axis = new Float64Array(size).map(() => random.fraction() - 0.5);
    for (let iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      solveFactorised(factor, axis);
      for (const earlier of axes) {
        const overlap = innerProduct(earlier, axis);
        for (let i = 0; i < size; i++) axis[i] -= overlap * earlier[i];
      }
      const norm = Math.sqrt(innerProduct(axis, axis));
      if (!(norm > 0 && norm < Infinity)) return axes;
      for (let i = 0; i < size; i++) axis[i] /= norm;
      yield 2 * factor.length + 30 * size;
    }
    axes.push(axis);
  }
  return axes;
}

/** Unlike the kernels' `dot`, for any length. */
function innerProduct(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}
