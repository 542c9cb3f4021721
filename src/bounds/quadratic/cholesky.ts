import type { Steps } from '../../core/steps.js';

/** Where row i starts in a lower triangle that is stored row by row. */
export function rowStart(i: number): number {
  return (i * (i + 1)) / 2;
}

/**
 * Overwrites the lower triangle of a symmetric matrix with its Cholesky factor. Returns false if a
 * pivot is not positive. Rows go in twos and columns in twos, which halves the loads.
 */
export function* factorise(a: Float64Array, size: number): Steps<boolean> {
  for (let i = 0; i < size; i += 2) {
    const last = Math.min(i + 1, size - 1);
    if (last > i) eliminateTwoRows(a, i);
    for (let row = i; row <= last; row++) {
      for (let j = last > i ? i : 0; j <= row; j++) {
        const rest = remainder(a, rowStart(row), j);
        if (j === row && !(rest > 0)) return false;
        a[rowStart(row) + j] = j === row ? Math.sqrt(rest) : rest / a[rowStart(j) + j];
      }
    }
    yield (i * i) / 2 + 100;
  }
  return true;
}

/** Entry j of the row at `at`, less its inner product with row j over the columns before j. */
function remainder(a: Float64Array, at: number, j: number): number {
  const other = rowStart(j);
  let rest = a[at + j];
  for (let k = 0; k < j; k++) rest -= a[at + k] * a[other + k];
  return rest;
}

/** The factor's rows i and i + 1, in the columns before i, for an even i. */
function eliminateTwoRows(a: Float64Array, i: number): void {
  const upper = rowStart(i) | 0;
  const lower = rowStart(i + 1) | 0;
  for (let j = 0; j < i; j += 2) {
    const left = rowStart(j) | 0;
    const right = rowStart(j + 1) | 0;
    let upperLeft = a[upper + j];
    let upperRight = a[upper + j + 1];
    let lowerLeft = a[lower + j];
    let lowerRight = a[lower + j + 1];
    for (let k = 0; k < j; k++) {
      const ofUpper = a[(upper + k) | 0];
      const ofLower = a[(lower + k) | 0];
      const ofLeft = a[(left + k) | 0];
      const ofRight = a[(right + k) | 0];
      upperLeft -= ofUpper * ofLeft;
      upperRight -= ofUpper * ofRight;
      lowerLeft -= ofLower * ofLeft;
      lowerRight -= ofLower * ofRight;
    }
    upperLeft = a[upper + j] = upperLeft / a[left + j];
    lowerLeft = a[lower + j] = lowerLeft / a[left + j];
    a[upper + j + 1] = (upperRight - upperLeft * a[right + j]) / a[right + j + 1];
    a[lower + j + 1] = (lowerRight - lowerLeft * a[right + j]) / a[right + j + 1];
  }
}

/** Overwrites b with the solution of L Lᵀ x = b. */
export function solveFactorised(factor: Float64Array, b: Float64Array): void {
  for (let i = 0; i < b.length; i++) {
    const at = rowStart(i);
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= factor[at + k] * b[k];
    b[i] = rest / factor[at + i];
  }
  for (let i = b.length - 1; i >= 0; i--) {
    const at = rowStart(i);
    const value = (b[i] /= factor[at + i]);
    for (let k = 0; k < i; k++) b[k] -= factor[at + k] * value;
  }
}
