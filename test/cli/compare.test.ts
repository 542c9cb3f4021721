import { appendFileSync, copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { formatRecord } from '../../src/tools/compare/run-file.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';
import { describeWithInstances, INSTANCES } from '../support/data.js';
import { record, SETTINGS } from '../support/run-records.js';

const { folder, path, write } = scratchFolder();
const read = (name) => readFileSync(path(name), 'utf8');
const compare = (...args) => mstc(['compare', ...args], { cwd: folder });
const costs = ({ stdout }) => JSON.parse(stdout).instances.map(({ name, cost }) => [name, cost]);

/** Its optimum is 1 + `dearest`. */
const triangle = (dearest) => `3\n3\n1\n0 1 1\n1 2 2\n0 2 ${dearest}\n0 1 1 2\n1 2 0 1`;

describe('a folder', () => {
  mkdirSync(path('set/sub'), { recursive: true });
  write('set/a.cms', triangle(4));
  write('set/broken.gcc', 'name\n3\n3\n1\n0 1 1\n');
  write('set/package.json', { name: 'no problem' });
  write('set/sub/z50-200-199.cms', triangle(6));
  const args = ['set', '--run', 'set.jsonl', '--threads', '1', '--relabel', '3', '--json'];

  test('is run past a bad file, and a benchmark name alone gets no published row', () => {
    const run = compare(...args);
    expect(run.status).toBe(2);
    expect(costs(run)).toEqual([
      ['a', 5],
      ['z50-200-199', 7],
    ]);
    const { instances, failures } = JSON.parse(run.stdout);
    expect(instances[1]).toMatchObject({ published: null, contradictions: [] });
    expect(instances[1].peakMemoryMb).toBeGreaterThan(10);
    expect(failures).toMatchObject([{ file: 'broken.gcc', kind: 'input' }]);
    expect(JSON.parse(read('set.jsonl').split('\n')[0]).outcome.tree).toEqual([0, 2]);
  });

  test('resumes after a crash, and solves only what has changed', () => {
    appendFileSync(path('set.jsonl'), '{"format":"mstc-run","version":1,"na');
    write('set/a.cms', triangle(9));
    const run = compare(...args, '--filter', '^a$|sub/');
    expect(run.status).toBe(0);
    expect(run.stderr).toMatch(/cut short\n.*1 are already in set.jsonl.*\n\[2\/2\] a /);
    expect(costs(run)).toEqual([
      ['a', 10],
      ['z50-200-199', 7],
    ]);
    expect(costs(compare('set.jsonl', '--json'))).toEqual(costs(run));
  });

  test.each([
    [['--run', 'set.jsonl', '--threads', '1'], /set.jsonl: holds results with relabel 3, not none/],
    [['--run', 'set/package.json'], /package.json:1: this is not a line of a run file/],
    [['--run', 'new.jsonl', '--report', 'new.jsonl'], /is given for two different files/],
    [['--shard', '0/2'], /--shard: must be i\/k/],
  ])('refuses %j, and changes nothing', (flags, message) => {
    const before = [read('set.jsonl'), read('set/package.json')];
    const run = compare('set', ...flags);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect([read('set.jsonl'), read('set/package.json')]).toEqual(before);
  });

  test('is split into shards, which merge, also in bounds mode', () => {
    const shards = [1, 2].map((i) => {
      const flags = ['--mode', 'bounds', '--filter', 'cms', '--shard', `${i}/2`];
      return costs(compare('set', ...flags, '--run', `${i}.jsonl`, '--json'));
    });
    expect(shards).toEqual([[['a', 10]], [['z50-200-199', 7]]]);
    expect(costs(compare('1.jsonl', '2.jsonl', '--json'))).toEqual(shards.flat());
  });
});

test('an interrupted instance is not kept', async () => {
  mkdirSync(path('slow'));
  write('slow/a.cms', triangle(4));
  write('slow/b.json', generateProblem({ nodes: 100, edges: 1000, conflicts: 20_000, seed: 1 }));
  const run = startMstc(['compare', 'slow', '--run', 'slow.jsonl', '--json'], { cwd: folder });
  await run.logged(/\[1\/2\]/);
  await new Promise((resolve) => setTimeout(resolve, 700));
  run.child.kill('SIGTERM');
  const ended = await run.finished;
  expect(ended.status).toBe(143);
  expect(costs(ended)).toEqual([['a', 5]]);
  expect(read('slow.jsonl').trim().split('\n')).toHaveLength(1);
});

describe('run files', () => {
  const runFile = (name, ...records) => write(name, records.map(formatRecord).join(''));
  const better = record('z100-500-3741', 'feasible', 6000, 7500);

  test('a contradiction is flagged, and exits with 1', () => {
    const run = compare(runFile('wrong.jsonl', record('z50-200-199', 'optimal', 700, 700)));
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(/CONTRADICTION +the tree of 700 is below the published lower bound/);
  });

  test('different settings are not merged', () => {
    const other = { ...better, settings: { ...SETTINGS, timeLimit: 1 } };
    const run = compare(runFile('x.jsonl', better), runFile('y.jsonl', other));
    expect(run.status).toBe(2);
    expect(run.stderr).toContain('y.jsonl: holds results with timeLimit 1, not 60');
  });

  test('only better trees are saved, and never over a still better one', () => {
    mkdirSync(path('trees'));
    write('trees/z200-600-1797.json', { cost: 13900, tree: [] });
    const others = [
      record('z200-600-1797', 'feasible', 13000, 14000),
      record('z200-800-3196', 'feasible', 20000, 21553),
      record('z50-200-199', 'optimal', 708, 708),
    ];
    const file = runFile('trees.jsonl', better, ...others);
    const run = compare(file, '--status', 'open', '--trees', 'trees', '--output', 'open.md');
    expect(run.status).toBe(0);
    expect(read('open.md')).toContain('| Instances closed | 0 of 3 |');
    expect(JSON.parse(read('trees/z100-500-3741.json'))).toMatchObject({
      cost: 7500,
      tree: [0, 2],
    });
    expect(JSON.parse(read('trees/z200-600-1797.json')).cost).toBe(13900);
    expect(existsSync(path('trees/z200-800-3196.json'))).toBe(false);
  });
});

describeWithInstances('benchmark instances', () => {
  test('a renamed one is known, and chosen by its published status', () => {
    mkdirSync(path('real'));
    copyFileSync(join(INSTANCES, 'zkp/z50-200-199.gcc'), path('real/renamed.gcc'));
    copyFileSync(join(INSTANCES, 'zkp/z100-500-3741.gcc'), path('real/open.gcc'));
    const { instances } = JSON.parse(compare('real', '--status', 'optimal', '--json').stdout);
    expect(instances).toMatchObject([
      { benchmark: 'z50-200-199', cost: 708, treeVerdict: 'equal' },
    ]);
  });
});
