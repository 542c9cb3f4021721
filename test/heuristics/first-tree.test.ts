import { describe, expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { OUT } from '../../src/graph/graph.js';
import { Random } from '../../src/graph/random.js';
import { UnionFind } from '../../src/graph/union-find.js';
import { beliefPropagation } from '../../src/heuristics/belief-propagation.js';
import { firstTree } from '../../src/heuristics/first-tree.js';
import { Forest } from '../../src/heuristics/forest.js';
import { ends, plantedCase, smallCases } from '../support/feasibility.js';

const cases = [...smallCases(200)];

describe.each([
  ['firstTree', firstTree],
  ['beliefPropagation', beliefPropagation],
])('%s', (_, technique) => {
  test('finds a tree in each small problem that has one, and claims nothing otherwise', () => {
    for (const { seed, model, tree } of cases) {
      const board = new Board(model);
      ends(technique, board, seed, tree ? 1e9 : 1e6);
      expect([seed, board.incumbent !== null]).toEqual([seed, tree !== null]);
      expect([board.closed, board.fixed]).toEqual([false, []]);
    }
  });

  test.each([
    ['dense conflicts', { n: 50, m: 300, pairs: 4500 }],
    ['large groups', { n: 50, m: 250, pairs: 1000, groups: 8 }],
    ['a large graph', { n: 1000, m: 4000, pairs: 5000 }],
  ])('finds a tree with %s', (_, size) => {
    const board = new Board(plantedCase(1, size).model);
    expect(ends(technique, board, 1, 5e9)).toBe(true);
    expect(board.incumbent).toHaveLength(size.n - 1);
  });

  test('avoids the edges that are fixed out', () => {
    const { model, tree } = plantedCase(2, { n: 20, m: 80, pairs: 20 });
    const board = new Board(model);
    for (let e = 0; e < model.m; e++) if (!tree.includes(e)) board.fix(e, OUT);
    ends(technique, board, 1, 1e9);
    expect(new Set(board.incumbent)).toEqual(new Set(tree));
  });
});

test('a forest knows its edges and components after any changes', () => {
  const { model } = plantedCase(3, { n: 12, m: 30, pairs: 0 });
  const { n, m, from, to } = model;
  const random = new Random(1);
  const forest = new Forest(model);
  const edges = new Set();
  for (let step = 0; step < 2000; step++) {
    const e = random.below(m);
    if (edges.delete(e)) {
      forest.cut(e);
    } else if (forest.joins(e)) {
      forest.link(e);
      edges.add(e);
    } else {
      const f = step % 2 ? forest.edgeOnCycle(e, random.fraction()) : [...edges][0];
      const endBelow = forest.endBelow(e, f);
      if (step % 2) expect(endBelow).not.toBe(-1);
      if (endBelow < 0) continue;
      forest.exchange(f, e, endBelow);
      edges.add(e).delete(f);
    }
    const recount = new UnionFind(n);
    expect([...edges].every((f) => recount.union(from[f], to[f]))).toBe(true);
    const wrong = [...from.keys()].filter(
      (f) =>
        forest.has(f) !== edges.has(f) ||
        forest.joins(f) !== (recount.find(from[f]) !== recount.find(to[f])),
    );
    expect([forest.size, wrong]).toEqual([edges.size, []]);
  }
});
