// Other solvers must read the exported files, and find the optimum in them.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { formulate } from '../../src/milp/formulate.js';
import { lpLines } from '../../src/milp/write-lp.js';
import { mpsLines } from '../../src/milp/write-mps.js';
import { loadHighs } from '../../src/tools/crosscheck/highs.js';
import { compile } from '../../src/problem/compile.js';
import { scratchFolder } from '../support/cli.js';
import { describeIf } from '../support/data.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomProblem } from '../support/random-problem.js';

const { path, write } = scratchFolder();
const highs = await loadHighs();
const run = (command, args) =>
  spawnSync(command, args, { encoding: 'utf8', input: '', timeout: 10_000 });
const WRITERS = { lp: lpLines, mps: mpsLines };

const PROBLEMS = [
  { nodes: 1, edges: [] },
  { nodes: 2, edges: [] },
  { nodes: 1, edges: [{ from: 0, to: 0, cost: -1 }] },
  { nodes: 3, edges: [{ from: 0, to: 1, cost: 0 }] },
  { nodes: 2, edges: [1e-7, 12_345.678901234567].map((cost) => ({ from: 0, to: 1, cost })) },
  generateProblem({ nodes: 6, edges: 11, conflicts: 10 }),
  ...Array.from({ length: 10 }, (_, i) =>
    randomProblem(i + 1, { rich: i > 1, mostNodes: 6, costs: i % 2 ? 'whole' : 'decimal' }),
  ),
];

function glpsol(file, dialect) {
  const { status, stdout } = run('glpsol', [dialect, file, '--write', path('glpk.txt')]);
  expect([status, stdout]).toEqual([0, expect.not.stringMatching(/warning|error/i)]);
  const solution = readFileSync(path('glpk.txt'), 'utf8');
  if (/HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION/.test(stdout)) return null;
  expect(solution).toMatch(/Status:\s+(INTEGER )?OPTIMAL/);
  return Number(solution.match(/Objective:\s+cost = (\S+)/)[1]);
}

/** Each gives the optimum of a file, or null if it is infeasible. */
const READERS = {
  glpsol: (file, format) => glpsol(file, format === 'lp' ? '--lp' : '--freemps'),
  cbc: (file) => {
    const { stdout } = run('cbc', [file, 'solve', 'solution', write('cbc.txt', '')]);
    expect(stdout).not.toMatch(/###|[1-9]\d* errors|bad image/i);
    const solution = readFileSync(path('cbc.txt'), 'utf8');
    if (/^(Integer i|I)nfeasible/.test(solution)) return null;
    return Number(solution.match(/^Optimal - objective value (\S+)/)[1]);
  },
  highs: (file, format) =>
    highs.withModel({ format, data: readFileSync(file) }, (model) => {
      const { optimal, infeasible } = highs.constants.modelStatus;
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      const { modelStatus } = model.run();
      expect([optimal, infeasible]).toContain(modelStatus);
      return modelStatus === optimal ? model.getObjectiveValue() : null;
    }),
};

function exported(problem, name, format) {
  const lines = [...WRITERS[format](formulate(compile(problem), name).model)];
  return write(`model.${format}`, `${lines.join('\n')}\n`);
}

for (const [reader, optimumOf] of Object.entries(READERS)) {
  const isInstalled = reader === 'highs' || run(reader, ['--help']).error === undefined;
  describeIf(isInstalled, `install ${reader}`, `files read by ${reader}`, () => {
    test.each([
      ['paper', 'lp'],
      ['paper', 'mps'],
      ['strong', 'lp'],
      ['strong', 'mps'],
    ])('the %s model as %s has the optimum', (name, format) => {
      const found = PROBLEMS.map((problem) => optimumOf(exported(problem, name, format), format));
      const optima = PROBLEMS.map(enumerateOptimum);
      expect(found).toEqual(optima.map((best) => best && expect.closeTo(best.cost, 5)));
    });

    if (reader !== 'glpsol') return;
    test('short names and numbers are valid in fixed MPS too', () => {
      const problem = generateProblem({ nodes: 6, edges: 10, conflicts: 8 });
      const optimum = glpsol(exported(problem, 'paper', 'mps'), '--mps');
      expect(optimum).toBe(enumerateOptimum(problem).cost);
    });
  });
}

test('long rows are wrapped', () => {
  const instance = compile(generateProblem({ nodes: 60, edges: 1700, conflicts: 0, minCost: 0 }));
  const lengths = [...lpLines(formulate(instance, 'paper').model)].map((line) => line.length);
  expect(Math.max(...lengths)).toBeLessThan(255);
});
