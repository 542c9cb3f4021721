// The default schedule solves small problems by the search alone. These tests hand the work to each
// task in turn, with an optimal tree as witness, so that a wrong deduction throws where it is made.

import { expect, test } from '@jest/globals';
import { TECHNIQUES } from '../../src/core/techniques.js';
import { Random } from '../../src/graph/random.js';
import { Run } from '../../src/solver/run.js';
import { TASKS } from '../../src/solver/schedule/tasks.js';
import { solve } from '../../src/solver/solve.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent } from '../support/expect-result.js';
import { COST_KINDS, randomProblem } from '../support/random-problem.js';

const TASK_NAMES = Object.keys(TASKS);
/** The leading task has this much work before the search is let in to finish. */
const LEAD_TICKS = 1.5e7;

function solveLedBy(task, problem, optimum, seed, leadTicks) {
  const forcedShares = { [task]: 1, search: TASKS[task].needsTree ? 1e-3 : 0 };
  // A bound fixes edges only against a tree.
  if (task === 'quadratic') forcedShares.annealing = 0.1;
  const run = new Run(problem, { seed }, { witnessTree: optimum?.tree, forcedShares });
  while (run.check() === null && (run.portfolio?.ticks ?? 0) < leadTicks && run.step());
  expectConsistent(run.result(run.check() ?? 'interrupted'), optimum, problem, seed);
  Object.assign(forcedShares, { [task]: 0.1, search: 1 });
  while (run.check() === null) run.step();
  const result = run.result('finished');
  expectConsistent(result, optimum, problem, seed);
  return result;
}

/** 15 to 30 nodes, with dense pairs; by the seed also groups, tags, penalties, limits and required edges. */
function mediumProblem(seed) {
  const random = new Random(seed);
  const kinds = Object.values(COST_KINDS);
  const costOf = () => kinds[seed % kinds.length](random);
  const n = 15 + random.below(16);
  const m = 3 * n;
  const edges = Array.from({ length: m }, (_, e) => ({
    from: e + 1 < n ? e + 1 : random.below(n),
    to: random.below(e + 1 < n ? e + 1 : n),
    cost: costOf(),
    tags: random.below(4) === 0 ? [`t${e % 3}`] : [],
    required: e === 0 && seed % 5 === 0,
  }));
  const someEdges = (count) => {
    const all = [...edges.keys()];
    random.shuffle(all);
    return all.slice(0, count);
  };
  const isRich = seed % 2 === 0;
  const price = () => (isRich && random.below(4) === 0 ? { penalty: Math.abs(costOf()) } : {});
  const conflicts = Array.from({ length: (seed % 7 === 0 ? 5 : 3) * m }, () => someEdges(2))
    // Most problems keep the first n − 1 edges, a tree, free of pairs.
    .filter((pair) => seed % 7 === 0 || Math.max(...pair) >= n - 1)
    .map((pair) => ({ edges: pair, ...price() }));
  if (isRich) {
    const [a, b] = new Set(edges.flatMap(({ tags }) => tags));
    conflicts.push(
      { edges: someEdges(5), ...price() },
      { edges: someEdges(12), atMost: 3 },
      { between: [a, b], ...price() },
    );
  }
  return { nodes: n, edges, conflicts };
}

test('each task, in the lead, agrees with enumeration', () => {
  for (let seed = 0; seed < 40 * TASK_NAMES.length; seed++) {
    const problem = randomProblem(seed, {
      rich: seed % 3 > 0,
      limits: seed % 5 === 0,
      mostNodes: 9,
    });
    const task = TASK_NAMES[seed % TASK_NAMES.length];
    solveLedBy(task, problem, enumerateOptimum(problem), seed, LEAD_TICKS / 20);
  }
});

test('at 15 to 30 nodes every technique does something, and none cuts off the optimum', () => {
  const totals = {};
  const statuses = new Set();
  for (let seed = 0; seed < 36; seed++) {
    const problem = mediumProblem(seed);
    // Too large to enumerate: the witness is that of branching alone, which enumeration tests.
    const { tree, cost, status } = solve(problem, { disable: Object.keys(TECHNIQUES) });
    const optimum = tree && { cost, tree: tree.map(({ edge }) => edge) };
    statuses.add(status);
    for (const task of TASK_NAMES.filter((_, i) => (i + Math.floor(seed / 2)) % 3 === 0)) {
      for (const { name, ...counts } of solveLedBy(task, problem, optimum, seed, LEAD_TICKS).stats
        .techniques) {
        totals[name] ??= { seconds: 0, trees: 0, fixedEdges: 0, rows: 0 };
        for (const key in counts) totals[name][key] += counts[key];
      }
    }
  }
  expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  const didNot = (key, names) => names.filter((name) => !(totals[name]?.[key] > 0));
  const finders = [
    'repair',
    'annealing',
    'neighbourhoods',
    'firstTree',
    'beliefPropagation',
    'clauseLearning',
  ];
  expect(didNot('trees', finders)).toEqual([]);
  expect(didNot('fixedEdges', ['probing', 'fixing', 'quadratic'])).toEqual([]);
  expect(didNot('rows', ['cliques', 'oddCycles'])).toEqual([]);
  expect(didNot('seconds', ['counting'])).toEqual([]);
});
