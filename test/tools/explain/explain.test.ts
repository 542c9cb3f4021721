import { expect, test } from '@jest/globals';
import { generateProblem } from '../../../src/generate/generate.js';
import { Random } from '../../../src/graph/random.js';
import { verify } from '../../../src/problem/verify.js';
import { explain, Explainer } from '../../../src/tools/explain/explain.js';
import { minimumHittingSet } from '../../../src/tools/explain/hitting-set.js';

/** A small problem with every kind of constraint, and usually too many of them. */
function tightProblem(seed) {
  const random = new Random(seed);
  const n = 4 + random.below(3);
  const edges = Array.from({ length: n + 1 + random.below(4) }, (_, e) => ({
    from: e + 1 < n ? e + 1 : random.below(n),
    to: random.below(e + 1 < n ? e + 1 : n),
    cost: random.below(20),
    tags: ['a', 'b', 'c'].filter((_, i) => e === i || random.below(5) === 0),
    required: random.below(9) === 0,
  }));
  const some = (count) => {
    const all = [...edges.keys()];
    random.shuffle(all);
    return all.slice(0, count);
  };
  const forms = [
    ...Array(5).fill(() => some(2)),
    () => some(3),
    () => ({ edges: some(4), atMost: random.below(3) }),
    () => ({ between: [0, 0].map(() => 'abc'[random.below(3)]) }),
    () => ({ edges: some(2), penalty: 30 + random.below(1000) }),
  ];
  const conflicts = Array.from({ length: 2 + random.below(12) }, () => forms[random.below(9)]());
  const nodes = Array.from({ length: n }, (_, id) =>
    random.below(4) === 0 ? { id, maxDegree: random.below(20) && 1 + random.below(2) } : { id },
  );
  return { nodes, edges, conflicts };
}

/** Each spanning tree with its cost and the keys of all that it breaks. Shares no code with src. */
function allTrees({ nodes, edges, conflicts }) {
  const trees = [];
  for (let mask = 0; mask < 2 ** edges.length; mask++) {
    const tree = [...edges.keys()].filter((e) => (mask >> e) & 1);
    if (tree.length !== nodes.length - 1) continue;
    let parts = [...nodes.keys()];
    for (const { from, to } of tree.map((e) => edges[e])) {
      parts = parts.map((part, _, old) => (part === old[from] ? old[to] : part));
    }
    if (new Set(parts).size > 1) continue;
    const broken = [];
    let cost = tree.reduce((sum, e) => sum + edges[e].cost, 0);
    conflicts.forEach((conflict, i) => {
      const tagged = (side) => tree.filter((e) => edges[e].tags.includes(conflict.between[side]));
      const breaks = conflict.between
        ? tagged(0).some((e) => tagged(1).some((f) => e !== f))
        : (conflict.edges ?? conflict).filter((e) => tree.includes(e)).length >
          (conflict.atMost ?? 1);
      if (breaks && conflict.penalty) cost += conflict.penalty;
      else if (breaks) broken.push(`conflict ${i}`);
    });
    edges.forEach(({ required }, e) => required && !tree.includes(e) && broken.push(`edge ${e}`));
    for (const { id, maxDegree } of nodes) {
      const degree = tree.filter((e) => edges[e].from === id || edges[e].to === id).length;
      if (degree > maxDegree) broken.push(`node ${id}`);
    }
    trees.push({ tree, cost, broken });
  }
  return trees;
}

const conflictKeys = (list) => list.map(({ position }) => `conflict ${position}`);

/** Holds each claim of an explanation, finished or not, against all trees. */
function expectTrue(explanation, trees) {
  const { conflicts, required, limits, minimal, waive, fewest, tree, cost, cheapest } = explanation;
  const core = [
    ...conflictKeys(conflicts),
    ...required.map(({ edge }) => `edge ${edge}`),
    ...limits.map(({ node }) => `node ${node}`),
  ];
  const leavesTree = (keys) =>
    trees.some(({ broken }) => !broken.some((key) => keys.includes(key)));
  expect(leavesTree(core)).toBe(false);
  if (minimal) expect(core.filter((key) => !leavesTree(core.filter((k) => k !== key)))).toEqual([]);

  const waivable = trees.filter(({ broken }) => broken.every((key) => key.startsWith('conflict')));
  const shortest = Math.min(...waivable.map(({ broken }) => broken.length));
  if (fewest) expect(tree === null ? Infinity : waive.length).toBe(shortest);
  if (tree === null) return;
  const waived = conflictKeys(waive);
  const allowed = trees.filter(({ broken }) => broken.every((key) => waived.includes(key)));
  expect(allowed).toContainEqual({ tree: tree.map(({ edge }) => edge), cost, broken: waived });
  if (cheapest) expect(cost).toBe(Math.min(...allowed.map((one) => one.cost)));
}

