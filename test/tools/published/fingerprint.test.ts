import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { publishedFigures } from '../../../src/tools/published/lookup.js';
import { readProblem } from '../../../src/files/read.js';
import { compile } from '../../../src/problem/compile.js';
import { verifyEdges } from '../../../src/problem/verify.js';
import { fingerprint } from '../../../src/tools/published/fingerprint.js';
import { relabel } from '../../../src/tools/compare/relabel.js';
import { describeWithInstances, INSTANCES } from '../../support/data.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { randomProblem } from '../../support/random-problem.js';
import { ROWS } from '../../support/run-records.js';

const printOf = (problem) => fingerprint(compile(problem));
const edges = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 0],
  [0, 2],
].map(([from, to], e) => ({ from, to, cost: e }));
const square = { edges, conflicts: [[0, 1]] };

test('a fingerprint changes with a cost, an end or a conflict, but not with a repeat', () => {
  const variants = [
    square,
    { ...square, edges: edges.with(2, { from: 2, to: 3, cost: 2.5 }) },
    { ...square, edges: edges.with(4, { from: 1, to: 3, cost: 4 }) },
    { edges, conflicts: [[0, 2]] },
    { edges, conflicts: [{ edges: [0, 1], penalty: 1 }] },
  ];
  expect(new Set(variants.map(printOf)).size).toBe(variants.length);
  expect(
    printOf({
      edges,
      conflicts: [
        [0, 1],
        [1, 0],
      ],
    }),
  ).toBe(printOf(square));
});

test('fingerprints are computed as they were for the shipped list', () => {
  expect(printOf(square)).toBe('4-5-1-865a9badfab0b0e3');
  const shipped = parse(readFileSync('instances/fingerprints.csv'), { columns: true });
  expect(shipped.map(({ instance }) => instance)).toEqual([...ROWS.keys()]);
  expect(new Set(shipped.map((row) => row.fingerprint)).size).toBe(230);
});

test('a relabelled copy has the same fingerprint and optimum, and its tree maps back', () => {
  let moved = 0;
  for (let seed = 1; seed <= 120; seed++) {
    const problem = randomProblem(seed, { rich: seed % 2 === 0, mostNodes: 6, costs: 'whole' });
    const instance = compile(problem);
    const copy = relabel(instance, seed);
    expect(printOf(copy.problem)).toBe(fingerprint(instance));
    const best = enumerateOptimum(copy.problem);
    expect(best?.cost).toBe(enumerateOptimum(problem)?.cost);
    if (best === null) continue;
    const tree = best.tree.map((e) => copy.originalEdge[e]);
    expect(verifyEdges(instance, tree).cost).toBe(best.cost);
    if (copy.originalEdge.some((original, e) => original !== e)) moved++;
  }
  expect(moved).toBeGreaterThan(40);
});

describeWithInstances('benchmark instances', () => {
  test.each(['zkp/z50-200-199.gcc', 'ccpr/CMST_25_60_18_7.cms'])(
    '%s is known by content',
    async (file) => {
      const problem = await readProblem(join(INSTANCES, file));
      expect(file).toContain(
        `/${publishedFigures(relabel(compile(problem), 1).problem).instance}.`,
      );
      expect(
        publishedFigures({ ...problem, conflicts: problem.conflicts.with(0, [0, 59]) }),
      ).toBeNull();
    },
  );
});
