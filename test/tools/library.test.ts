// The tools as a program calls them. They start workers and children, so these are the built files.

import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { generate, InputError, modelLines } from '../../dist/index.js';
import { compare, crosscheck } from '../../dist/node.js';
import { scratchFolder } from '../support/cli.js';
import { TRIANGLE } from '../support/triangle.js';

const { path, write } = scratchFolder();
mkdirSync(path('set'));
const SIZE = { nodes: 6, edges: 9, conflicts: 2 };

/** The optimum is 12. Without the limit on the hub it is 11, and without that on the group 6. */
const LIMITED = {
  nodes: [{ id: 'H', maxDegree: 1 }, 'A', 'B', 'C'],
  edges: ['HA1', 'HB1', 'HC1', 'AB2', 'BC3', 'CA9'].map(([from, to, cost]) => ({
    from,
    to,
    cost: +cost,
  })),
  conflicts: [{ edges: [0, 1, 2, 3, 4], atMost: 2 }],
};
write('set/limited.json', LIMITED);

test('compare solves a relabelled copy with its limits, and merges its own run file', async () => {
  const data = await compare(path('set'), { run: path('run.jsonl'), threads: 1, relabel: 5 });
  expect(data.instances).toMatchObject([{ status: 'optimal', cost: 12, contradictions: [] }]);
  expect(await compare([path('run.jsonl')])).toEqual(data);
});

test('compare, stopped before it begins, leaves an earlier output as it is', async () => {
  const output = write('table.md', 'earlier');
  const options = { run: path('other.jsonl'), output, signal: AbortSignal.abort() };
  expect((await compare(path('set'), options)).instances).toEqual([]);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
});

test('crosscheck confirms an optimum under limits, and refuses a tree that breaks them', async () => {
  const report = await crosscheck(LIMITED, { milpSolver: 'yalps', threads: 1 });
  expect(report).toMatchObject({ verdict: 'agree', independentSolve: { cost: 12 } });
  const { faults } = await crosscheck(LIMITED, { milpSolver: 'none', result: [0, 1, 2] });
  expect(faults).toContain('row deg0 is 3, but must be <= 1');
  expect(faults).toContain('row l0 is 3, but must be <= 2');
});

test('modelLines writes each format and model, and generate a problem of the size asked for', () => {
  expect([...modelLines(LIMITED)]).toContain(' deg0: + y0 + y1 + y2 <= 1');
  expect([...modelLines(TRIANGLE, { format: 'mps', model: 'strong' })]).toContain(' E  b1_1');
  const { edges, conflicts } = generate(SIZE);
  expect([edges.length, conflicts.length]).toEqual([9, 2]);
});

test.each([
  [() => compare(path('set'), { timelimit: 1 }), /"timelimit".*"timeLimit"/],
  [() => compare(path('set'), { timeLimit: -1 }), /^timeLimit: must be a number/],
  [() => compare(path('set'), { shard: '3/2' }), /^shard: must be i\/k/],
  [() => compare(path('set'), { status: 'open' }), /^status: must be a list/],
  [() => compare(path('set'), { run: 7 }), /^run: must be a string/],
  [() => compare(path('set'), { mode: 'bounds', nodeLimit: 1 }), /^nodeLimit: .*`mode: bounds`/],
  [() => compare(path('run.jsonl'), { seed: 1 }), /^seed: applies to a folder/],
  [() => compare(path('run.jsonl'), { report: path('a.svg') }), /^report: is a page/],
  [() => compare([]), /expected the path of a folder/],
  [() => crosscheck(TRIANGLE, { milpSolver: 'higs' }), /^milpSolver: .*"highs"/],
  [() => crosscheck(TRIANGLE, { milpTimeLimit: '1' }), /^milpTimeLimit: must be a number/],
  [() => crosscheck(TRIANGLE, null), /^options: must be an object/],
  [() => modelLines(TRIANGLE, { model: 'cuts' }), /^model: /],
  [() => modelLines(TRIANGLE, { fromat: 'lp' }), /"fromat".*"format"/],
  [() => generate({ ...SIZE, edges: 2 }), /at least 5 edges/],
  [() => generate({ ...SIZE, minCost: 5, maxCost: 1 }), /least cost, 5, is above/],
  [() => generate({ ...SIZE, family: 'zpk' }), /^family: /],
  [() => generate({ nodes: 6 }), /^edges: /],
  [() => generate(), /^options: must be an object/],
])('bad options are named as options, not flags: %#', async (call, message) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('--');
});
