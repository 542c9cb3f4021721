import { describe, expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { InputError, profileBounds, solve, verify } from '../../src/index.js';
import { untimed } from '../support/untimed.js';

const edge = (from, to, cost, more = {}) => ({ id: from + to, from, to, cost, ...more });
const triangle = [edge('A', 'B', 1), edge('B', 'C', 2), edge('A', 'C', 4)];
const hard = generateProblem({ nodes: 30, edges: 120, conflicts: 750, seed: 1 });

describe('small cases', () => {
  test('one node gives the empty tree', () => {
    expect(solve({ nodes: 1, edges: [] })).toMatchObject({ status: 'optimal', cost: 0, tree: [] });
  });

  test('a zero-cost edge is an edge, and a loop is never in the tree', () => {
    const result = solve({ edges: [edge('A', 'A', -5), edge('A', 'B', 0)] });
    expect(result.tree).toEqual([{ edge: 'AB', from: 'A', to: 'B', cost: 0 }]);
  });

  test('without conflicts, one Kruskal run is all', () => {
    const finders = [];
    const result = solve(
      { edges: triangle },
      { onProgress: (event) => finders.push(event.foundBy) },
    );
    expect([result.status, result.cost, finders]).toEqual(['optimal', 3, ['kruskal']]);
  });

  test('a repeated soft conflict is paid once, and different ones add up', () => {
    const soft = (penalty, ...edges) => ({ edges, penalty });
    const conflicts = [soft(0.5, 'AB', 'BC'), soft(0.5, 'BC', 'AB'), soft(0.25, 'AB', 'BC')];
    expect(solve({ edges: triangle, conflicts })).toMatchObject({ status: 'optimal', cost: 3.75 });
  });

  test("the caller's objects are left alone", () => {
    const copy = structuredClone(hard);
    solve(hard, { nodeLimit: 3 });
    expect(hard).toEqual(copy);
  });
});

test.each([
  [
    { nodes: ['A', 'B', 'C', 'D'], edges: triangle },
    'the graph is not connected: node D cannot be joined to node A',
  ],
  [
    {
      edges: triangle.map((each) => ({ ...each, required: each.cost < 4 })),
      conflicts: [['AB', 'BC']],
    },
    'required edges AB (A–B) and BC (B–C) are in conflict',
  ],
  [
    { edges: triangle.map((each) => ({ ...each, required: true })) },
    'required edge AC (A–C) closes a cycle of required edges',
  ],
  [
    {
      edges: [{ ...triangle[0], required: true }, ...triangle.slice(1)],
      conflicts: [
        ['AB', 'BC'],
        ['AB', 'AC'],
      ],
    },
    'node C cannot be joined to node A: each edge between them conflicts with an edge that the tree must have',
  ],
  [
    { edges: triangle, conflicts: [['AB', 'BC', 'AC']] },
    'every spanning tree uses two edges that are in conflict',
  ],
])('says why there is no tree: %#', (problem, reason) => {
  expect(solve(problem)).toMatchObject({ status: 'infeasible', lowerBound: null, reason });
});

test.each([
  [{ edges: [edge('A', 'B', NaN)] }, {}, 'edges[0]: the cost must be a finite number, not NaN'],
  [
    { edges: triangle, conflicts: [['AB', 'AB']] },
    {},
    'conflicts[0]: edge "AB" conflicts with itself',
  ],
  [{ edges: triangle, conflict: [] }, {}, 'unknown key "conflict"; did you mean "conflicts"?'],
  [
    { edges: [edge('A', 'B', 9e15), edge('B', 'C', 9e15)] },
    {},
    'edges[0]: costs such as 9000000000000000 are too large',
  ],
  [{ nodes: 1e12, edges: [] }, {}, 'more than the limit of 2,000,000'],
  [
    { edges: triangle },
    { timelimit: 1 },
    'unknown option "timelimit"; the nearest known is "timeLimit"',
  ],
  [{ edges: triangle }, { gap: -1 }, 'gap: must be a number of 0 or more, not -1'],
  [{ edges: triangle }, { initial: ['AB'] }, 'initial: the tree does not join node A to C'],
])('refuses bad input: %#', (problem, options, message) => {
  expect(() => solve(problem, options)).toThrow(InputError);
  expect(() => solve(problem, options)).toThrow(message);
});

describe('limits', () => {
  const full = solve(hard);

  test('a seed fixes the run', () => {
    expect(full.stats.nodes).toBeGreaterThan(20);
    expect(untimed(solve(hard))).toEqual(untimed(full));
  });

  test('no time at all gives a bound, and the initial tree if there is one', () => {
    expect(solve(hard, { timeLimit: 0 })).toMatchObject({
      status: 'unknown',
      stopReason: 'time-limit',
    });
    const result = solve(hard, { timeLimit: 0, initial: full });
    expect(result).toMatchObject({ status: 'feasible', cost: full.cost });
    expect(result.lowerBound).toBeLessThan(full.cost);
  });

  test('the node limit is met exactly, and more nodes raise the bound', () => {
    const [root, later] = [1, 15].map((nodeLimit) => solve(hard, { nodeLimit }));
    expect([root.stats.nodes, later.stats.nodes, later.stopReason]).toEqual([1, 15, 'node-limit']);
    expect(later.lowerBound).toBeGreaterThan(root.lowerBound);
  });

  test('stops at the gap', () => {
    const result = solve(hard, { gap: 0.05 });
    expect([result.stopReason, verify(hard, result).valid]).toEqual(['gap', true]);
    expect(result.gap).toBeLessThanOrEqual(0.05);
  });

  test('the profile ranks its bounds below the optimum, and its trees above', () => {
    const methods = ['mst', 'pairs', 'cliques', 'root', 'repair'];
    const { lowerBounds, upperBounds } = profileBounds(hard, { methods });
    const [mst, pairs, cliques, root] = lowerBounds.map(({ value }) => value);
    expect([mst < pairs, pairs < cliques, cliques < full.cost, root <= full.cost]).not.toContain(
      false,
    );
    expect(upperBounds[0].value ?? Infinity).toBeGreaterThanOrEqual(full.cost);
  });
});

test('large tags and groups are solved without becoming pairs', () => {
  // Three parallel edges for each step of a path: either operator's, or a dear neutral one.
  const steps = 3000;
  const edges = Array.from({ length: steps }, (_, v) => [
    { from: v, to: v + 1, cost: v % 2 ? 1 : 4, tags: ['north'] },
    { from: v, to: v + 1, cost: v % 2 ? 4 : 2, tags: ['south'] },
    { from: v, to: v + 1, cost: 3, tags: ['neutral'] },
  ]).flat();
  const conflicts = [{ between: ['north', 'south'] }, { between: ['neutral', 'neutral'] }];
  expect(solve({ edges, conflicts })).toMatchObject({ status: 'optimal', cost: 2.5 * steps - 1 });
});

test('a huge cost does not hide a small difference', () => {
  const edges = [edge('A', 'C', 1e14), edge('A', 'B', 0.01), edge('B', 'A', 2.5)];
  const conflicts = [{ edges: ['AC', 'AB'], penalty: 2.75 }];
  expect(solve({ edges, conflicts })).toMatchObject({ status: 'optimal', cost: 1e14 + 2.5 });
});

test('ties close although the costs are no decimals', () => {
  const whole = generateProblem({ nodes: 150, edges: 600, conflicts: 300, minCost: 1, maxCost: 3 });
  const thirds = { ...whole, edges: whole.edges.map((each) => ({ ...each, cost: each.cost / 3 })) };
  const result = solve(thirds, { nodeLimit: 3000 });
  expect(result.status).toBe('optimal');
  expect(result.cost).toBeCloseTo(solve(whole).cost / 3, 9);
});

test('a bound above the cost of every tree proves that there is none', () => {
  // Thirteen sites each need one of twelve slots.
  const slots = [...Array(12).keys()];
  const edges = Array.from({ length: 13 * 12 }, (_, e) => {
    return { from: 0, to: 1 + Math.floor(e / 12), cost: (e * e) % 97 };
  });
  const conflicts = slots.map((slot) => [...edges.keys()].filter((e) => e % 12 === slot));
  expect(solve({ edges, conflicts }, { nodeLimit: 100 }).status).toBe('infeasible');
});

test('huge costs that cancel do not hide a penalty', () => {
  const edges = [
    edge('A', 'B', -1e15),
    edge('B', 'C', 0.25),
    edge('C', 'D', 0.25),
    edge('B', 'D', 0.26),
    edge('D', 'E', 1e15),
  ];
  const conflicts = [{ edges: ['BC', 'CD'], penalty: 0.05 }];
  expect(solve({ edges, conflicts })).toMatchObject({ status: 'optimal', cost: 0.51 });
});
