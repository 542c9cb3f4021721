// Workers load compiled files, so these tests use dist.
import { expect, test } from '@jest/globals';
import { generateProblem } from '../../dist/generate/generate.js';
import { TECHNIQUES } from '../../dist/core/techniques.js';
import { solve, verify } from '../../dist/index.js';
import { solveAsync } from '../../dist/node.js';
import { solveOnThreads } from '../../dist/threads/solve-on-threads.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent } from '../support/expect-result.js';
import { untimed } from '../support/untimed.js';
import { randomProblem } from '../support/random-problem.js';

const medium = generateProblem({ nodes: 30, edges: 120, conflicts: 750, seed: 1 });
const endless = generateProblem({ nodes: 100, edges: 990, conflicts: 19_000, seed: 1 });
const best = solve(medium);

test('workers agree with enumeration', async () => {
  let solved = 0;
  for (let seed = 0; solved < 30; seed++) {
    const problem = randomProblem(seed, { rich: seed % 2 === 0, mostNodes: 10 });
    const disable = Object.keys(TECHNIQUES);
    // Only problems that need branching give the workers something to share.
    if (solve(problem, { disable }).stats.nodes < 3) continue;
    const optimum = enumerateOptimum(problem);
    const threads = 2 + (solved % 2);
    const options = { threads, disable: solved++ % 4 === 0 ? ['probing'] : disable };
    const callerSearches = solved % 3 === 0;
    const probes = { forceWorkers: true, callerSearches, witnessTree: optimum?.tree };
    const result = await solveOnThreads(problem, options, probes);
    expectConsistent(result, optimum, problem, seed);
    expect([result.stopReason, result.stats.threads, result.warnings]).toEqual([
      'finished',
      threads,
      undefined,
    ]);
  }
});

test.each([
  [1, false],
  [2, false],
  [5, false],
  [2, true],
  [3, true],
])(
  '%i threads prove the optimum of one; the caller searches: %s',
  async (threads, callerSearches) => {
    const witnessTree = best.tree.map(({ edge }) => edge);
    const options = { threads, disable: ['annealing', 'repair'] };
    const result = await solveOnThreads(medium, options, {
      forceWorkers: true,
      callerSearches,
      witnessTree,
    });
    expect([result.status, result.cost, result.warnings]).toEqual([
      'optimal',
      best.cost,
      undefined,
    ]);
  },
);

test.each([false, true])(
  'threads share the node limit; the caller searches: %s',
  async (callerSearches) => {
    const result = await solveOnThreads(
      endless,
      { threads: 3, nodeLimit: 12 },
      { forceWorkers: true, callerSearches },
    );
    expect([result.stopReason, result.stats.nodes]).toEqual(['node-limit', 12]);
  },
);

test.each([
  [1, false],
  [2, false],
  [1, true],
])(
  'the search is whole although %i of 2 threads die holding nodes; the caller searches: %s',
  async (deaths, callerSearches) => {
    let doomed = 0;
    const onWorker = (worker) => {
      if (doomed++ >= deaths) return;
      // Deaf from then on, so that nothing it finds afterwards can arrive.
      worker.on('message', ({ batches, searchBound }) => {
        if (batches === 0 || searchBound === Infinity) return;
        worker.removeAllListeners('message');
        worker.terminate();
      });
    };
    const options = { threads: 2, disable: Object.keys(TECHNIQUES) };
    const result = await solveOnThreads(medium, options, {
      forceWorkers: true,
      callerSearches,
      onWorker,
    });
    expect([result.status, result.cost]).toEqual(['optimal', best.cost]);
    expect(doomed).toBeGreaterThanOrEqual(deaths);
    expect(result.warnings).toEqual([expect.stringContaining('a thread died')]);
  },
);

test('an abort gives the tree and bound so far, and leaves no worker running', async () => {
  const controller = new AbortController();
  const workers = [];
  const onProgress = ({ cost, nodes }) => cost !== null && nodes > 0 && controller.abort();
  const options = { threads: 2, signal: controller.signal, onProgress };
  const onWorker = (worker) => workers.push(worker);
  const result = await solveOnThreads(endless, options, { forceWorkers: true, onWorker });
  expect([result.status, result.stopReason]).toEqual(['feasible', 'interrupted']);
  expect(verify(endless, result).valid).toBe(true);
  expect(workers.map((worker) => worker.threadId)).toEqual([-1, -1]);
});

test.each([false, true])(
  'an error in onProgress rejects; the caller searches: %s',
  async (callerSearches) => {
    const onProgress = () => {
      throw new Error('from the caller');
    };
    const solving = solveOnThreads(
      endless,
      { threads: 2, onProgress },
      { forceWorkers: true, callerSearches },
    );
    await expect(solving).rejects.toThrow('from the caller');
  },
);

test('one thread gives the run of solve, while timers go on', async () => {
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const result = await solveAsync(medium, { threads: 1 });
  clearInterval(timer);
  expect(untimed(result)).toEqual(untimed(best));
  expect(turns).toBeGreaterThan(0);
});

test.each([20, 250, 300])(
  "the caller's thread goes on from where it is after %i steps",
  async (stepsAlone) => {
    const extras = { forceWorkers: true, callerSearches: true, stepsAlone };
    const witnessTree = best.tree.map(({ edge }) => edge);
    const whole = await solveOnThreads(medium, { threads: 2 }, { ...extras, witnessTree });
    expect([whole.status, whole.cost, whole.stats.threads]).toEqual(['optimal', best.cost, 2]);
    const limited = await solveOnThreads(endless, { threads: 2, nodeLimit: 60 }, extras);
    expect([limited.stopReason, limited.stats.nodes]).toEqual(['node-limit', 60]);
  },
);
