import { expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { findProgram } from '../../src/tools/crosscheck/native.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';

const { write } = scratchFolder();
const edges = ['AB', 'BC', 'CD', 'DA', 'AC'].map(([from, to], e) => ({ from, to, cost: e + 1 }));
const square = write('square.json', { edges, conflicts: [[0, 1]] });
const hard = write('hard.json', generateProblem({ nodes: 50, edges: 245, conflicts: 1200 }));

test('says which checks it made, as JSON', () => {
  const { status, stdout } = mstc(['crosscheck', square, '--json']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    verdict: 'agree',
    faults: [],
    notes: [],
    result: { status: 'optimal', cost: 8, lowerBound: 8 },
    rowCheck: { model: 'paper', rows: 15, columns: 15, objective: 8, violations: [] },
    independentSolve: {
      solver: 'highs',
      program: findProgram('highs'),
      model: 'paper',
      status: 'optimal',
      cost: 8,
      seconds: expect.any(Number),
    },
  });
});

test('a saved result that is not optimal exits with 1, also without HiGHS', () => {
  const wrong = write('wrong.json', { status: 'optimal', cost: 9, lowerBound: 9, tree: [1, 2, 3] });
  const run = mstc(['crosscheck', square, '--result', wrong, '--milp-solver', 'yalps']);
  expect(run.status).toBe(1);
  expect(run.stdout).toMatch(/YALPS.*Verdict: +failed.*cost 8, below the stated optimum of 9/s);
});

test('a large problem gets the row check alone, and is told so', () => {
  const large = write('large.json', generateProblem({ nodes: 2000, edges: 6000, conflicts: 0 }));
  const { status, stdout } = mstc(['crosscheck', large, '--threads', '1']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/all 14000 rows.*solve: +not done.*rows-only.*too large/s);
});

const slowCheck = ['crosscheck', hard, '--node-limit', '1', '--model', 'paper', '--json'];

test('a time-out is no agreement', () => {
  const { verdict, independentSolve } = JSON.parse(
    mstc([...slowCheck, '--milp-time-limit', '0.01']).stdout,
  );
  expect([verdict, independentSolve.status]).toEqual(['rows-only', 'time-limit']);
});

test('Ctrl-C stops the MILP solver, and prints what was checked', async () => {
  const { child, logged, finished } = startMstc(slowCheck);
  await logged(/HiGHS/);
  child.kill('SIGINT');
  const { status, stdout } = await finished;
  const { verdict, independentSolve } = JSON.parse(stdout);
  expect([status, verdict, independentSolve.status]).toEqual([130, 'rows-only', 'interrupted']);
});
