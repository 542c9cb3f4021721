import { expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { buildModel } from '../../src/core/build-model.js';
import { Random } from '../../src/graph/random.js';
import { treeCost } from '../../src/core/tree-cost.js';
import { minimumForest } from '../../src/graph/kruskal.js';
import { TreeWalk } from '../../src/heuristics/tree-walk.js';
import { compile } from '../../src/problem/compile.js';
import { randomProblem } from '../support/random-problem.js';

test('the running cost and count of conflicts agree with a recount', () => {
  let conflictFree = 0;
  for (let seed = 1; seed < 200; seed++) {
    const { model } = buildModel(compile(randomProblem(seed, { rich: true, costs: 'whole' })));
    const forest = minimumForest(model, model.cost);
    if (forest.length < model.n - 1) continue;
    const walk = new TreeWalk(new Board(model), new Random(seed));
    Object.assign(walk, { temperature: 30, penalty: 60 });
    walk.start(forest);
    for (let round = 0; round < 10; round++) {
      walk.advance(model.m);
      const { used, violations, cost } = walk.tally;
      const tree = Int32Array.from([...used.keys()].filter((e) => used[e]));
      expect(treeCost(model, tree)).toBe(violations === 0 ? cost : Infinity);
      if (violations === 0) conflictFree++;
    }
  }
  expect(conflictFree).toBeGreaterThan(300);
});
