import { describe, expect, test } from '@jest/globals';
import { generateProblem } from '../../src/generate/generate.js';
import { evaluate } from '../../src/milp/evaluate.js';
import { formulate } from '../../src/milp/formulate.js';
import { cliqueCover } from '../../src/milp/clique-cover.js';
import { distinctPairs } from '../../src/graph/pairs.js';
import { lpLines } from '../../src/milp/write-lp.js';
import { compile } from '../../src/problem/compile.js';
import { verifyEdges } from '../../src/problem/verify.js';
import { randomProblem } from '../support/random-problem.js';

const triangle = {
  edges: [
    { from: 'A', to: 'B', cost: 3 },
    { from: 'B', to: 'C', cost: 1 },
    { from: 'A', to: 'C', cost: 4.5 },
  ],
  conflicts: [
    [0, 1],
    [1, 0],
  ],
};

const lpOf = (problem) => [...lpLines(formulate(compile(problem), 'paper').model)].join('\n');

function* subsets(m, size, first = 0) {
  if (size === 0) return yield [];
  for (let e = first; e < m; e++) {
    for (const rest of subsets(m, size - 1, e + 1)) yield [e, ...rest];
  }
}

describe("the paper's model", () => {
  test('has the published rows and no others', () => {
    expect(lpOf(triangle).split('\n').slice(1)).toEqual([
      'Minimize',
      ' cost: + 3 y0 + y1 + 4.5 y2',
      'Subject To',
      ' n0: + x0 - x1 + x4 - x5 = 2',
      ' n1: + x1 - x0 + x2 - x3 = -1',
      ' n2: + x3 - x2 + x5 - x4 = -1',
      ...[0, 1, 2, 3, 4, 5].map((arc) => ` u${arc}: + x${arc} - 2 y${arc >> 1} <= 0`),
      ' c0: + y0 + y1 <= 1',
      'Bounds',
      ...[0, 1, 2, 3, 4, 5].map((arc) => ` 0 <= x${arc} <= 2`),
      'Binaries',
      ' y0 y1 y2',
      'Generals',
      ' x0 x1 x2 x3 x4 x5',
      'End',
    ]);
  });

  test.each([{ cost: 0 }, { cost: -1 }, { required: true }])(
    'counts the edges given %j',
    (edit) => {
      const edges = triangle.edges.with(2, { ...triangle.edges[2], ...edit });
      expect(lpOf({ edges })).toContain(' count: + y0 + y1 + y2 = 2');
    },
  );

  test('holds a path of 30,000 nodes', () => {
    const edges = Array.from({ length: 29_999 }, (_, v) => ({ from: v, to: v + 1, cost: 2 }));
    const { model, valuesAt } = formulate(compile({ edges }), 'paper');
    const { objective, violations } = evaluate(model, valuesAt([...edges.keys()]));
    expect([objective, violations]).toEqual([59_998, []]);
  });

  test('grows with the edges of groups and tags, not with their pairs', () => {
    const problem = generateProblem({ nodes: 1000, edges: 6000, conflicts: 0 });
    problem.edges.forEach((edge, e) => (edge.tags = [e % 2 ? 'odd' : 'even']));
    const rules = [{ edges: [...problem.edges.keys()] }, { between: ['odd', 'even'] }];
    problem.conflicts = rules.flatMap((rule) => [rule, { ...rule, penalty: 1 }]);
    expect(formulate(compile(problem), 'paper').model.rows.column.length).toBeLessThan(100_000);
  });
});

test.each(['paper', 'strong', 'directed'])(
  'n − 1 edges satisfy the %s model just if they are a valid tree, and at its cost',
  (name) => {
    const counts = { valid: 0, invalid: 0 };
    for (let seed = 0; seed < 80; seed++) {
      const instance = compile(
        randomProblem(seed, { rich: true, limits: seed % 2 === 1, mostNodes: 5, costs: 'signed' }),
      );
      const { model, valuesAt } = formulate(instance, name);
      for (const edges of subsets(instance.m, instance.n - 1)) {
        const { objective, violations } = evaluate(model, valuesAt(edges));
        const { cost } = verifyEdges(instance, edges);
        const value = violations.length === 0 ? objective : null;
        if (value !== cost) throw new Error(`seed ${seed}, edges ${edges}: ${value}, not ${cost}`);
        counts[cost === null ? 'invalid' : 'valid']++;
      }
    }
    expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(100);
  },
);

test('the cliques of the strong model hold every conflict, and nothing else', () => {
  const { pairs, m } = compile(generateProblem({ nodes: 10, edges: 40, conflicts: 350 }));
  const distinct = distinctPairs(pairs, m);
  const cliques = [...cliqueCover(distinct, m)];
  const held = cliques.flatMap((clique) =>
    [...subsets(clique.length, 2)].flatMap((pair) => pair.map((i) => clique[i])),
  );
  expect(distinctPairs(held, m)).toEqual(distinct);
  expect(cliques.length).toBeLessThan(175);
});

test('a strong model that is too large is refused', () => {
  const instance = compile(generateProblem({ nodes: 2000, edges: 3000, conflicts: 0 }));
  expect(() => formulate(instance, 'strong')).toThrow(/11,994,000 flows.*`model: paper`/);
});
