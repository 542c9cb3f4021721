// The inner loops. A matrix with one row for each vector is stored in blocks of WIDTH columns, so
// that a row of a block fits the registers and a whole block the cache.
import type { Lists } from '../../graph/lists.js';

/**
 * The loops are unrolled for this width, and write `<< 3` for times WIDTH. They mask indices with
 * 0xfffff, which changes none but tells the compiler that the arithmetic cannot overflow.
 */
export const WIDTH = 8;

/** Adds this block's share of each pair's inner product to `products`. */
export function addInnerProducts(block: Float64Array, pairs: Lists, products: Float64Array): void {
  const { start, items } = pairs;
  for (let i = 0; i + 1 < start.length; i++) {
    if (start[i] === start[i + 1]) continue;
    const at = i << 3;
    const a0 = block[at];
    const a1 = block[at + 1];
    const a2 = block[at + 2];
    const a3 = block[at + 3];
    const a4 = block[at + 4];
    const a5 = block[at + 5];
    const a6 = block[at + 6];
    const a7 = block[at + 7];
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = (items[k] & 0xfffff) << 3;
      const low = a0 * block[j] + a1 * block[j + 1] + (a2 * block[j + 2] + a3 * block[j + 3]);
      const high = a4 * block[j + 4] + a5 * block[j + 5] + (a6 * block[j + 6] + a7 * block[j + 7]);
      products[k] += low + high;
    }
  }
}

/** Row i of `target` becomes the sum of the rows of `block` in list i, each times its weight. */
export function combine(
  block: Float64Array,
  lists: Lists,
  weights: Float64Array,
  target: Float64Array,
): void {
  const { start, items } = lists;
  for (let i = 0; i + 1 < start.length; i++) {
    const at = i << 3;
    let a0 = 0;
    let a1 = 0;
    let a2 = 0;
    let a3 = 0;
    let a4 = 0;
    let a5 = 0;
    let a6 = 0;
    let a7 = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = (items[k] & 0xfffff) << 3;
      const weight = weights[k];
      a0 += weight * block[j];
      a1 += weight * block[j + 1];
      a2 += weight * block[j + 2];
      a3 += weight * block[j + 3];
      a4 += weight * block[j + 4];
      a5 += weight * block[j + 5];
      a6 += weight * block[j + 6];
      a7 += weight * block[j + 7];
    }
    target[at] = a0;
    target[at + 1] = a1;
    target[at + 2] = a2;
    target[at + 3] = a3;
    target[at + 4] = a4;
    target[at + 5] = a5;
    target[at + 6] = a6;
    target[at + 7] = a7;
  }
}

/** Adds to `products[i]` the inner product of row i of `a`, a block, with row i of `b`. */
export function addRowProducts(a: Float64Array, b: Float64Array, products: Float64Array): void {
  for (let i = 0; i < products.length; i++) {
    const j = i << 3;
    const low = a[j] * b[j] + a[j + 1] * b[j + 1] + (a[j + 2] * b[j + 2] + a[j + 3] * b[j + 3]);
    const high = a[j + 4] * b[j + 4] + a[j + 5] * b[j + 5] + a[j + 6] * b[j + 6];
    products[i] += low + high + a[j + 7] * b[j + 7];
  }
}

/** Row i of `target` becomes `alpha[i]` × row i of `a` + `beta[i]` × row i of `b`. */
export function combineRows(
  alpha: Float64Array,
  a: Float64Array,
  beta: Float64Array,
  b: Float64Array,
  target: Float64Array,
): void {
  for (let i = 0; i < alpha.length; i++) {
    const p = alpha[i];
    const q = beta[i];
    for (let j = i << 3, end = j + WIDTH; j < end; j += 4) {
      target[j] = p * a[j] + q * b[j];
      target[j + 1] = p * a[j + 1] + q * b[j + 1];
      target[j + 2] = p * a[j + 2] + q * b[j + 2];
      target[j + 3] = p * a[j + 3] + q * b[j + 3];
    }
  }
}

/** The inner product of two arrays whose length is a multiple of 4. */
export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  for (let j = 0; j < a.length; j += 4) {
    even += a[j] * b[j] + a[j + 2] * b[j + 2];
    odd += a[j + 1] * b[j + 1] + a[j + 3] * b[j + 3];
  }
  return even + odd;
}

/** `target` = `a` + `factor` × `b`, for a length that is a multiple of 4. */
export function addScaled(
  a: Float64Array,
  factor: number,
  b: Float64Array,
  target: Float64Array,
): void {
  for (let j = 0; j < target.length; j += 4) {
    target[j] = a[j] + factor * b[j];
    target[j + 1] = a[j + 1] + factor * b[j + 1];
    target[j + 2] = a[j + 2] + factor * b[j + 2];
    target[j + 3] = a[j + 3] + factor * b[j + 3];
  }
}

/** Block b of a matrix with `rows` rows. */
export function blockOf(matrix: Float64Array, rows: number, b: number): Float64Array {
  return matrix.subarray(b * rows * WIDTH, (b + 1) * rows * WIDTH);
}

/** Where row i and column c lie in a matrix with `rows` rows. */
export function cell(rows: number, i: number, c: number): number {
  return ((c >> 3) * rows + i) * WIDTH + (c & 7);
}
