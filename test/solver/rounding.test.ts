import { expect, test } from '@jest/globals';
import { Relaxation } from '../../src/bounds/relaxation.js';
import { HARD } from '../../src/bounds/rows.js';
import { Board } from '../../src/core/board.js';
import { buildModel } from '../../src/core/build-model.js';
import { generateProblem } from '../../src/generate/generate.js';
import { FREE } from '../../src/graph/graph.js';
import { Random } from '../../src/graph/random.js';
import { compile } from '../../src/problem/compile.js';
import { verify } from '../../src/problem/verify.js';
import { OpenNodes, rootNode } from '../../src/search/open-nodes.js';
import { resolveOptions } from '../../src/solver/options.js';
import { Run } from '../../src/solver/run.js';
import { solve } from '../../src/solver/solve.js';
import { chooseTakers } from '../../src/threads/balancing.js';

/** A triangle with one conflict, and a path of bridges with these costs. */
function withBridges(costs) {
  const triangle = [0, 1, 2].map((v) => ({ from: v, to: (v + 1) % 3, cost: 0 }));
  const path = costs.map((cost, i) => ({ from: i + 2, to: i + 3, cost }));
  return { edges: [...triangle, ...path], conflicts: [[0, 1]] };
}

test('costs that cancel leave the tree', () => {
  const result = solve(withBridges([1e12, -1e12, 0.00004, -0.00004, 0.07, -0.07]));
  expect(result).toMatchObject({ status: 'optimal', cost: 0, lowerBound: 0 });
});

test('no way of cancelling gives `infeasible`, or a bound above the tree at any step', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 400; trial++) {
    const size = () =>
      (trial % 2 ? random.fraction() : 1 + random.below(99)) * 10 ** (random.below(22) - 10);
    const costs = Array.from({ length: 2 + random.below(4) }, size).flatMap((cost) => [
      cost,
      -cost,
    ]);
    random.shuffle(costs);
    const problem = withBridges(costs);
    const { cost } = verify(problem, [...problem.edges.keys()].slice(1));
    const run = new Run(problem, {});
    for (; run.check() === null; run.step()) expect(run.lowerBound()).toBeLessThanOrEqual(cost);
    expect(run.result('finished')).toMatchObject({ status: 'optimal', cost });
  }
});

test('a large offset on decimal costs changes nothing but the total', () => {
  const plain = generateProblem({ nodes: 22, edges: 70, conflicts: 250, seed: 2 });
  const edges = plain.edges.map((edge) => ({
    ...edge,
    cost: Number(`1000000000000.0${edge.cost}`),
  }));
  const [before, after] = [solve(plain), solve({ ...plain, edges })];
  expect([after.status, after.tree.map(({ edge }) => edge), after.stats.nodes]).toEqual([
    'optimal',
    before.tree.map(({ edge }) => edge),
    before.stats.nodes,
  ]);
  expect(after.cost).toBe(Number(`${21_000_000_000_000_000n + BigInt(before.cost)}e-3`));
});

test.each([NaN, Infinity])('a multiplier of %d fixes no edge and prunes nothing', (multiplier) => {
  const board = new Board(
    buildModel(compile(generateProblem({ nodes: 6, edges: 12, conflicts: 5 }))).model,
  );
  board.lowerCutoff(1);
  const relaxation = new Relaxation(board, resolveOptions({}).enabled);
  relaxation.subproblem.reset(board.state);
  relaxation.lagrangian.rows.append(Int32Array.of(0, 1), 2, 1, HARD, multiplier);
  expect(relaxation.settle()).toBe(true);
  expect(relaxation.fixByReducedCosts(board.cutoff)).toBe(true);
  expect(relaxation.subproblem.state.every((state) => state === FREE)).toBe(true);
});

test('a bound of NaN drops no node', () => {
  const open = new OpenNodes();
  for (const bound of [9, NaN, 1]) open.push(rootNode(bound));
  open.prune(5);
  expect(open.list().filter(({ bound }) => bound <= 5)).toHaveLength(2);
  const loads = [NaN, 3].map((bound) => ({ bound, canGive: true, full: false }));
  expect(chooseTakers(loads)).not.toEqual([]);
});
