// The techniques for parts, tags, regions and penalties, on problems that are made to have those.
// An optimal tree is the witness, so a wrong deduction throws; and each result is proved.

import { afterEach, expect, jest, test } from '@jest/globals';
import { shapeProblem } from '../../bench/shape-problems.js';
import { Random } from '../../src/graph/random.js';
import { checkProof } from '../../src/prover/check-proof.js';
import { PenaltyNodes } from '../../src/search/penalty-nodes.js';
import { Run } from '../../src/solver/run.js';
import { solve } from '../../src/solver/solve.js';
import { closedClaim, keywordsOf, proofOf } from '../prover/support.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent } from '../support/expect-result.js';
import { randomProblem } from '../support/random-problem.js';
import { problemWithParts, problemWithTags } from '../support/structured-problem.js';

afterEach(() => void jest.restoreAllMocks());

/** Solves and proves each problem. Returns the techniques' totals, and the rules of the proofs. */
function solveAll(problems, { optimumOf = enumerateOptimum, forcedShares, disable } = {}) {
  const totals = {};
  const rules = new Set();
  problems.forEach((problem, seed) => {
    const optimum = optimumOf(problem);
    const run = new Run(problem, { seed, disable }, { witnessTree: optimum?.tree, forcedShares });
    for (let steps = 1; run.check() === null; steps++) {
      run.step();
      if (steps % 16 === 0 && run.check() === null)
        expectConsistent(run.result('interrupted'), optimum, problem, seed);
    }
    const result = run.result('finished');
    expectConsistent(result, optimum, problem, seed);
    for (const { name, ...counts } of result.stats.techniques) {
      totals[name] ??= { seconds: 0, trees: 0, fixedEdges: 0, rows: 0 };
      for (const key in counts) totals[name][key] += counts[key];
    }
    const { text } = proofOf(problem, { ...closedClaim(optimum), boundBy: run.board.boundBy });
    expect({ seed, ...checkProof(problem, text) }).toMatchObject({
      seed,
      valid: true,
      status: result.status,
    });
    for (const rule of keywordsOf(text)) rules.add(rule);
  });
  return { totals, rules: [...rules] };
}

const seeded = (count, make) => Array.from({ length: count }, (_, seed) => make(seed));

test('independent parts', () => {
  const { totals, rules } = solveAll(seeded(70, problemWithParts), { disable: ['probing'] });
  expect(totals.parts.trees).toBeGreaterThan(10);
  expect(rules).toContain('region');
});

test('tags, named or spelt out as pairs', () => {
  const forcedShares = { search: 1, tagMoves: 3 };
  const { totals, rules } = solveAll(seeded(60, problemWithTags), {
    forcedShares,
    disable: ['probing', 'repair'],
  });
  expect(totals.tags.seconds).toBeGreaterThan(0);
  expect(totals.tagMoves.trees).toBeGreaterThan(0);
  expect(rules).toContain('without');
});

test('regions, with the optimum of the search without them', () => {
  const problems = [
    ...seeded(2, (seed) => shapeProblem('districts', 50, seed)),
    ...seeded(2, (seed) => shapeProblem('streets', 200, seed)),
  ];
  const optimumOf = (problem) => {
    const { cost, tree } = solve(problem, { disable: ['regions', 'regionalBound'] });
    return { cost, tree: tree.map(({ edge }) => edge) };
  };
  const forcedShares = { search: 0.05, firstTree: 0.05, regions: 1, regionalBound: 1 };
  const { totals, rules } = solveAll(problems, { optimumOf, forcedShares, disable: ['repair'] });
  expect(totals.regions.trees).toBeGreaterThan(0);
  expect(totals.regionalBound.fixedEdges).toBeGreaterThan(0);
  expect(rules).toContain('region');
});

test('soft tags, by their counts', () => {
  const problems = seeded(60, (seed) => {
    const { nodes, edges } = problemWithTags(3 * seed + 1);
    const random = new Random(seed);
    const tags = [...new Set(edges.flatMap((edge) => edge.tags))];
    const unit = [1, 0.01, 1e6, Math.PI][seed % 4];
    const conflicts = tags.flatMap((a, i) =>
      tags.slice(0, i).map((b) => ({ between: [a, b], penalty: unit * random.below(20) })),
    );
    edges[0].required = seed % 5 === 0;
    return { nodes, edges, conflicts: seed % 7 === 0 ? [...conflicts, [1, 2]] : conflicts };
  });
  const { totals, rules } = solveAll(problems, { forcedShares: { search: 0.01, tagCounts: 1 } });
  expect(totals.tagCounts.trees).toBeGreaterThan(10);
  expect(rules).toEqual(expect.arrayContaining(['count', 'across']));
});

