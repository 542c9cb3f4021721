import { expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { TECHNIQUES } from '../../src/core/techniques.js';
import { profileBounds } from '../../src/tools/bounds/profile.js';
import { Run } from '../../src/solver/run.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent, tolerance } from '../support/expect-result.js';
import { randomProblem } from '../support/random-problem.js';

const NAMES = Object.keys(TECHNIQUES);

const cases = Array.from({ length: 2400 }, (_, seed) => {
  const problem = randomProblem(seed, { rich: seed % 3 === 0, mostNodes: 9 });
  return { seed, problem, optimum: enumerateOptimum(problem) };
});

/** Solves with the optimal tree as witness, so that a wrong deduction throws where it is made. */
function check({ seed, problem, optimum }, options = {}, mostSteps = Infinity) {
  const run = new Run(problem, { seed, ...options }, { witnessTree: optimum?.tree });
  for (let step = 0; step < mostSteps && run.check() === null; step++) run.step();
  const result = run.result(run.check() ?? 'interrupted');
  expectConsistent(result, optimum, problem, seed);
  return result;
}

test('agrees with enumeration', () => {
  const statuses = cases.map((each) => check(each).status);
  expect(new Set(statuses)).toEqual(new Set(['optimal', 'infeasible']));
  expect(statuses.filter((status) => status === 'infeasible').length).toBeGreaterThan(200);
});

test.each(NAMES)('agrees with enumeration without %s', (name) => {
  for (const each of cases.slice(0, 200)) {
    expect(check(each, { disable: [name] }).stopReason).toBe('finished');
  }
});

test('agrees with enumeration by branching alone, and with random switches', () => {
  const random = new Random(1);
  let branched = 0;
  for (const each of cases) {
    const disable = NAMES.filter(() => each.seed % 2 === 0 || random.below(2) === 0);
    const result = check(each, { disable });
    expect(result.stopReason).toBe('finished');
    if (result.stats.nodes > 1) branched++;
  }
  expect(branched).toBeGreaterThan(30);
});

test('keeps the bound at most the optimum when stopped at random', () => {
  const random = new Random(2);
  const results = cases.map((each) => {
    const limits = [{}, { nodeLimit: 1 + random.below(3) }, { gap: random.fraction() }][
      each.seed % 3
    ];
    return check(each, limits, random.below(40));
  });
  expect(results.filter((result) => result.stopReason !== 'finished').length).toBeGreaterThan(200);
});

test('the witness check fails when a tree that it is told is optimal is ruled out', () => {
  const triangle = {
    nodes: 3,
    edges: [0, 1, 2].map((v) => ({ from: v, to: (v + 1) % 3, cost: v })),
    conflicts: [[0, 1]],
  };
  const optimum = { cost: 1, tree: [0, 1] };
  expect(() => check({ seed: 0, problem: triangle, optimum })).toThrow(/cuts off the witness/);
});

test('no bound of the profile passes the optimum', () => {
  for (const { seed, problem, optimum } of cases.slice(0, 600)) {
    if (optimum === null) continue;
    const { lowerBounds } = profileBounds(problem, {
      methods: ['mst', 'pairs', 'cliques', 'root'],
    });
    const most = optimum.cost + tolerance(problem);
    const wrong = lowerBounds.filter(({ value }) => value === null || !(value <= most));
    expect({ seed, wrong }).toEqual({ seed, wrong: [] });
  }
});
