// A program written against a release keeps working: no line of released-surface.txt may go.
// With MSTC_RECORD_SURFACE=1, what is new is added to that file. Nothing ever removes from it.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, scratchFolder } from '../support/cli.js';
import { exportLines, flagLines, jsonLines } from './surface.js';

const SNAPSHOT = join(ROOT, 'test/compatibility/released-surface.txt');

const scratch = scratchFolder();
const INFEASIBLE = scratch.write('infeasible.json', {
  edges: [
    { from: 'A', to: 'B', cost: 1, required: true },
    { from: 'B', to: 'C', cost: 1 },
  ],
  conflicts: [[0, 1]],
});
const SEARCHED = '../checkpoints-1/problem.gcc';

const COMMAND_LINES = [
  ['solve', 'problem.json', '--quiet'],
  ['verify', 'problem.json', 'result.json'],
  ['bounds', 'problem.json', '--time-limit', '0.2'],
  ['compare', join(ROOT, 'results/full.jsonl'), '--filter', 'z50-200-199'],
  ['crosscheck', 'problem.json', '--quiet', '--milp-solver', 'yalps'],
  ['export', 'problem.json'],
  ['generate', '--nodes', '3', '--edges', '3', '--conflicts', '1'],
  ['solve', 'problem.json', '--quiet', '--proof', scratch.path('problem.proof')],
  ['check', 'problem.json', scratch.path('problem.proof')],
  ['explain', INFEASIBLE, '--quiet'],
  ['split', SEARCHED, '--node-limit', '12', '--parts', '2', '--into', scratch.path('parts')],
  ['merge', SEARCHED, '../checkpoints-1/parts'],
];

test('no export, flag or JSON field of a release is gone or has another type', () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const present = new Set([
    ...exportLines({
      mstc: join(ROOT, exports['.'].types),
      'mstc/node': join(ROOT, exports['./node'].types),
    }),
    ...flagLines(),
    ...jsonLines(COMMAND_LINES),
  ]);
  const released = readFileSync(SNAPSHOT, 'utf8').split('\n').filter(Boolean);
  if (process.env.MSTC_RECORD_SURFACE) {
    // The line of a field's kind stands for the field too.
    const kinds = new Set([...present].map((line) => /^(json .*): \w+$/.exec(line)?.[1]));
    const lines = new Set([...released, ...[...present].filter((line) => !kinds.has(line))]);
    writeFileSync(SNAPSHOT, `${[...lines].sort().join('\n')}\n`);
  }
  expect(released.length).toBeGreaterThan(500);
  expect(released.filter((line) => !present.has(line))).toEqual([]);
});
