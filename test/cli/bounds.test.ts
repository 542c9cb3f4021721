import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { shapeProblem } from '../../bench/shape-problems.js';
import { studyBounds } from '../../src/tools/bounds/study.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';
import { describeWithInstances, INSTANCES } from '../support/data.js';
import { hardProblem } from '../support/hard-problem.js';
import { ROWS } from '../support/run-records.js';

const { path, write } = scratchFolder();
const triangle = write('z50-200-199.cms', '3\n3\n1\n0 1 1\n1 2 2\n0 2 4\n0 1 1 2\n1 2 0 1');
const byMethod = (values) => Object.fromEntries(values.map((value) => [value.method, value]));

test('gives each method with its gap, and a trace that ends at its value', () => {
  const run = mstc(['bounds', triangle, '--json', '--trace', path('trace.csv')]);
  const { lowerBounds, upperBounds, published } = JSON.parse(run.stdout);
  const methods = byMethod([...lowerBounds, ...upperBounds]);
  expect(methods).toMatchObject({
    mst: { value: 3, gap: 0.4 },
    root: { value: 5, gap: 0 },
    repair: { value: 5 },
  });
  expect(published).toBeNull();
  const last = byMethod(parse(readFileSync(path('trace.csv')), { columns: true, cast: true }));
  expect(last.pairs.value).toBeCloseTo(methods.pairs.value);
});

test('profiles the bounds on penalties where there are many', () => {
  const file = write('fees.json', shapeProblem('fees', 15));
  const methods = 'mst,penalty-bound,tag-counts,local-search';
  const run = mstc(['bounds', file, '--json', '--methods', methods, '--report', path('fees.svg')]);
  const { lowerBounds, bestCost } = JSON.parse(run.stdout);
  const [mst, penalties, counts] = lowerBounds.map(({ value }) => value);
  expect([mst < penalties, penalties <= bestCost, counts]).toEqual([true, true, bestCost]);
});

test('names the option that holds an unknown method', () => {
  const run = mstc(['bounds', triangle, '--methods', 'mst,pair']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('mstc: --methods: ') });
});

test('prints what it has on Ctrl-C', async () => {
  const args = ['bounds', write('hard.json', hardProblem()), '--time-limit', '100', '--json'];
  const { child, logged, finished } = startMstc(args);
  await logged(/each method/);
  child.kill('SIGINT');
  const { status, stdout, stderr } = await finished;
  expect({ status, stderr }).toEqual({ status: 130, stderr: expect.stringContaining('cut short') });
  expect(JSON.parse(stdout).lowerBounds[0]).toMatchObject({ method: 'mst' });
});

test('never writes over its input', () => {
  const run = mstc(['bounds', triangle, '--trace', triangle]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('is an input') });
});

test('a bound above a published tree is a contradiction', () => {
  const lowerBounds = [{ method: 'pairs', value: 709, seconds: 0 }];
  const profile = { lowerBounds, upperBounds: [], bestCost: null, status: 'unknown', trace: [] };
  expect(studyBounds(profile, ROWS.get('z50-200-199')).contradictions).toHaveLength(1);
});

describeWithInstances('a benchmark instance', () => {
  test('is shown beside the published bounds, even from standard input', () => {
    const input = readFileSync(join(INSTANCES, 'zkp/z50-200-199.gcc'));
    const { stdout } = mstc(['bounds', '-', '--methods', 'mst,pairs'], { input });
    expect(stdout).toMatch(/^HDA +705\.5 +0\.35 +0\.300/m);
    expect(stdout).toMatch(/^HDA\+ +726 +2\.54/m);
    expect(stdout).toContain('benchmark instance z50-200-199, published as optimal');
  });
});