test('the cause is minimal, the waiver fewest and its tree cheapest, by enumeration', () => {
  const seen = { feasible: 0, hopeless: 0, several: 0, limits: 0, required: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const problem = tightProblem(seed);
    const trees = allTrees(problem);
    const explanation = explain(problem);
    expect(explanation).toMatchObject({ stopReason: 'finished', minimal: true, fewest: true });
    expect(explanation.cheapest).toBe(explanation.tree !== null);
    const costs = trees.filter(({ broken }) => broken.length === 0).map(({ cost }) => cost);
    if (costs.length > 0) {
      const cost = Math.min(...costs);
      expect(explanation).toMatchObject({ status: 'optimal', conflicts: [], waive: [], cost });
      seen.feasible++;
      continue;
    }
    expect(explanation.status).toBe('infeasible');
    expectTrue(explanation, trees);
    if (explanation.tree === null) seen.hopeless++;
    if (explanation.waive.length > 2) seen.several++;
    if (explanation.limits.length > 0) seen.limits++;
    if (explanation.required.length > 0) seen.required++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

test.each([0.5, 0.9])('with %d of its time used, the solve with penalties takes part', (used) => {
  for (let seed = 0; seed < 40; seed++) {
    const problem = tightProblem(seed);
    // With pairs alone, the bound of that solve counts too.
    if (seed % 2 === 0) problem.conflicts = problem.conflicts.filter(({ length }) => length === 2);
    const explainer = new Explainer(problem, { timeLimit: 100 });
    Object.defineProperty(explainer, 'seconds', { value: 100 * used });
    Array.from(explainer.steps(() => false));
    const explanation = explainer.result();
    const cheapest = explanation.tree !== null;
    expect(explanation).toMatchObject({ minimal: true, fewest: true, cheapest });
    if (explanation.status === 'infeasible') expectTrue(explanation, allTrees(problem));
  }
});

function interruptedAfter(problem, steps) {
  const explainer = new Explainer(problem, {});
  const work = explainer.steps(() => steps < 0);
  while (!work.next().done) steps--;
  return explainer.result();
}

test('stopped at any step, it claims only what is true', () => {
  let unproved = 0;
  for (let seed = 0; seed < 50; seed++) {
    const problem = tightProblem(seed);
    const explanation = interruptedAfter(problem, seed);
    if (explanation.status !== 'infeasible') continue;
    expectTrue(explanation, allTrees(problem));
    if (!explanation.fewest && explanation.stopReason === 'interrupted') unproved++;
  }
  expect(unproved).toBeGreaterThan(10);
});

test('on hard input it still gives a list to waive, and does not call it fewest', () => {
  const problem = generateProblem({ nodes: 20, edges: 40, conflicts: 350, family: 'zkp' });
  const explanation = interruptedAfter(problem, 300);
  expect(explanation).toMatchObject({ status: 'infeasible', fewest: false });
  const waived = new Set(explanation.waive.map(({ position }) => position));
  const conflicts = problem.conflicts.filter((_, i) => !waived.has(i));
  expect(verify({ ...problem, conflicts }, explanation).violations).toEqual([]);
  expect(explain(problem, { timeLimit: 0.02 })).toMatchObject({ stopReason: 'time-limit' });
});

test('of two single conflicts that would do, it waives the one with the cheaper tree', () => {
  const edges = [
    { from: 'A', to: 'B', cost: 1 },
    { from: 'B', to: 'C', cost: 1 },
    { from: 'B', to: 'C', cost: 9 },
  ];
  for (const order of [
    [1, 2],
    [2, 1],
  ]) {
    const { waive, cost } = explain({ edges, conflicts: order.map((e) => [0, e]) });
    expect({ waive, cost }).toEqual({
      waive: [{ position: order.indexOf(1), edges: [0, 1] }],
      cost: 2,
    });
  }
});

test('crossings and limits that come from options are named as such', () => {
  const nodes = [
    [0, 0],
    [2, 2],
    [0, 2],
    [2, 0],
  ].map(([x, y], v) => ({ id: 'ABCD'[v], x, y }));
  const edges = ['AB', 'CD', 'AC'].map((id) => ({ id, from: id[0], to: id[1], cost: 1 }));
  const crossing = { position: null, edges: ['AB', 'CD'] };
  expect(explain({ nodes, edges }, { forbidCrossings: true })).toMatchObject({
    conflicts: [],
    crossings: [crossing],
    waive: [crossing],
    cost: 3,
  });
  expect(explain({ nodes, edges }, { maxDegree: 1 })).toMatchObject({
    limits: [{ maxDegree: 1 }],
    tree: null,
    fewest: true,
  });
});

test('a graph in two parts needs no conflict to be infeasible', () => {
  const edges = [0, 0].map(() => ({ from: 0, to: 1, cost: 1 }));
  expect(explain({ nodes: 3, edges, conflicts: [[0, 1]] })).toMatchObject({
    reason: expect.stringContaining('not connected'),
    conflicts: [],
    minimal: true,
    tree: null,
  });
});

test('a hitting set is smallest where the greedy one is not', () => {
  const work = minimumHittingSet(
    ['xa', 'xb', 'xc', 'aA', 'bB', 'cC'].map((set) => [...set]),
    0,
  );
  let step = work.next();
  while (!step.done) step = work.next();
  expect(step.value).toEqual(['a', 'b', 'c']);
});
