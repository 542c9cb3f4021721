// Eigenvalues and eigenvectors of a symmetric tridiagonal matrix. They only guide the optimiser,
// so no bound rests on their accuracy.

/** `beside[i]` joins rows i − 1 and i; `beside[0]` is 0. */
export interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

/** A squared entry beside the diagonal counts as 0 below this. The matrices have entries near 1. */
const NEGLIGIBLE_SQUARE = 1e-16;
const MAX_SWEEPS = 30;
/** Inverse iteration keeps this far from the eigenvalue, and its pivots from 0. */
const OFFSET = 1e-10;
/** Vectors whose eigenvalues are closer than this are made orthogonal by hand. */
const CLUSTER_WIDTH = 1e-4;

/** In rising order, by the QL method without roots of Pal, Walker and Kahan. */
export function eigenvalues({ diagonal, beside }: Tridiagonal): Float64Array {
  const size = diagonal.length;
  const values = diagonal.slice();
  const squares = new Float64Array(size);
  for (let i = 1; i < size; i++) squares[i - 1] = beside[i] * beside[i];
  for (let first = 0; first < size; first++) {
    for (let sweep = 0; sweep < MAX_SWEEPS && squares[first] > NEGLIGIBLE_SQUARE; sweep++) {
      let last = first + 1;
      while (squares[last] > NEGLIGIBLE_SQUARE) last++;
      const half = (values[first + 1] - values[first]) / 2;
      const radius = Math.sqrt(half * half + squares[first]);
      const shift = values[first] - squares[first] / (half < 0 ? half - radius : half + radius);
      let cosine = 1;
      let sine = 0;
      let gamma = values[last] - shift;
      let pivot = gamma * gamma;
      for (let i = last - 1; i >= first; i--) {
        const square = squares[i];
        const sum = pivot + square;
        const inverse = 1 / sum;
        const growth = sum / pivot;
        const lastCosine = cosine;
        const lastGamma = gamma;
        squares[i + 1] = sine * sum;
        cosine = pivot * inverse;
        sine = square * inverse;
        gamma = cosine * (values[i] - shift) - sine * lastGamma;
        values[i + 1] = lastGamma + values[i] - gamma;
        pivot = cosine > 1e-200 ? gamma * gamma * growth : lastCosine * square;
      }
      squares[first] = sine * pivot;
      values[first] = shift + gamma;
    }
  }
  return values.sort();
}

/** Row j of `vectors` becomes a unit eigenvector for `values[j]`, which are in order. */
export function eigenvectors(
  { diagonal, beside }: Tridiagonal,
  values: Float64Array,
  vectors: Float64Array,
): void {
  const size = diagonal.length;
  const inversePivot = new Float64Array(size);
  const ratio = new Float64Array(size + 1);
  for (let j = 0, at = 0; j < values.length; j++, at += size) {
    const shift = values[j] + OFFSET;
    for (let i = 0, inverse = 0; i < size; i++) {
      ratio[i] = beside[i] * inverse;
      const pivot = diagonal[i] - shift - ratio[i] * beside[i];
      inversePivot[i] = inverse = 1 / (Math.abs(pivot) < 1e-15 ? 1e-15 : pivot);
      // Any start will do that has no pattern.
      vectors[at + i] = Math.imul((at + i + 1) * (i + 7), 0x9e3779b1) * 2 ** -31;
    }
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0, entry = 0; i < size; i++) {
        vectors[at + i] = entry = vectors[at + i] - ratio[i] * entry;
      }
      for (let i = size - 1, entry = 0; i >= 0; i--) {
        vectors[at + i] = entry = vectors[at + i] * inversePivot[i] - ratio[i + 1] * entry;
      }
    }
    for (let other = j - 1; other >= 0 && values[j] - values[other] < CLUSTER_WIDTH; other--) {
      const overlap = innerProduct(vectors, at, other * size, size);
      for (let i = 0; i < size; i++) vectors[at + i] -= overlap * vectors[other * size + i];
    }
    const scale = 1 / (Math.sqrt(innerProduct(vectors, at, at, size)) || 1);
    for (let i = 0; i < size; i++) vectors[at + i] *= scale;
  }
}

function innerProduct(vectors: Float64Array, a: number, b: number, size: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += vectors[a + i] * vectors[b + i];
  return sum;
}
