import { expect, test } from '@jest/globals';
import { HARD, Rows } from '../../src/bounds/rows.js';
import { DROPPED, TAKEN } from '../../src/core/subproblem.js';

const listed = (rows) =>
  Array.from({ length: rows.count }, (_, r) => ({
    edges: [...rows.entryEdge.subarray(rows.start[r], rows.start[r + 1])],
    limit: rows.limit[r],
    multiplier: rows.multiplier[r],
  }));

test('a row is added once, in any order of its edges, and only while there is room', () => {
  const rows = new Rows();
  const add = (edges, limit) => rows.addIfNew(Int32Array.from(edges), edges.length, limit, HARD, 0);
  rows.append(Int32Array.of(0, 1, 2), 3, 2, HARD, 1);
  rows.index(2);
  add([2, 0, 1], 2);
  add([0, 1, 2], 1);
  add([1, 2, 0], 1);
  add([3, 4], 1);
  expect(rows.full).toBe(true);
  add([5, 6], 1);
  expect(listed(rows).map(({ edges, limit }) => `${edges}:${limit}`)).toEqual([
    '0,1,2:2',
    '0,1,2:1',
    '3,4:1',
  ]);
});

test('renumbering charges taken edges to the limit, and forgets rows that cannot be broken', () => {
  const rows = new Rows();
  rows.append(Int32Array.of(0, 2, 3, 4), 4, 2, HARD, 5);
  rows.append(Int32Array.of(1, 2, 3), 3, 2, HARD, 6);
  rows.append(Int32Array.of(1, 2, 4), 3, 1, HARD, 7);
  rows.renumber(Int32Array.of(TAKEN, DROPPED, 0, 1, 2));
  expect(listed(rows)).toEqual([
    { edges: [0, 1, 2], limit: 1, multiplier: 5 },
    { edges: [0, 2], limit: 1, multiplier: 7 },
  ]);
});

test('a row without a multiplier stays only while the average tree fills it', () => {
  const rows = new Rows();
  rows.append(Int32Array.of(0, 1), 2, 1, HARD, 0);
  rows.append(Int32Array.of(1, 2), 2, 1, HARD, 0);
  rows.measure(Float64Array.of(0.1, 0.4, 0.6));
  rows.renumber(Int32Array.of(0, 1, 2));
  expect(listed(rows).map(({ edges }) => edges)).toEqual([[1, 2]]);
});
