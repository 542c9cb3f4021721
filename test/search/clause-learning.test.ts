import { expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { IN, OUT } from '../../src/graph/graph.js';
import { clauseLearning } from '../../src/search/clause-learning/clause-learning.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomProblem } from '../support/random-problem.js';
import { boardWith, ends, modelOf, plantedCase, smallCases } from '../support/feasibility.js';

function decide(board, seed = 1) {
  expect(ends(clauseLearning, board, seed, 3e9)).toBe(true);
  return board.incumbent !== null ? 'tree' : board.bound === Infinity ? 'none' : 'undecided';
}

/** Each leaf of a star picks one of its parallel edges, and no two may pick the same number. */
function pigeonholes(pigeons, holes, holeRules) {
  const edges = [];
  for (let pigeon = 1; pigeon <= pigeons; pigeon++) {
    for (let hole = 0; hole < holes; hole++) edges.push({ from: 0, to: pigeon, cost: 1 });
  }
  const conflicts = [...Array(holes).keys()].flatMap((hole) =>
    holeRules([...edges.keys()].filter((e) => e % holes === hole)),
  );
  return modelOf({ nodes: pigeons + 1, edges, conflicts });
}

test('agrees with enumeration on whether there is a tree', () => {
  const seen = { tree: 0, none: 0 };
  for (const { seed, model, tree } of smallCases(1500)) {
    const answer = decide(boardWith(model, tree), seed);
    expect([seed, answer]).toEqual([seed, tree ? 'tree' : 'none']);
    seen[answer]++;
  }
  expect(Math.min(seen.tree, seen.none)).toBeGreaterThan(150);
});

test('keeps limits, and fixes no edge against a tree that does', () => {
  const seen = { tree: 0, none: 0 };
  for (let seed = 1; seed <= 300; seed++) {
    const problem = randomProblem(seed, { limits: true, costs: 'whole' });
    const tree = enumerateOptimum(problem)?.tree ?? null;
    const answer = decide(boardWith(modelOf(problem), tree), seed);
    expect([seed, answer]).toEqual([seed, tree ? 'tree' : 'none']);
    seen[answer]++;
  }
  expect(Math.min(seen.tree, seen.none)).toBeGreaterThan(30);
});

test('goes on from what it has saved, in slots too short to finish alone', () => {
  const model = pigeonholes(8, 7, (edges) => [{ edges }]);
  let saved;
  let slots = 0;
  for (let isDone = false; !isDone && slots < 100; slots++) {
    const [board, memory] = [new Board(model), { saved, save: undefined }];
    ends((board, random) => clauseLearning(board, random, memory), board, slots, 5e6);
    saved = structuredClone(memory.save());
    isDone = board.closed;
  }
  expect(slots).toBeGreaterThan(2);
  expect(slots).toBeLessThan(100);
});

test('finds a hidden tree, and fixes no edge against it', () => {
  let fixed = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const { model, tree } = plantedCase(seed, {
      n: 40,
      m: 130,
      pairs: 500 + 15 * seed,
      groups: seed % 3,
    });
    const board = boardWith(model, tree);
    expect(decide(board, seed)).toBe('tree');
    fixed += board.fixed.length;
  }
  expect(fixed).toBeGreaterThan(0);
});

test('completes a proof that outlasts many reductions of its clauses', () => {
  expect(decide(new Board(pigeonholes(9, 8, (edges) => [{ edges }])))).toBe('none');
});

test('honours large hard groups, and ignores soft ones', () => {
  expect(decide(new Board(pigeonholes(30, 30, (edges) => [{ edges }])))).toBe('tree');
  expect(decide(new Board(pigeonholes(30, 2, (edges) => [{ edges }])))).toBe('none');
  expect(decide(new Board(pigeonholes(30, 2, (edges) => [{ edges, penalty: 1 }])))).toBe('tree');
});

test('finds a tree in a graph too large to scan for each decision', () => {
  const { model, tree } = plantedCase(1, { n: 1500, m: 6000, pairs: 6000, groups: 5 });
  expect(decide(boardWith(model, tree))).toBe('tree');
});

test('respects the edges that are fixed on the board', () => {
  const model = pigeonholes(2, 2, (edges) => [edges]);
  const steered = new Board(model);
  steered.fix(1, IN);
  expect(decide(steered)).toBe('tree');
  expect([...steered.incumbent].sort()).toEqual([1, 2]);

  const blocked = new Board(model);
  blocked.fix(0, OUT);
  blocked.fix(2, OUT);
  expect(decide(blocked)).toBe('none');
});
