import { expect, test } from '@jest/globals';
import { generateProblem } from '../../../src/generate/generate.js';
import { checkRows, judge } from '../../../src/tools/crosscheck/judge.js';
import { highsEngine } from '../../../src/tools/crosscheck/engines.js';
import { solveMilp } from '../../../src/tools/crosscheck/solve-milp.js';
import { loadHighs } from '../../../src/tools/crosscheck/highs.js';
import { compile } from '../../../src/problem/compile.js';
import { solve } from '../../../src/solver/solve.js';
import { randomProblem } from '../../support/random-problem.js';

const highs = highsEngine(await loadHighs());

const small = (seed) => {
  const costs = ['whole', 'signed', 'ties', 'decimal', 'tiny'][seed % 5];
  return randomProblem(seed, { rich: seed % 2 === 1, mostNodes: 7, costs });
};

const beyondEnumeration = (seed) =>
  generateProblem({ nodes: 14, edges: 30, conflicts: 20 + 4 * seed, family: 'zkp', seed });

test.each([
  ['paper', 200, small],
  ['cuts', 15, beyondEnumeration],
])('solve agrees with HiGHS on the %s model, over %i problems', async (model, count, problemOf) => {
  const unconfirmed = [];
  const statuses = { optimal: 0, infeasible: 0 };
  for (let seed = 0; seed < count; seed++) {
    const problem = problemOf(seed);
    const instance = compile(problem);
    const result = solve(problem);
    const answer = await solveMilp(instance, model, highs, 20);
    const judgement = judge(instance, result, checkRows(instance, result, 'paper'), answer);
    if (judgement.verdict !== 'agree') unconfirmed.push({ seed, ...judgement });
    statuses[result.status]++;
  }
  expect(unconfirmed).toEqual([]);
  expect(Math.min(statuses.optimal, statuses.infeasible)).toBeGreaterThan(count / 10);
});
