import { expect, test } from '@jest/globals';
import { Lagrangian } from '../../src/bounds/lagrangian.js';
import { Relaxation } from '../../src/bounds/relaxation.js';
import { RootAscent } from '../../src/bounds/root-ascent.js';
import { HARD } from '../../src/bounds/rows.js';
import { Board } from '../../src/core/board.js';
import { runToEnd } from '../../src/core/steps.js';
import { Subproblem } from '../../src/core/subproblem.js';
import { treeCost } from '../../src/core/tree-cost.js';
import { FREE, IN } from '../../src/graph/graph.js';
import { enumerateTrees } from '../support/enumerate.js';
import { completeGraph, modelOf, smallProblem } from '../support/model-of.js';
import { randomProblem } from '../support/random-problem.js';

/** The star at node 0 is free, and every other edge costs 1. */
const star = (n, maxDegree) =>
  modelOf(
    smallProblem(
      completeGraph(n, (u) => +(u > 0)),
      [],
      [maxDegree],
    ),
  );

function settled(model) {
  const board = new Board(model);
  const relaxation = new Relaxation(board, { cliques: true, oddCycles: true });
  relaxation.subproblem.reset(board.state);
  return relaxation.settle() ? relaxation : null;
}

function ascend(relaxation, rounds, afterRound = () => {}) {
  const ascent = new RootAscent(relaxation, 1);
  while (ascent.rounds < rounds && !ascent.converged) {
    runToEnd(ascent.round());
    afterRound();
  }
}

test.each([
  [0, 0],
  [0.5, 1],
  [1, 2],
  [3, 0],
])(
  'with multiplier %d on a limit of 2 at the centre of a star, the bound is %d',
  (multiplier, bound) => {
    const subproblem = new Subproblem(star(5, 2));
    subproblem.reset(new Uint8Array(10));
    const lagrangian = new Lagrangian(subproblem);
    lagrangian.rows.append(Int32Array.of(0, 1, 2, 3), 4, 2, HARD, multiplier);
    lagrangian.restart();
    expect(lagrangian.value).toBeCloseTo(bound, 10);
    expect(lagrangian.value).toBeLessThanOrEqual(bound);
  },
);

test('the ascent finds the row and its multiplier by itself', () => {
  const relaxation = settled(star(9, 3));
  ascend(relaxation, 100);
  expect(relaxation.lagrangian.best).toBeCloseTo(5, 2);
});

test('no bound passes the optimum, and no row or fixing cuts off a tree that is wanted', () => {
  const seen = { rows: 0, fixed: 0 };
  for (let seed = 1; seed < 150; seed++) {
    const problem = randomProblem(seed, { limits: seed % 2 === 0, costs: 'whole' });
    const model = modelOf(problem);
    const trees = enumerateTrees(problem);
    if (trees.length === 0 || model.n < 3) continue;
    const costs = trees.map((tree) => treeCost(model, Int32Array.from(tree)));
    const optimum = Math.min(...costs);
    const relaxation = settled(model);
    const { subproblem, lagrangian } = relaxation;
    const { rows } = lagrangian;
    const faults = [];
    ascend(relaxation, 6, () => {
      if (lagrangian.best > optimum) faults.push('bound');
      for (let r = 0; r < rows.count; r++, seen.rows++) {
        const edges = rows.entryEdge.subarray(rows.start[r], rows.start[r + 1]);
        const load = (tree) => tree.filter((e) => edges.includes(subproblem.localEdge[e])).length;
        if (trees.some((tree) => load(tree) > rows.limit[r])) faults.push('row');
      }
    });
    lagrangian.restart();
    const cutoff = optimum + 5;
    if (!relaxation.fixByReducedCosts(cutoff)) faults.push('clash');
    const wanted = trees.filter((_, i) => costs[i] <= cutoff);
    for (let e = 0; e < subproblem.m; e++) {
      if (subproblem.state[e] === FREE) continue;
      seen.fixed++;
      const agrees = (tree) =>
        tree.includes(subproblem.modelEdge[e]) === (subproblem.state[e] === IN);
      if (!wanted.every(agrees)) faults.push('fixing');
    }
    expect({ seed, faults }).toEqual({ seed, faults: [] });
  }
  expect(seen.rows).toBeGreaterThan(200);
  expect(seen.fixed).toBeGreaterThan(200);
});
