// What a release wrote opens, whole, in every later one. The folder is named after its commit.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { mstc, ROOT } from '../support/cli.js';

const cwd = join(ROOT, 'test/compatibility/476c548');
const stored = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8'));

function printed(...args) {
  const { status, stdout, stderr } = mstc([...args, '--json'], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

test('a problem in JSON keeps every field, and its optimum', () => {
  expect(printed('export', 'problem.json')).toEqual(stored('problem.json'));
  const { status, cost, tree, penalties } = stored('result.json');
  const result = printed('solve', 'problem.json', '--quiet');
  expect(result).toMatchObject({ status, cost, tree, penalties });
});

test('a problem in .gcc keeps its edges and conflicts', () => {
  const { edges, conflicts } = printed('export', 'problems/small.gcc');
  expect([edges.length, conflicts.length]).toEqual([16, 30]);
  const { cost } = printed('solve', 'problems/small.gcc', '--quiet');
  expect(cost).toBe(stored('run.jsonl').outcome.cost);
});

test.each(['result.json', 'tree.csv', 'tree.geojson'])('%s holds its tree', (name) => {
  const { cost, penalties } = stored('result.json');
  expect(printed('verify', 'problem.json', name)).toMatchObject({ valid: true, cost, penalties });
  const started = printed('solve', 'problem.json', '--quiet', '--initial', name);
  expect(started.cost).toBe(cost);
});

test('a run file keeps its settings, machine and outcome', () => {
  const { settings, machine, outcome, name, sha256 } = stored('run.jsonl');
  const { tree, ...figures } = outcome;
  const verified = mstc(['verify', 'problems/small.gcc', '-'], {
    cwd,
    input: JSON.stringify(tree),
  });
  expect(verified.stdout).toContain(`Cost: ${outcome.cost}`);
  expect(printed('compare', 'run.jsonl', '--quiet')).toMatchObject({
    settings,
    machines: [machine],
    instances: [{ name, sha256, ...figures }],
  });
});
