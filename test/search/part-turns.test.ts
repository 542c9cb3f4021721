import { expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { generateProblem } from '../../src/generate/generate.js';
import { solveParts } from '../../src/search/parts/solve-parts.js';
import { splitBoard } from '../../src/search/parts/split-board.js';
import { joinAtOneNode, modelOf } from '../support/model-of.js';

/** The parts that get the first six steps, each longer than a turn, if a node takes this many. */
function order(stepsPerNode) {
  const pieces = [1, 2].map((seed) =>
    generateProblem({ nodes: 8, edges: 20, conflicts: 30, seed }),
  );
  const board = new Board(modelOf(joinAtOneNode(pieces)));
  splitBoard(board);
  const taken = [];
  const start = (part) => ({
    step() {
      taken.push(board.parts.findIndex((each) => each.board === part));
      return 1e9;
    },
    save: () => undefined,
    hasUnsavedWork: () => taken.length % stepsPerNode !== 0,
  });
  const steps = solveParts(board, { thread: 0, threads: 1 }, start, {});
  while (taken.length < 6) steps.next();
  return taken;
}

test("a part's turn goes on while a checkpoint would lose its work", () => {
  expect(order(1)).toEqual([0, 1, 0, 1, 0, 1]);
  expect(order(3)).toEqual([0, 0, 0, 1, 1, 1]);
});
