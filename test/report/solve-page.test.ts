import { expect, test } from '@jest/globals';
import { compile } from '../../src/problem/compile.js';
import { layOut } from '../../src/report/network/layout.js';
import { explainTree, rivalsInTree } from '../../src/report/tree-explanation.js';

const link = (from, to, cost, more = {}) => ({ from, to, cost, ...more });

test('an edge that only ties with a tree edge is not ruled out', () => {
  const instance = compile({ edges: [link(0, 1, 1), link(1, 2, 1), link(0, 2, 1)] });
  expect(explainTree(instance, [1, 2])).toEqual({ plainCost: 2, ruledOut: [], substitutes: [] });
});

test('the price of a required edge is not laid on the conflicts', () => {
  const instance = compile({
    edges: [link(0, 1, 1), link(1, 2, 2), link(0, 2, 9, { required: true })],
  });
  expect(explainTree(instance, [1, 2])).toEqual({ plainCost: 10, ruledOut: [0], substitutes: [1] });
});

test('rivals come from pairs, groups and tags', () => {
  const edges = [1, 2, 3, 4, 1, 1].map((to, e) => link(0, to, 1, { tags: [`t${e}`] }));
  const conflicts = [[4, 0], [4, 1, 5], { between: ['t2', 't4'] }];
  const rivals = rivalsInTree(compile({ edges, conflicts }), [0, 1, 2, 3], [4, 5], 3);
  expect([...rivals]).toEqual([
    [4, [0, 1, 2]],
    [5, [1]],
  ]);
});

test('degrees become kilometres, also across the date line', () => {
  const nodes = [
    { id: 0, lat: 60, lon: 179.5 },
    { id: 1, lat: 60, lon: -179.5 },
  ];
  const problem = { nodes, edges: [link(0, 1, 1)] };
  expect(layOut(problem, compile(problem), [0]).points[1][0]).toBeCloseTo(55.6, 1);
});

test('without coordinates, each node of a forest gets a place of its own', () => {
  const problem = { nodes: 6, edges: [link(0, 1, 1), link(0, 2, 1), link(2, 3, 1), link(4, 5, 1)] };
  const { points, axes } = layOut(problem, compile(problem), [0, 1, 2, 3]);
  expect(axes).toBeNull();
  expect(new Set(points.map(String)).size).toBe(6);
});