test('a shortage of soft permits costs one penalty, however large', () => {
  const { nodes, edges, conflicts } = shapeProblem('shortage', 40);
  const soft = conflicts.map((group) => ({
    ...(Array.isArray(group) ? { edges: group } : group),
    penalty: 1e6,
  }));
  const { lowerBound } = solve(
    { nodes, edges, conflicts: soft },
    { nodeLimit: 1, disable: ['penaltyBound'] },
  );
  expect(lowerBound).toBeGreaterThan(1e6);
});

/** Hard and soft conflicts of all kinds, and a price on most pairs: zero, tiny, plain or huge. */
function problemWithPenalties(seed) {
  const random = new Random(seed, 5);
  const problem = randomProblem(seed, { rich: true, limits: seed % 4 === 0, mostNodes: 8 });
  const units = [[1], [1], [0.01], [1e-9], [1e9], [0, 1e-6, 1, 1e6]][seed % 6];
  const names = problem.edges.map(({ id }, e) => id ?? e);
  const priced = names.flatMap((name, e) =>
    names.slice(0, e).map((other) => {
      return {
        edges: [other, name],
        penalty: units[random.below(units.length)] * random.below(40),
      };
    }),
  );
  // The checker counts a penalty even on a pair that no tree has.
  const hidden = names.slice(-2);
  if (seed % 6 === 1 && names.length > 1)
    priced.push({ edges: hidden }, { edges: hidden, penalty: 4e14 });
  return { ...problem, conflicts: [...problem.conflicts.filter((_, i) => i % 2), ...priced] };
}

test('the penalty bound at every node, and the tabu search', () => {
  const { solve: solveNode } = PenaltyNodes.prototype;
  // A node with a warm start, even an empty one, has no race to win first.
  jest.spyOn(PenaltyNodes.prototype, 'solve').mockImplementation(function (node) {
    return solveNode.call(this, { ...node, warmStart: node.warmStart ?? new Uint8Array(0) });
  });
  const problems = seeded(150, problemWithPenalties);
  const { totals, rules } = solveAll(problems, {
    forcedShares: { search: 1, tabu: 0.2 },
    disable: ['repair'],
  });
  expect(totals.penaltyBound.fixedEdges).toBeGreaterThan(0);
  expect(totals.tabu.trees).toBeGreaterThan(0);
  expect(rules).toEqual(expect.arrayContaining(['square', 'around']));
});

test('the schedule finds the penalty bound by itself, and a proof that is stopped keeps its bound', () => {
  const random = new Random(1);
  const { nodes, edges } = shapeProblem('junctions', 11);
  const conflicts = edges.flatMap((_, e) =>
    seeded(e, (f) => ({ edges: [f, e], penalty: 2 + random.below(200) })),
  );
  const problem = { nodes, edges, conflicts };
  const atRoot = (disable) => solve(problem, { nodeLimit: 1, disable });
  const [linear, semidefinite] = [atRoot(['penaltyBound']), atRoot([])];
  expect(semidefinite.lowerBound).toBeGreaterThan(1.5 * linear.lowerBound);

  let rounds = 0;
  const { solve: solveNode } = PenaltyNodes.prototype;
  jest.spyOn(PenaltyNodes.prototype, 'solve').mockImplementation(function (node) {
    // From the second node on, the proof's time is over.
    if (++rounds === 2) jest.spyOn(performance, 'now').mockReturnValue(Infinity);
    return solveNode.call(this, node);
  });
  const best = { cost: semidefinite.cost, tree: semidefinite.tree.map(({ edge }) => edge) };
  const { text, outcome } = proofOf(problem, closedClaim(best), { timeLimit: 100 });
  expect(outcome.cutShort).toBe(true);
  expect(checkProof(problem, text)).toMatchObject({ valid: true, lowerBound: outcome.lowerBound });
  expect(outcome.lowerBound).toBeGreaterThan(0.95 * semidefinite.lowerBound);
});
