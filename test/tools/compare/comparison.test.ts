import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isClosed } from '../../../src/tools/published/figures.js';
import { formatRecord, latestRecords, parseRunFile } from '../../../src/tools/compare/run-file.js';
import { summarise } from '../../../src/tools/compare/summary.js';
import { comparisonOf, record, ROWS } from '../../support/run-records.js';

describe('the published figures', () => {
  const rows = [...ROWS.values()];
  const count = (holds) => rows.filter(holds).length;

  test('give the counts of the paper', () => {
    const statuses = ['optimal', 'infeasible', 'open', 'no-tree-known'];
    expect(statuses.map((status) => count((row) => row.status === status))).toEqual([
      143, 8, 46, 33,
    ]);
    const optimaInAMinute = (id) =>
      count(
        (row) =>
          row.status === 'optimal' && isClosed(row.methods[id]) && row.methods[id].seconds <= 60,
      );
    expect([optimaInAMinute('bc'), optimaInAMinute('cp-sat')]).toEqual([105, 101]);
    expect(count((row) => row.methods.hda.lowerBound !== null)).toBe(218);
    expect(count((row) => row.methods['hda-plus'].cost !== null)).toBe(112);
  });
});

describe('contradictions', () => {
  test.each([
    ['z50-200-199', 'optimal', 708, 708, null],
    ['z50-200-199', 'feasible', 700, 720, null],
    ['z50-200-199', 'optimal', 709, 709, /709 is above the published tree of 708/],
    ['z50-200-199', 'unknown', 708.01, null, /above the published tree/],
    ['z50-200-199', 'optimal', 707, 707, /707 is below the published lower bound 708/],
    ['z50-200-199', 'infeasible', null, null, /a tree of 708 is published/],
    ['z100-300-1344', 'feasible', 5000, 9000, /published as infeasible/],
    ['z100-300-1344', 'unknown', 1e6, null, null],
    ['z100-500-6237', 'infeasible', null, null, null],
    ['z100-500-6237', 'feasible', 7000, 7729, /below the published lower bound 7730/],
    ['unpublished', 'optimal', 1, 1, null],
  ])('%s, %s, from %s to %s', (name, status, lowerBound, cost, expected) => {
    const { instances } = comparisonOf(record(name, status, lowerBound, cost));
    expect(instances[0].contradictions).toEqual(expected ? [expect.stringMatching(expected)] : []);
    if (expected) expect(summarise(instances)).toMatchObject({ closed: 0, contradictions: 1 });
  });

  test('an invalid tree is one, even with no published row', () => {
    const invalid = record('mine', 'optimal', 1, 1, 1, { violations: ['a cycle'] });
    expect(comparisonOf(invalid).instances[0].contradictions).toEqual([
      'the tree is invalid: a cycle',
    ]);
  });
});

test('the summary counts each kind of instance', () => {
  const { instances } = comparisonOf(
    record('mine', 'optimal', 5, 5, 1, { peakMemoryMb: 300 }),
    record('z50-200-199', 'optimal', 708, 708, 0.25),
    record('z50-200-398', 'optimal', 770, 770, 2),
    record('z50-200-597', 'feasible', 867.66, 1176, 60),
    record('z100-300-1344', 'infeasible', null, null, 3),
    record('z100-500-3741', 'feasible', 6708, 7500, 60),
    record('z200-600-1797', 'optimal', 14086, 14086, 10),
    record('z200-800-3196', 'unknown', 10471, null, 60),
    record('z100-500-6237', 'infeasible', null, null, 4),
    record('z200-800-6392', 'feasible', 26527, 30000, 60),
  );
  expect(instances.at(-1).name).toBe('mine');
  const summary = summarise(instances);
  expect(summary).toMatchObject({
    instances: 10,
    closed: 6,
    peakMemoryMb: 300,
    publishedOptimal: { count: 3, proved: 2, withinOneSecond: 1, seconds: 2.25 },
    publishedInfeasible: { count: 1, proved: 1, longestSeconds: 3 },
    open: { count: 3, better: 1, equal: 1, worse: 1, proved: 1, betterOrProved: 2 },
    noTreeKnown: { count: 2, trees: 1, infeasible: 1 },
    unclosedBounds: { count: 5, better: 2, equal: 2, worse: 1 },
  });
  expect(summary.unclosedBounds.meanDeviation).toBeCloseTo((50 - (100 * 914) / 13172) / 4);
  const method = (id) => summary.methods.find((one) => one.method === id);
  // 867.66 is printed as HDA's 867.7.
  expect(method('hda').ourBound).toEqual({
    count: 6,
    better: 4,
    equal: 1,
    worse: 1,
    longestSeconds: 60,
  });
  expect(method('hda-plus').ourTree).toMatchObject({ count: 3, better: 2, equal: 1, worse: 0 });
  const open = instances.find(({ name }) => name === 'z100-500-3741');
  expect(open.upperDeviation).toBeCloseTo((100 * (7500 - 7665)) / 7665);
});

describe('run files', () => {
  const line = formatRecord(record('a', 'optimal', 1, 1));
  const parse = (text, warnings = []) => parseRunFile(text, 'run', (text) => warnings.push(text));

  test('version 1 still opens', () => {
    const records = parse(readFileSync('test/fixtures/run-v1.jsonl', 'utf8'));
    const { instances, failures } = comparisonOf(...records);
    expect(instances).toMatchObject([
      { benchmark: 'CMST_25_60_18_1', cost: 347, treeVerdict: 'equal' },
    ]);
    expect(instances[0].tree).toHaveLength(24);
    expect(failures).toMatchObject([{ file: 'broken.gcc', kind: 'input' }]);
  });

  test.each([5, 80])('a line cut after %d characters loses only itself', (length) => {
    const warnings = [];
    expect(parse(`${line}${line.slice(0, length)}\n${line}`, warnings)).toHaveLength(2);
    expect(warnings).toEqual(['run:2: passing over a line that was cut short']);
  });

  test('newer, damaged and foreign lines are refused', () => {
    expect(() => parse(line.replace('"version":1', '"version":2'))).toThrow(/run:1: .*newer mstc/);
    expect(() => parse(line.replace('"cost":1', '"cost":"1"'))).toThrow(/"cost" of the outcome/);
    expect(() => parse(`${line}my notes`)).toThrow(/run:2: this is not a line of a run file/);
  });

  test('a later line replaces one for the same path, or for the same file moved', () => {
    const [a, b] = ['a', 'b'].map((name) => record(name, 'optimal', 1, 1));
    const [changed, moved] = [
      { ...a, sha256: 'new' },
      { ...b, file: 'sub/b.gcc' },
    ];
    expect(new Set(latestRecords([a, b, changed, moved]))).toEqual(new Set([changed, moved]));
  });
});
