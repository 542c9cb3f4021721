import { expect, test } from '@jest/globals';
import { buildModel } from '../../src/core/build-model.js';
import { runToEnd } from '../../src/core/steps.js';
import { treeCost } from '../../src/core/tree-cost.js';
import { presolve } from '../../src/presolve/presolve.js';
import { Propagator } from '../../src/presolve/propagator.js';
import { expandTree, restrictTree } from '../../src/presolve/reduce.js';
import { compile } from '../../src/problem/compile.js';
import { enumerateTrees } from '../support/enumerate.js';
import { completeGraph, modelOf, smallProblem } from '../support/model-of.js';
import { randomProblem } from '../support/random-problem.js';

function presolved(problem, probing = true) {
  const instance = compile(problem);
  return runToEnd(presolve(instance, buildModel(instance).model, { probing }));
}

function requiring(problem, edges) {
  for (const e of edges) problem.edges[e].required = true;
  return problem;
}

/** Node 4 hangs on node 0 of a complete graph, by edge 6. */
const PENDANT = [...completeGraph(4), [0, 4]];
const STAR = completeGraph(4).slice(0, 3);

test('a bridge is taken, its rival dropped, and its limit lowered', () => {
  const { chosen, originalEdge, model } = presolved(smallProblem(PENDANT, [[6, 5]], [3]));
  expect([...chosen]).toEqual([6]);
  expect([...originalEdge]).toEqual([0, 1, 2, 3, 4]);
  expect([[...model.limits.members.items], [...model.limits.atMost]]).toEqual([[0, 1, 2], [2]]);
});

test('a limit that bridges fill drops its other edges, which makes new bridges', () => {
  const twoPendants = smallProblem([...PENDANT, [0, 5]], [{ edges: [0, 1, 6, 7], atMost: 2 }]);
  expect([...presolved(twoPendants, false).chosen]).toEqual([2, 6, 7]);
});

test('probing drops an edge whose rivals are a cut', () => {
  const problem = smallProblem(
    completeGraph(4),
    [2, 4, 5].map((e) => [0, e]),
  );
  expect([...presolved(problem, false).originalEdge]).toContain(0);
  expect([...presolved(problem).originalEdge]).not.toContain(0);
});

test.each([
  [
    smallProblem(STAR, [], 2),
    'node 0 has a limit of 2, but the tree cannot do without 3 of its edges',
  ],
  [
    requiring(smallProblem(completeGraph(4), [], 1), [0, 1]),
    'node 0 has a limit of 1, but 2 of its edges are required',
  ],
  [
    requiring(smallProblem(completeGraph(4), [{ edges: [0, 5], atMost: 0 }]), [5]),
    'the group of 0, 5 has a limit of 0, but 1 of its edges is required',
  ],
  [
    smallProblem(completeGraph(4), [], [3, 3, 0]),
    'node 2 cannot be joined to node 0: the limit of 0 on node 2 leaves no room',
  ],
  [
    requiring(smallProblem(completeGraph(3), [[0, 1]]), [0, 1]),
    'required edges 0 (0–1) and 1 (0–2) are in conflict',
  ],
])('says why there is no tree: %#', (problem, reason) => {
  expect(presolved(problem)).toContain(reason);
});

test('undoing a probe gives the limits their room back', () => {
  const propagator = new Propagator(modelOf(smallProblem(completeGraph(5), [], [2])));
  const probe = (edges) => {
    const holds = propagator.include(edges) && runToEnd(propagator.propagate(false));
    propagator.undoTo(0);
    return holds;
  };
  expect([probe([0, 1]), probe([0, 1, 2]), probe([2, 3])]).toEqual([true, false, true]);
});

test('the reduced model has the same trees, at the same costs', () => {
  let shrunk = 0;
  for (let seed = 1; seed < 200; seed++) {
    const options = { limits: seed % 2 === 0, rich: seed % 3 === 0, costs: 'whole', mostNodes: 6 };
    const problem = randomProblem(seed, options);
    const trees = enumerateTrees(problem);
    const reduction = presolved(problem);
    if (typeof reduction === 'string') {
      expect({ seed, trees }).toEqual({ seed, trees: [] });
      continue;
    }
    const [whole, { model }] = [modelOf(problem), reduction];
    if (model.m < whole.m) shrunk++;
    const costs = trees.map((tree) => treeCost(whole, Int32Array.from(tree)));
    expect(trees.map((tree) => treeCost(model, restrictTree(reduction, tree)))).toEqual(costs);
    const edges = Array.from(model.from, (from, e) => ({ from, to: model.to[e], cost: 0 }));
    const kept = enumerateTrees({ nodes: model.n, edges })
      .map((tree) => Int32Array.from(tree))
      .filter((tree) => treeCost(model, tree) < Infinity);
    expect(kept.map((tree) => `${expandTree(reduction, tree).sort()}`).sort()).toEqual(
      trees.map(String).sort(),
    );
  }
  expect(shrunk).toBeGreaterThan(50);
});
