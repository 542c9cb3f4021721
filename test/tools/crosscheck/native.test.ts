import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { loadTree } from '../../../src/files/read-tree.js';
import { modelLines } from '../../../src/milp/model-lines.js';
import { parseSolution } from '../../../src/milp/read-solution.js';
import { compile } from '../../../src/problem/compile.js';
import { solveIndependently } from '../../../src/tools/crosscheck/independent-solve.js';
import { findProgram, nativeEngine } from '../../../src/tools/crosscheck/native.js';
import { solveMilp } from '../../../src/tools/crosscheck/solve-milp.js';
import { mstc, scratchFolder } from '../../support/cli.js';
import { describeIf } from '../../support/data.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { randomProblem } from '../../support/random-problem.js';
import { TRIANGLE } from '../../support/triangle.js';

const { folder, path, write } = scratchFolder();
const read = (text) => parseSolution({ name: 'a.sol', text }, TRIANGLE);
const HIGHS =
  'Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 5\n# Columns 3\n';

test.each([
  ['HiGHS', `${HIGHS}y0 -0\ny1 1\ny2 0.9999999\n# Dual solution values\ny0 3\n`],
  ['HiGHS on Windows', `${HIGHS}y0 0\ny1 1\ny2 1\n`.replaceAll('\n', '\r\n')],
  [
    'SCIP',
    'solution status: time limit reached\nobjective value: 5\ny1 1 \t(obj:1)\ny2 1 \t(obj:4)\n',
  ],
])('a solution file of %s gives its edges', (_, text) => {
  expect(read(text)).toEqual({ tree: ['bc', 'ac'] });
});

test('a solution file without a tree, or of another model, is named as such', () => {
  expect(read('solution status: infeasible\nno solution available\n')).toEqual({ tree: null });
  expect(() => read(`${HIGHS}y0 0.5\n`)).toThrow('a.sol:8: y0 must be 0 or 1, not "0.5"');
  expect(() => read(`${HIGHS}y3 0\n`)).toThrow('a.sol:8: there is no column y3');
  expect(read('edge,from,to,cost\n')).toBeNull();
});

for (const [program, style, args] of [
  ['highs', 'HiGHS', ['a.lp', '--solution_file', 'a.sol']],
  ['highs', 'pretty', ['a.lp', '--solution_file', 'a.sol', '--options_file', 'pretty.txt']],
  ['scip', 'SCIP', ['-c', 'read a.lp optimize write solution a.sol quit']],
  ['cbc', 'CBC', ['a.lp', 'solve', 'solution', 'a.sol']],
  ['glpsol', 'GLPK', ['--lp', 'a.lp', '--output', 'a.sol']],
]) {
  describeIf(findProgram(program), `${program} is not on the PATH`, `a file of ${style}`, () => {
    test('is verified', async () => {
      write('a.lp', [...modelLines(TRIANGLE), ''].join('\n'));
      write('pretty.txt', 'write_solution_style = 1\n');
      write('a.sol', '');
      spawnSync(program, args, { cwd: folder, input: '', timeout: 60_000 });
      const { verification } = await loadTree(path('a.sol'), TRIANGLE);
      expect(verification).toMatchObject({ valid: true, cost: 5 });
    });
  });
}

for (const solver of ['highs', 'scip']) {
  const program = findProgram(solver);
  describeIf(program, `${solver} is not on the PATH`, `native ${solver}`, () => {
    test('agrees with enumeration, on every model', async () => {
      for (let seed = 1; seed <= 12; seed++) {
        const costs = seed % 5 === 0 ? 'tiny' : 'signed';
        const problem = randomProblem(seed, { rich: true, limits: seed > 4, mostNodes: 6, costs });
        const model = ['paper', 'strong', 'directed', 'cuts'][seed % 4];
        const answer = await solveMilp(compile(problem), model, nativeEngine(solver, program), 60);
        const best = enumerateOptimum(problem);
        expect([seed, answer.status]).toEqual([seed, best ? 'optimal' : 'infeasible']);
        if (best) expect(answer.cost).toBeCloseTo(best.cost, 12);
        if (best) expect(answer.bound).toBeCloseTo(best.cost, costs === 'tiny' ? 12 : 4);
      }
    });
  });
}

test('a program that fails is reported in its own words, and confirms nothing', async () => {
  const program = write('broken', '#!/bin/sh\necho "no licence" >&2\n');
  chmodSync(program, 0o755);
  const job = { problem: TRIANGLE, solver: 'scip', program, model: 'paper', seconds: 60 };
  const errors = [];
  const answer = await solveIndependently(job, new AbortController().signal, (e) => errors.push(e));
  expect([answer.status, errors]).toEqual(['failed', ['no licence']]);
});

test('a solver that is not on the PATH is refused', () => {
  const args = ['crosscheck', write('triangle.json', TRIANGLE), '--milp-solver', 'scip'];
  const { status, stderr } = mstc(args, { env: { PATH: folder } });
  expect([status, stderr]).toEqual([
    2,
    'mstc: --milp-solver: the program scip is not on the PATH\n',
  ]);
});
