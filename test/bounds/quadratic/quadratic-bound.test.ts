import { describe, expect, jest, test } from '@jest/globals';
import {
  quadraticBound,
  quadraticBoundFits,
} from '../../../src/bounds/quadratic/quadratic-bound.js';
import { Leaf } from '../../../src/bounds/quadratic/leaf.js';
import { Board } from '../../../src/core/board.js';
import { buildModel } from '../../../src/core/build-model.js';
import { IN, OUT } from '../../../src/graph/graph.js';
import { Random } from '../../../src/graph/random.js';
import { runFor, runToEnd } from '../../../src/core/steps.js';
import { treeCost } from '../../../src/core/tree-cost.js';
import { generateProblem } from '../../../src/generate/generate.js';
import { minimumForest } from '../../../src/graph/kruskal.js';
import { compile } from '../../../src/problem/compile.js';
import { solve } from '../../../src/solver/solve.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { COST_KINDS, randomProblem } from '../../support/random-problem.js';

const TICKS = 30e6;

/** A connected model without loops, on a board that throws if its optimum is cut off. */
function* smallCases(count, options, offset = 0) {
  for (let seed = 1; count > 0; seed++) {
    const problem = randomProblem(seed, options);
    for (const edge of problem.edges) {
      if (edge.from === edge.to) edge.to = (edge.to + 1) % problem.nodes;
      delete edge.required;
    }
    if (problem.nodes < 2) continue;
    const model = { ...buildModel(compile(problem)).model, offset };
    if (minimumForest(model, model.cost).length < model.n - 1) continue;
    const tree = enumerateOptimum(problem)?.tree;
    const witness = tree && {
      uses: Uint8Array.from(model.cost, (_, e) => Number(tree.includes(e))),
      cost: treeCost(model, Int32Array.from(tree)),
    };
    count--;
    yield { board: new Board(model, witness ?? null), witness, random: new Random(seed) };
  }
}

function run(board, random, ticks = TICKS) {
  const seen = [];
  const ended = runToEnd(
    runFor(
      quadraticBound(board, random, (bound) => seen.push(bound)),
      ticks,
    ),
  );
  return { seen, ended };
}

describe('against enumeration', () => {
  test.each(Object.keys(COST_KINDS))('is valid, and nearly always tight, on %s costs', (costs) => {
    let loose = 0;
    for (const { board, witness, random } of smallCases(25, { costs })) {
      const { seen } = run(board, random);
      expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
      if (witness) expect(seen.at(-1)).toBeLessThanOrEqual(witness.cost);
      const spread = Math.max(...board.model.cost) - Math.min(...board.model.cost);
      if (!(board.bound >= (witness?.cost ?? Infinity) - 0.02 * spread - 1e-9)) loose++;
    }
    expect(loose).toBeLessThanOrEqual(1);
  });

  test('fixes edges against a cutoff, but none of the optimal tree', () => {
    let fixed = 0;
    for (const { board, witness, random } of smallCases(40, {}, -7)) {
      if (!witness) continue;
      board.cutoff = witness.cost;
      run(board, random);
      expect(board.closed).toBe(false);
      fixed += board.fixed.length / board.model.m;
    }
    expect(fixed).toBeGreaterThan(12);
  });

  test('stays valid with soft conflicts, groups and tags', () => {
    for (const { board, witness, random } of smallCases(40, { rich: true })) {
      run(board, random);
      expect(board.bound).toBeGreaterThan(-Infinity);
      expect(board.bound).toBeLessThanOrEqual(witness?.cost ?? Infinity);
    }
  });

  test('stays valid while others fix edges between its steps', () => {
    for (const { board, witness, random } of smallCases(25, { mostNodes: 9 })) {
      if (!witness) continue;
      const steps = quadraticBound(board, random);
      while (!runToEnd(runFor(steps, random.below(500_000) + 1))) {
        const e = random.below(board.model.m);
        board.fix(e, witness.uses[e] ? IN : OUT);
      }
      expect(board.bound).toBeLessThanOrEqual(witness.cost);
    }
  });
});

describe('against the solver', () => {
  const options = { disable: ['quadratic'] };

  test('splits its way up to the optimum, and not past it', () => {
    const problem = generateProblem({ nodes: 13, edges: 39, conflicts: 150, seed: 7 });
    const { model } = buildModel(compile(problem));
    const tree = solve(problem, options).tree.map(({ edge }) => edge);
    const uses = Uint8Array.from(model.cost, (_, e) => Number(tree.includes(e)));
    const cost = treeCost(model, Int32Array.from(tree));
    const board = new Board(model, { uses, cost });
    const split = jest.spyOn(Leaf.prototype, 'split');
    expect(run(board, new Random(1), 3e9).ended).toBe(true);
    expect(board.bound).toBe(cost);
    expect(split.mock.calls.length).toBeGreaterThan(1);
  });

  test('proves that there is no tree', () => {
    const problem = generateProblem({ nodes: 18, edges: 54, conflicts: 400, planted: false });
    expect(solve(problem, options).status).toBe('infeasible');
    const board = new Board(buildModel(compile(problem)).model);
    expect(run(board, new Random(1), 3e9).seen.at(-1)).toBe(Infinity);
    expect(board.bound).toBe(Infinity);
  });
});

test('fits small models only', () => {
  const [{ board }] = smallCases(1, {});
  expect(quadraticBoundFits(board.model)).toBe(true);
  expect(quadraticBoundFits({ ...board.model, n: 10_000, m: 50_000 })).toBe(false);
});
