import { expect, test } from '@jest/globals';
import { factorise, rowStart, solveFactorised } from '../../../src/bounds/quadratic/cholesky.js';
import { subtourForm } from '../../../src/bounds/quadratic/constraints.js';
import { violatedSubtours } from '../../../src/bounds/quadratic/separate-subtours.js';
import { Random } from '../../../src/graph/random.js';
import { runToEnd } from '../../../src/core/steps.js';

/** The Gram matrix of `size` random vectors in fewer dimensions, so singular, plus `shift`. */
function shiftedGram(size, shift, random) {
  const vectors = Array.from({ length: size }, () =>
    Array.from({ length: size - 1 }, () => random.fraction() - 0.5),
  );
  return vectors.map((a, i) =>
    vectors.map((b, j) => a.reduce((sum, value, k) => sum + value * b[k], i === j ? shift : 0)),
  );
}

const lowerTriangle = (rows) => Float64Array.from(rows.flatMap((row, i) => row.slice(0, i + 1)));

test.each([1, 2, 3, 8, 21])('Cholesky tells definite from indefinite at size %i', (size) => {
  const random = new Random(size);
  expect(runToEnd(factorise(lowerTriangle(shiftedGram(size, -1e-9, random)), size))).toBe(false);

  const matrix = shiftedGram(size, 1e-3, random);
  const factor = lowerTriangle(matrix);
  expect(factor).toHaveLength(rowStart(size));
  expect(runToEnd(factorise(factor, size))).toBe(true);
  const x = Float64Array.from(matrix, (row) => row.reduce((sum, value, j) => sum + value * j, 0));
  solveFactorised(factor, x);
  x.forEach((value, j) => expect(value).toBeCloseTo(j, 8));
});

test('Cholesky fails on NaN', () => {
  expect(runToEnd(factorise(Float64Array.of(1, NaN, 1), 2))).toBe(false);
});

test('a violated subtour is found whenever enumeration finds one', () => {
  const [n, m] = [7, 14];
  const outcomes = new Set();
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const from = new Int32Array(m).map(() => random.below(n));
    const graph = { n, m, from, to: from.map((u) => (u + 1 + random.below(n - 1)) % n) };
    const weights = new Float64Array(m).map(() => 1 + random.below(3));
    const total = weights.reduce((a, b) => a + b);
    const x = weights.map((weight) => (weight * (n - 1)) / total);
    const violation = (nodes) => {
      const { constant, sign, edges } = subtourForm(graph, nodes);
      return -edges.reduce((sum, e) => sum + sign * x[e], constant);
    };
    const sets = Array.from({ length: 2 ** n - 1 }, (_, k) =>
      [...Array(n).keys()].filter((v) => ((k + 1) >> v) & 1),
    );
    const isViolated = sets.some((nodes) => violation(nodes) > 0.01);
    const found = runToEnd(violatedSubtours(graph, x));
    expect(found.some((nodes) => violation(nodes) > 0.01)).toBe(isViolated);
    outcomes.add(isViolated);
  }
  expect(outcomes.size).toBe(2);
});
