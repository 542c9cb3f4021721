// The nearest positive semidefinite matrix: that of the eigenvectors with a positive eigenvalue.
// They are few here, so Householder's reduction to a tridiagonal matrix is most of the work.
// Matrices are square and stored by rows. `| 0` spares the compiler its checks for overflow.

import { STEP_TICKS, type Steps } from '../../core/steps.js';
import { eigenvalues, eigenvectors, type Tridiagonal } from './tridiagonal.js';

/** The loops over eigenvectors are unrolled for this many. */
const BLOCK = 4;
const MIN_EIGENVALUE = 1e-9;

export class PositivePart {
  private readonly reduced: Tridiagonal;
  private readonly image: Float64Array;
  private readonly vectors: Float64Array;

  constructor(private readonly size: number) {
    this.reduced = { diagonal: new Float64Array(size), beside: new Float64Array(size) };
    this.image = new Float64Array(size + 1);
    this.vectors = new Float64Array((size + BLOCK) * size);
  }

  /** Reads the lower triangle of `matrix`, and spoils it. Writes all of `part`. */
  *compute(matrix: Float64Array, part: Float64Array): Steps {
    const { size, reduced, vectors } = this;
    let ticks = 0;
    for (let i = size - 1; i >= 0; i--) {
      this.reflect(matrix, i);
      if ((ticks += i * (i + 20)) < STEP_TICKS) continue;
      yield ticks;
      ticks = 0;
    }
    const values = eigenvalues(reduced).filter((value) => value > MIN_EIGENVALUE);
    eigenvectors(reduced, values, vectors);
    values.forEach((value, j) => {
      const root = Math.sqrt(value);
      for (let at = j * size; at < (j + 1) * size; at++) vectors[at] *= root;
    });
    vectors.fill(0, values.length * size, (values.length + BLOCK) * size);
    part.fill(0);
    ticks += size * (12 * size + 30 * values.length);
    for (let j = 0; j < values.length; j += BLOCK) {
      reflectBack(matrix, size, vectors, j * size);
      addOuterProducts(part, size, vectors, j * size);
      if ((ticks += 4 * size * size) < STEP_TICKS) continue;
      yield ticks;
      ticks = 0;
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) part[j * size + i] = part[i * size + j];
    }
    yield ticks;
  }

  /** Clears row i but for its last two entries by I − uuᵀ, and leaves u in their place. */
  private reflect(matrix: Float64Array, i: number): void {
    const { size, image, reduced } = this;
    const u = i * size;
    let squares = 0;
    for (let j = 0; j < i; j++) squares += matrix[u + j] * matrix[u + j];
    reduced.diagonal[i] = matrix[u + i];
    reduced.beside[i] = matrix[u + i] = 0;
    if (squares < 1e-60) return;
    const last = matrix[u + i - 1];
    const beside = (reduced.beside[i] = last > 0 ? -Math.sqrt(squares) : Math.sqrt(squares));
    const scale = 1 / Math.sqrt(squares - last * beside);
    matrix[u + i - 1] -= beside;
    for (let j = 0; j < i; j++) matrix[u + j] *= scale;
    multiply(matrix, size, i, image);
    let half = 0;
    for (let j = 0; j < i; j++) half += 0.5 * image[j] * matrix[u + j];
    for (let j = 0; j < i; j++) image[j] -= half * matrix[u + j];
    subtractProducts(matrix, size, i, image);
  }
}

/** `image` becomes the first `count` rows and columns, times row `count`. Rows go in twos. */
function multiply(matrix: Float64Array, size: number, count: number, image: Float64Array): void {
  const u = (count * size) | 0;
  if (count & 1) image[0] = matrix[0] * matrix[u];
  for (let i = count & 1; i < count; i += 2) {
    const upper = (i * size) | 0;
    const lower = (upper + size) | 0;
    const u0 = matrix[u + i];
    const u1 = matrix[u + i + 1];
    let sum0 = matrix[upper + i] * u0 + matrix[lower + i] * u1;
    let sum1 = matrix[lower + i] * u0 + matrix[lower + i + 1] * u1;
    for (let j = 0; j < i; j++) {
      const a0 = matrix[(upper + j) | 0];
      const a1 = matrix[(lower + j) | 0];
      const uj = matrix[(u + j) | 0];
      sum0 += a0 * uj;
      sum1 += a1 * uj;
      image[j] += a0 * u0 + a1 * u1;
    }
    image[i] = sum0;
    image[i + 1] = sum1;
  }
}

/** Takes uwᵀ + wuᵀ off the first `count` rows, where u is row `count`. */
function subtractProducts(
  matrix: Float64Array,
  size: number,
  count: number,
  w: Float64Array,
): void {
  const u = (count * size) | 0;
  if (count & 1) matrix[0] -= 2 * matrix[u] * w[0];
  for (let i = count & 1; i < count; i += 2) {
    const upper = (i * size) | 0;
    const lower = (upper + size) | 0;
    const u0 = matrix[u + i];
    const u1 = matrix[u + i + 1];
    const w0 = w[i];
    const w1 = w[i + 1];
    for (let j = 0; j <= i; j++) {
      const uj = matrix[(u + j) | 0];
      const wj = w[j];
      matrix[(upper + j) | 0] -= u0 * wj + w0 * uj;
      matrix[(lower + j) | 0] -= u1 * wj + w1 * uj;
    }
    matrix[lower + i + 1] -= 2 * u1 * w1;
  }
}

/** Applies all the reflections to the block of vectors that starts at `a`. */
function reflectBack(matrix: Float64Array, size: number, vectors: Float64Array, a: number): void {
  const b = (a + size) | 0;
  const c = (b + size) | 0;
  const d = (c + size) | 0;
  for (let i = 1; i < size; i++) {
    const u = (i * size) | 0;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let j = 0; j < i; j++) {
      const uj = matrix[(u + j) | 0];
      sumA += uj * vectors[(a + j) | 0];
      sumB += uj * vectors[(b + j) | 0];
      sumC += uj * vectors[(c + j) | 0];
      sumD += uj * vectors[(d + j) | 0];
    }
    for (let j = 0; j < i; j++) {
      const uj = matrix[(u + j) | 0];
      vectors[(a + j) | 0] -= sumA * uj;
      vectors[(b + j) | 0] -= sumB * uj;
      vectors[(c + j) | 0] -= sumC * uj;
      vectors[(d + j) | 0] -= sumD * uj;
    }
  }
}

/** Adds vvᵀ to the lower triangle, for each v of the block that starts at `a`. */
function addOuterProducts(
  part: Float64Array,
  size: number,
  vectors: Float64Array,
  a: number,
): void {
  const b = (a + size) | 0;
  const c = (b + size) | 0;
  const d = (c + size) | 0;
  for (let i = 0; i < size; i++) {
    const row = (i * size) | 0;
    const ofA = vectors[a + i];
    const ofB = vectors[b + i];
    const ofC = vectors[c + i];
    const ofD = vectors[d + i];
    for (let j = 0; j <= i; j++) {
      const first = ofA * vectors[(a + j) | 0] + ofB * vectors[(b + j) | 0];
      part[(row + j) | 0] += first + (ofC * vectors[(c + j) | 0] + ofD * vectors[(d + j) | 0]);
    }
  }
}
