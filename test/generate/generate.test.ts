import { describe, expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { pairOfRank, rankOfPair } from '../../src/generate/sample.js';
import { InputError } from '../../src/problem/input-error.js';
import { enumerateOptimum } from '../support/enumerate.js';

const distinct = (pairs) => new Set(pairs.map(([a, b]) => `${a} ${b}`)).size;
const seeds = (count) => [...Array(count).keys()];

describe('generateProblem', () => {
  test.each([
    [1, 0, 0],
    [2, 1, 0],
    [6, 15, 95],
    [25, 60, 124],
    [50, 200, 18_000],
    [10_000, 30_000, 30_000],
  ])('gives exactly %i nodes, %i distinct edges and %i distinct conflicts', (n, m, p) => {
    const { nodes, edges, conflicts } = generateProblem({ nodes: n, edges: m, conflicts: p });
    const ends = edges.map(({ from, to }) => [from, to]);
    expect([nodes, edges.length, conflicts.length]).toEqual([n, m, p]);
    expect([distinct(ends), distinct(conflicts)]).toEqual([m, p]);
    expect(ends.every(([u, v]) => u >= 0 && u < v && v < n)).toBe(true);
    expect(conflicts.every(([e, f]) => e >= 0 && e < f && f < m)).toBe(true);
  });

  test('a seed gives the same problem in every release, and another seed another', () => {
    const options = { nodes: 4, edges: 5, conflicts: 2, seed: 1 };
    expect(JSON.stringify(generateProblem(options))).toMatchInlineSnapshot(
      `"{"nodes":4,"edges":[{"from":1,"to":3,"cost":29},{"from":2,"to":3,"cost":12},{"from":0,"to":2,"cost":17},{"from":1,"to":2,"cost":30},{"from":0,"to":1,"cost":27}],"conflicts":[[2,3],[2,4]]}"`,
    );
    expect(generateProblem({ ...options, seed: 2 })).not.toEqual(generateProblem(options));
  });

  test.each([
    [{ family: 'ccpr' }, 10, 30],
    [{ family: 'zkp' }, 0, 500],
    [{ minCost: -3, maxCost: 2 }, -3, 2],
  ])('costs fill the range of %j', (options, least, most) => {
    const { edges } = generateProblem({ nodes: 200, edges: 8000, conflicts: 0, ...options });
    const costs = edges.map((edge) => edge.cost);
    expect([Math.min(...costs), Math.max(...costs)]).toEqual([least, most]);
  });

  test('a planted tree survives any conflicts; without one the graph is still connected', () => {
    for (const seed of seeds(30)) {
      const options = { nodes: 7, edges: 10, conflicts: 30, seed };
      expect(enumerateOptimum(generateProblem(options))).not.toBeNull();
      const unplanted = generateProblem({ ...options, family: 'zkp' });
      expect(enumerateOptimum(unplanted)).toBeNull();
      expect(enumerateOptimum({ ...unplanted, conflicts: [] })).not.toBeNull();
    }
  });

  test('no position in the edge list is more likely than another to be in the planted tree', () => {
    const timesPlanted = Array(10).fill(0);
    for (const seed of seeds(1000)) {
      // With every possible conflict, the planted tree is the only one.
      const problem = generateProblem({ nodes: 6, edges: 10, conflicts: 35, seed });
      for (const e of enumerateOptimum(problem).tree) timesPlanted[e]++;
    }
    expect(Math.min(...timesPlanted)).toBeGreaterThan(440);
    expect(Math.max(...timesPlanted)).toBeLessThan(560);
  });

  test.each([
    [{ edges: 3 }, 'joining 5 nodes takes at least 4 edges, not 3'],
    [{ edges: 11 }, '5 nodes allow at most 10 edges, not 11'],
    [{ conflicts: 10 }, '6 edges with a planted tree on 5 nodes allow at most 9 conflicts'],
    [{ conflicts: 16, planted: false }, '6 edges allow at most 15 conflicts, not 16'],
    [{ nodes: 2.5 }, 'nodes: must be a whole number'],
    [{ edges: 1e12 }, 'more than the limit'],
    [{ minCost: 31 }, 'the least cost, 31, is above the greatest, 30'],
    [{ family: 'other' }, 'family: must be ccpr or zkp'],
  ])('refuses %j', (options, message) => {
    const generate = () => generateProblem({ nodes: 5, edges: 6, conflicts: 0, ...options });
    expect(generate).toThrow(InputError);
    expect(generate).toThrow(message);
  });
});

test('ranks of pairs are exact up to the largest number of edges', () => {
  for (const j of [1, 2, 3, 65_536, 4_999_998, 4_999_999]) {
    for (const i of [0, j - 1]) expect(pairOfRank(rankOfPair(j, i))).toEqual([i, j]);
  }
});
