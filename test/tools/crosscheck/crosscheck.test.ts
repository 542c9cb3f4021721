import { describe, expect, test } from '@jest/globals';
import { checkRows, judge } from '../../../src/tools/crosscheck/judge.js';
import { highsEngine, yalpsEngine } from '../../../src/tools/crosscheck/engines.js';
import { solveMilp } from '../../../src/tools/crosscheck/solve-milp.js';
import { loadHighs } from '../../../src/tools/crosscheck/highs.js';
import { compile } from '../../../src/problem/compile.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { randomProblem } from '../../support/random-problem.js';

const ENGINES = { highs: highsEngine(await loadHighs()), yalps: yalpsEngine };
const INFEASIBLE = { status: 'infeasible', cost: null, lowerBound: null, tree: null };
const optimal = (cost, tree) => ({ status: 'optimal', cost, lowerBound: cost, tree });

function crosscheck(instance, claim, answer) {
  return judge(instance, claim, checkRows(instance, claim, 'paper'), answer);
}

test.each([
  ['highs', 'strong', 15],
  ['highs', 'directed', 10],
  ['highs', 'cuts', 25],
  ['yalps', 'paper', 30],
  ['yalps', 'cuts', 100],
])('%s on the %s model agrees with enumeration', async (engine, model, count) => {
  const unconfirmed = [];
  for (let seed = 0; seed < count; seed++) {
    const costs = ['whole', 'signed', 'ties', 'decimal', 'tiny'][seed % 5];
    const mostNodes = model === 'cuts' ? 8 : 6;
    const problem = randomProblem(seed, {
      rich: seed % 2 === 1,
      limits: seed % 3 === 0,
      mostNodes,
      costs,
    });
    const instance = compile(problem);
    const best = enumerateOptimum(problem);
    const claim = best === null ? INFEASIBLE : optimal(best.cost, best.tree);
    const judgement = crosscheck(
      instance,
      claim,
      await solveMilp(instance, model, ENGINES[engine], 60),
    );
    if (judgement.verdict !== 'agree') unconfirmed.push({ seed, ...judgement });
  }
  expect(unconfirmed).toEqual([]);
});

describe('on a square with a diagonal', () => {
  const ends = ['AB', 'BC', 'CD', 'DA', 'AC'];
  const edges = ends.map(([from, to], e) => ({ from, to, cost: e + 1 }));
  const instance = compile({ edges, conflicts: [[0, 1]] });
  const best = optimal(8, [0, 2, 3]);
  const second = optimal(9, [1, 2, 3]);
  const proof = { status: 'optimal', tree: best.tree, cost: 8 };
  const verdictOf = (claim, answer) => crosscheck(instance, claim, answer).verdict;

  test.each([
    ['a dearer tree called optimal', second, 'below the stated optimum of 9'],
    ['a false infeasibility', INFEASIBLE, 'but the status is infeasible'],
    ['a bound above the optimum', { ...second, status: 'feasible' }, 'lower bound of 9'],
    ['a conflict', optimal(6, [0, 1, 2]), 'row c0 is 2, but must be <= 1'],
    ['a node left out', optimal(12, [2, 3, 4]), 'row n1 is 0, but must be = -1'],
    ['an edge used twice', optimal(9, [0, 0, 2, 3]), 'column y0 may not be 2'],
    ['a spare edge', optimal(13, [0, 2, 3, 4]), 'closes a cycle'],
    ['a wrong cost', optimal(7, best.tree), 'the objective is 8'],
    ['an optimum without a tree', optimal(8, null), 'there is no tree'],
  ])('%s fails', (_, claim, fault) => {
    const { verdict, faults } = crosscheck(instance, claim, proof);
    expect([verdict, faults.join('\n')]).toEqual(['failed', expect.stringContaining(fault)]);
  });

  test('only two proofs of one answer are an agreement', () => {
    const timedOut = { ...proof, status: 'time-limit' };
    expect(verdictOf(best, proof)).toBe('agree');
    expect(verdictOf(best, null)).toBe('rows-only');
    expect(verdictOf(best, timedOut)).toBe('rows-only');
    expect(verdictOf(INFEASIBLE, { ...timedOut, tree: null, cost: null })).toBe('unchecked');
    expect(verdictOf({ ...second, status: 'feasible', lowerBound: 7 }, proof)).toBe('consistent');
  });

  test('a better tree refutes a result even after a time-out', () => {
    expect(verdictOf(second, { ...proof, status: 'time-limit' })).toBe('failed');
  });

  test('a MILP solver that the rows refute is named, and confirms nothing', () => {
    for (const answer of [second, INFEASIBLE]) {
      const { verdict, notes } = crosscheck(instance, best, answer);
      expect([verdict, notes]).toEqual(['rows-only', [expect.stringContaining('solver is wrong')]]);
    }
  });

  test("an engine's optimum that is no tree is not believed", async () => {
    const engine = ({ columns }) => ({ status: 'optimal', values: columns.cost.map(() => 1) });
    expect((await solveMilp(instance, 'paper', engine, 60)).status).toBe('failed');
  });
});
