import { expect, test } from '@jest/globals';
import { TECHNIQUES } from '../../src/core/techniques.js';
import { Run } from '../../src/solver/run.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent } from '../support/expect-result.js';
import { randomProblem } from '../support/random-problem.js';

const cases = Array.from({ length: 500 }, (_, seed) => {
  const problem = randomProblem(seed, { limits: true, rich: seed % 4 === 0, mostNodes: 9 });
  return { seed, problem, optimum: enumerateOptimum(problem) };
});

function solveAll(disable) {
  return cases.map(({ seed, problem, optimum }) => {
    const run = new Run(problem, { seed, disable }, { witnessTree: optimum?.tree });
    while (run.check() === null) run.step();
    const result = run.result(run.check());
    expectConsistent(result, optimum, problem, seed);
    return result;
  });
}

test('agrees with enumeration on problems with limits', () => {
  const statuses = solveAll([]).map(({ status }) => status);
  expect(statuses.filter((status) => status === 'optimal').length).toBeGreaterThan(150);
  expect(statuses.filter((status) => status === 'infeasible').length).toBeGreaterThan(100);
});

test('agrees with enumeration on them by branching alone', () => {
  const results = solveAll(Object.keys(TECHNIQUES));
  expect(results.filter(({ stats }) => stats.nodes > 1).length).toBeGreaterThan(10);
});
