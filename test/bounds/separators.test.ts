import { expect, test } from '@jest/globals';
import { Relaxation } from '../../src/bounds/relaxation.js';
import { Board } from '../../src/core/board.js';
import { runToEnd } from '../../src/core/steps.js';
import { completeGraph, modelOf, smallProblem } from '../support/model-of.js';

/** The rows, as `edges≤limit`, that are found if the first edges have these shares of the tree. */
function rowsFor(conflicts, shares, { cliques = true, taken = [] } = {}) {
  const board = new Board(modelOf(smallProblem(completeGraph(9), conflicts)));
  const relaxation = new Relaxation(board, { cliques, oddCycles: true });
  const { subproblem, lagrangian } = relaxation;
  subproblem.reset(board.state);
  subproblem.average.set(shares);
  for (const e of taken) subproblem.include(e);
  relaxation.settle();
  runToEnd(relaxation.separate(true));
  const { count, start, entryEdge, limit } = lagrangian.rows;
  return Array.from({ length: count }, (_, r) => {
    const edges = entryEdge.slice(start[r], start[r + 1]).map((e) => subproblem.modelEdge[e]);
    return `${edges.sort()}≤${limit[r]}`;
  });
}

const ring = (size) => Array.from({ length: size }, (_, e) => [e, (e + 1) % size]);

test('a violated pair grows into a maximal clique, unless cliques are off', () => {
  expect(rowsFor([[0, 1, 2, 3]], [0.6, 0.6])).toEqual(['0,1,2,3≤1']);
  expect(rowsFor([[0, 1, 2, 3]], [0.6, 0.6], { cliques: false })).toEqual(['0,1≤1']);
});

test('a clique is found although none of its pairs is violated', () => {
  expect(rowsFor(ring(3), [0.5, 0.5, 0.5])).toEqual(['0,1,2≤1']);
});

test('an odd cycle gives a row, and an even one none', () => {
  expect(rowsFor(ring(5), Array(5).fill(0.5))).toEqual(['0,1,2,3,4≤2']);
  expect(rowsFor(ring(4), Array(4).fill(0.5))).toEqual([]);
});

test('a large group is one row', () => {
  const group = [...Array(30).keys()];
  expect(rowsFor([group], Array(30).fill(0.05))).toEqual([`${group}≤1`]);
});

test('a limit gives a row once it is violated, with the room that taken edges leave', () => {
  const limit = [{ edges: [0, 1, 2, 3, 4], atMost: 3 }];
  expect(rowsFor(limit, [1, 1, 0.5, 0.5])).toEqual([]);
  expect(rowsFor(limit, [1, 1, 0.6, 0.6])).toEqual(['0,1,2,3,4≤3']);
  expect(rowsFor(limit, [1, 1, 0.6, 0.6], { taken: [0] })).toEqual(['1,2,3,4≤2']);
});
