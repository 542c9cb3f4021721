import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { mstc, scratchFolder } from '../support/cli.js';

const { path, write } = scratchFolder();
const counts = ['--nodes', '8', '--edges', '14', '--conflicts', '9'];

test('generate gives the same problem as .gcc and as JSON, and says how to make it again', () => {
  const args = ['generate', ...counts, '--seed', '3', '--min-cost', '-5', '--no-planted'];
  const gcc = mstc(args).stdout;
  const problem = JSON.parse(mstc([...args, '--json']).stdout);
  const options = { nodes: 8, edges: 14, conflicts: 9, seed: 3, minCost: -5, planted: false };
  expect(problem).toEqual(generateProblem(options));
  const converted = JSON.parse(mstc(['export', '-', '--format', 'json'], { input: gcc }).stdout);
  expect(converted.edges).toEqual(problem.edges);
  expect(converted.conflicts.sort()).toEqual(problem.conflicts.sort());
  expect(mstc(gcc.split('\n')[0].split(' ').slice(2)).stdout).toBe(gcc);
});

test("export takes the format from --output's extension", () => {
  const file = write('p.json', generateProblem({ nodes: 8, edges: 14, conflicts: 9 }));
  const run = mstc(['export', file, '--model', 'strong', '--output', path('p.mps')]);
  expect(run).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(path('p.mps'), 'utf8')).toMatch(/^NAME.*f7_27.*ENDATA\n$/s);
});

const laid = write('laid.json', { edges: [{ from: 'A', to: 'B', cost: 1, required: true }] });
const kept = write('kept.gcc', 'kept');

test.each([
  [['export', laid], 'give --format, as one of lp, mps, gcc, json'],
  [['export', laid, '--output', kept], 'cannot hold required edges'],
  [['export', laid, '--output', laid], 'would be overwritten'],
  [['generate', ...counts.with(3, '29'), '--output', kept], 'at most 28 edges'],
])('bad usage %# exits with 2 and one line, and changes no file', (args, cause) => {
  const { status, stdout, stderr } = mstc(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
  expect(readFileSync(kept, 'utf8')).toBe('kept');
});
