import { expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { runFor, runToEnd } from '../../src/core/steps.js';
import { Subproblem } from '../../src/core/subproblem.js';
import { minimumForest } from '../../src/graph/kruskal.js';
import { PreorderTree } from '../../src/graph/preorder-tree.js';
import { Random } from '../../src/graph/random.js';
import { anneal } from '../../src/heuristics/annealing.js';
import { ChainSearch } from '../../src/heuristics/chain-search.js';
import { firstTree } from '../../src/heuristics/first-tree.js';
import { completeGraph, modelOf, smallProblem } from '../support/model-of.js';

/** Points on a line, in a scrambled order, and a hub that is free to reach. Paths only. */
function hubAndLine(n, conflicts = []) {
  const place = (v) => (7 * v) % (n - 1);
  const costOf = (u, v) => (u === 0 ? 0 : Math.abs(place(u) - place(v)));
  return modelOf(smallProblem(completeGraph(n, costOf), conflicts, 2));
}

test('chains turn the star into the best path, which passes the hub once', () => {
  const board = new Board(hubAndLine(21));
  const { model } = board;
  const subproblem = new Subproblem(model);
  subproblem.reset(board.state);
  const search = new ChainSearch(board, new Random(1), 1);
  runToEnd(search.run(minimumForest(model, model.cost), subproblem, model.cost));
  expect(board.incumbentCost).toBe(18);
});

test.each([
  ['annealing', anneal],
  ['the forest walk', firstTree],
])('%s finds a tree within limits and conflicts', (_, search) => {
  const board = new Board(hubAndLine(13, [[0, 1], { edges: [2, 3, 4, 20, 21, 22], atMost: 2 }]));
  runToEnd(runFor(search(board, new Random(1)), 2e6));
  expect(board.incumbent).not.toBeNull();
});

test('a preorder tree knows the nodes below each node after any exchanges', () => {
  const random = new Random(2);
  const graph = modelOf(smallProblem(completeGraph(12, () => random.below(100))));
  const { n, m, from, to } = graph;
  const tree = new PreorderTree(graph);
  tree.build(minimumForest(graph, graph.cost));
  const parentOf = (v) => from[tree.parentEdge[v]] ^ to[tree.parentEdge[v]] ^ v;
  const climbsTo = (v, top) => v === top || (v !== 0 && climbsTo(parentOf(v), top));
  const nodes = [...Array(n).keys()];
  for (let done = 0; done < 100;) {
    const [top, e] = [1 + random.below(n - 1), random.below(m)];
    if (climbsTo(from[e], top) === climbsTo(to[e], top)) continue;
    tree.exchange(tree.parentEdge[top], e);
    done++;
    expect(nodes.filter((u) => nodes.some((v) => tree.isBelow(v, u) !== climbsTo(v, u)))).toEqual(
      [],
    );
    expect(nodes.map((v) => tree.order[tree.position[v]])).toEqual(nodes);
  }
});
