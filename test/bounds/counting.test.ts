import { expect, test } from '@jest/globals';
import { findShortage } from '../../src/bounds/counting.js';
import { runToEnd } from '../../src/core/steps.js';
import { minimumForest } from '../../src/graph/kruskal.js';
import { Random } from '../../src/graph/random.js';
import { Run } from '../../src/solver/run.js';
import { solve } from '../../src/solver/solve.js';
import { enumerateTrees } from '../support/enumerate.js';
import { modelOf, smallProblem } from '../support/model-of.js';
import { randomProblem } from '../support/random-problem.js';

const N = 30;

/** Each node from `first` on has five links to earlier ones, dealt out to `count` permits. */
function permits(first, count, seed) {
  const random = new Random(seed);
  const links = Array.from({ length: 5 * N }, (_, i) => {
    const v = first + (i % N);
    return [v, random.below(v), random.below(100)];
  });
  random.shuffle(links);
  return { links, permitOf: links.map((_, e) => e % count), count };
}

const groupsOf = ({ permitOf, count }, offset = 0) =>
  Array.from({ length: count }, (_, p) =>
    permitOf.flatMap((own, e) => (own === p ? [offset + e] : [])),
  );
const pairsOf = (group) => group.flatMap((e, i) => group.slice(i + 1).map((f) => [e, f]));

const short = permits(1, N - 1, 1);
const groups = groupsOf(short);

function withTags() {
  // A permit is two tags that exclude themselves and each other.
  const conflicts = groups.flatMap((_, p) =>
    ['aa', 'bb', 'ab'].map(([s, t]) => ({ between: [s + p, t + p] })),
  );
  const problem = smallProblem(short.links, conflicts);
  problem.edges.forEach(
    (edge, e) => (edge.tags = [(e < 3 * N - 3 ? 'a' : 'b') + short.permitOf[e]]),
  );
  return problem;
}

function inOnePart() {
  const [ample, scarce] = [permits(1, 2 * N, 2), permits(N + 1, N - 1, 3)];
  const links = [...ample.links, ...scarce.links];
  return smallProblem(links, [...groupsOf(ample), ...groupsOf(scarce, 5 * N)]);
}

function amongOtherRules() {
  const stray = short.links.map((_, e) => [e, (7 * e + 3) % (5 * N)]).filter(([e, f]) => e !== f);
  return smallProblem(short.links, [...stray, ...groups], 4);
}

/** A path alternates between the sides, so the larger has at most one node more. */
function unevenSides() {
  const links = Array.from({ length: 12 * 14 }, (_, i) => [
    i % 12,
    12 + Math.floor(i / 12),
    i % 17,
  ]);
  return smallProblem(links, [], 2);
}

test.each([
  ['groups', () => smallProblem(short.links, groups)],
  ['pairs', () => smallProblem(short.links, groups.flatMap(pairsOf))],
  ['tags', withTags],
  [
    'limits',
    () =>
      smallProblem(
        short.links,
        groupsOf(permits(1, 7, 1)).map((edges) => ({ edges, atMost: 4 })),
      ),
  ],
  ['groups on a part of the graph', inOnePart],
  ['groups among other rules', amongOtherRules],
  ['limits on nodes', unevenSides],
])('finds a shortage of %s', (_, make) => {
  expect(runToEnd(findShortage(modelOf(make())))).not.toBeNull();
});

test('finds none with enough permits', () => {
  const problem = smallProblem(short.links, groupsOf(permits(1, N, 1)));
  expect(solve(problem).status).toBe('optimal');
  expect(runToEnd(findShortage(modelOf(problem)))).toBeNull();
});

test('a shortage is the reason of the result', () => {
  const run = new Run(smallProblem(short.links, groups), {}, { forcedShares: { counting: 1 } });
  for (let step = 0; step < 1000 && run.check() === null; step++) run.step();
  const { status, reason } = run.result('interrupted');
  expect(status).toBe('infeasible');
  expect(reason).toMatch(/at least 1 more edge than these 29 limits allow: the group of 0, 29, /);
});

test('every shortage adds up, and enumeration finds no tree there', () => {
  let found = 0;
  for (let seed = 1; seed < 300; seed++) {
    const problem = randomProblem(seed, { limits: seed % 3 > 0, rich: seed % 2 === 0 });
    for (const edge of problem.edges) delete edge.required;
    const model = modelOf(problem);
    if (minimumForest(model, model.cost).length < model.n - 1) continue;
    const shortage = runToEnd(findShortage(model));
    if (shortage === null) continue;
    found++;
    const weight = new Float64Array(model.m);
    let allowed = 0;
    for (const { edges, atMost, multiplier } of shortage.rows) {
      for (const e of edges) weight[e] += multiplier;
      allowed += atMost * multiplier;
    }
    const needed = minimumForest(model, weight).reduce((sum, e) => sum + weight[e], 0);
    expect({ seed, holds: needed > allowed, trees: enumerateTrees(problem) }).toEqual({
      seed,
      holds: true,
      trees: [],
    });
  }
  expect(found).toBeGreaterThan(50);
});
