import { expect, test } from '@jest/globals';
import { TECHNIQUES } from '../../dist/core/techniques.js';
import { generate, solve } from '../../dist/index.js';
import { solveOnThreads } from '../../dist/threads/solve-on-threads.js';
import { mstc, scratchFolder } from '../support/cli.js';

const problem = generate({ nodes: 30, edges: 120, conflicts: 750, seed: 1 });
const file = scratchFolder().write('problem.json', problem);
const total = ({ stats }, key) => stats.techniques.reduce((sum, each) => sum + each[key], 0);

test('the techniques have their names, and account for the trees and the time', () => {
  let trees = 0;
  const result = solve(problem, {
    disable: ['oddCycles'],
    onProgress: ({ foundBy }) => (trees += foundBy ? 1 : 0),
  });
  const names = result.stats.techniques.map(({ name }) => name);
  expect(names.filter((name) => !(name in TECHNIQUES))).toEqual(['presolve', 'search', 'verify']);
  expect(names).not.toContain('oddCycles');
  expect(total(result, 'trees')).toBe(trees);
  expect(total(result, 'seconds') / result.seconds).toBeGreaterThan(0.8);
});

test("the workers' counts arrive", async () => {
  const result = await solveOnThreads(problem, { threads: 2 }, { forceWorkers: true });
  expect(Math.min(total(result, 'rows'), total(result, 'trees'))).toBeGreaterThan(0);
});

test('--stats prints them after the summary', () => {
  const { stdout } = mstc(['solve', file, '--stats', '--quiet']);
  expect(stdout).toMatch(
    /^Time .*\n\nTechnique +Seconds +Share +Trees +Fixed edges +Rows\n(.*\n)*cliques /m,
  );
});
