import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { TECHNIQUES } from '../../dist/core/techniques.js';
import { generate, solve } from '../../dist/index.js';
import { solveAsync } from '../../dist/node.js';
import { solveOnThreads } from '../../dist/threads/solve-on-threads.js';
import { mstc, scratchFolder, startMstc } from '../support/cli.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { expectConsistent } from '../support/expect-result.js';
import { joinAtOneNode } from '../support/model-of.js';
import { randomProblem } from '../support/random-problem.js';
import { problemWithParts } from '../support/structured-problem.js';

const { path, write } = scratchFolder();
const medium = generate({ nodes: 30, edges: 120, conflicts: 750, seed: 1 });
const best = solve(medium);
const witnessTree = best.tree.map(({ edge }) => edge);

/** Runs slot after slot until the search ends, and gives every result. */
async function inSlots(problem, name, slot) {
  const results = [];
  while (results.at(-1)?.stopReason !== 'finished') {
    const [options, extras] = slot(results.length);
    results.push(await solveOnThreads(problem, { checkpoint: path(name), ...options }, extras));
  }
  return results;
}

test('a node a slot agrees with enumeration, whatever each slot presolves', async () => {
  const disable = Object.keys(TECHNIQUES);
  let resumed = 0;
  for (let seed = 0; resumed < 60; seed++) {
    const problem = randomProblem(seed, {
      rich: seed % 2 === 0,
      limits: seed % 3 === 0,
      mostNodes: 10,
    });
    if (solve(problem, { disable }).stats.nodes < 3) continue;
    const optimum = enumerateOptimum(problem);
    const results = await inSlots(problem, `small-${seed}`, (slot) => [
      {
        threads: 1,
        nodeLimit: 1,
        disable: disable.filter((name) => name !== 'probing' || slot % 2 === 0),
      },
      { witnessTree: optimum?.tree },
    ]);
    for (const result of results) expectConsistent(result, optimum, problem, seed);
    resumed += results.length - 1;
  }
});

test('a node a slot agrees with enumeration on independent parts', async () => {
  const disable = Object.keys(TECHNIQUES).filter((name) => name !== 'parts');
  let resumed = 0;
  for (let seed = 0; resumed < 60; seed++) {
    const problem = problemWithParts(seed);
    if (solve(problem, { disable }).stats.nodes < 3) continue;
    const optimum = enumerateOptimum(problem);
    const results = await inSlots(problem, `parts-${seed}`, (slot) => {
      expect(slot).toBeLessThan(200);
      return [{ threads: 1, nodeLimit: 1, disable }, { witnessTree: optimum?.tree }];
    });
    for (const result of results) expectConsistent(result, optimum, problem, seed);
    resumed += results.length - 1;
  }
});

test('ten slots take about the nodes of one, and never lose bound or tree', async () => {
  const nodeLimit = Math.ceil(best.stats.nodes / 10);
  const results = await inSlots(medium, 'ten', () => [{ threads: 1, nodeLimit }, { witnessTree }]);
  expect(results.length).toBeGreaterThan(5);
  expect(results.at(-1)).toMatchObject({ status: 'optimal', cost: best.cost });
  expect(results.at(-1).stats.nodes).toBeLessThan(1.2 * best.stats.nodes);
  results.slice(1).forEach((result, i) => {
    expect(result.lowerBound).toBeGreaterThanOrEqual(results[i].lowerBound);
    expect(result.cost).toBeLessThanOrEqual(results[i].cost ?? Infinity);
    expect(result.stats.nodes).toBeGreaterThan(results[i].stats.nodes);
  });
  const again = await solveAsync(medium, { checkpoint: path('ten'), timeLimit: 0 });
  expect([again.status, again.stats.nodes]).toEqual(['optimal', results.at(-1).stats.nodes]);
});

test('the number of threads may change, and saves among running workers lose no node', async () => {
  const results = await inSlots(medium, 'threads', (slot) => [
    { threads: 3 - (slot % 3), nodeLimit: Math.ceil(best.stats.nodes / 3), checkpointEvery: 0.01 },
    { forceWorkers: true, callerSearches: slot % 2 === 0 && slot % 3 < 2, witnessTree },
  ]);
  expect(results.length).toBeGreaterThan(2);
  expect(results.at(-1)).toMatchObject({ status: 'optimal', cost: best.cost });
});

describe('independent parts', () => {
  const pieces = [1, 2, 3].map((seed) => generate({ nodes: 25, edges: 90, conflicts: 400, seed }));
  const joined = joinAtOneNode(pieces);
  // Without heuristics the optimum is found late, so that a lost node would lose it.
  const disable = ['repair', 'annealing', 'neighbourhoods'];
  const cost = pieces.reduce((sum, piece) => sum + solve(piece).cost, 0);

  test.each([
    ['one thread', () => 1],
    ['changing threads', (slot) => 3 - (slot % 3)],
  ])('go on from their open nodes, on %s', async (name, threadsOf) => {
    const { nodes } = solve(joined, { disable }).stats;
    const results = await inSlots(joined, name, (slot) => {
      expect(slot).toBeLessThan(20);
      const threads = threadsOf(slot);
      const options = { threads, disable, nodeLimit: Math.ceil(nodes / 10) };
      return [options, { forceWorkers: threads > 1 }];
    });
    expect(results.length).toBeGreaterThan(5);
    expect(results.at(-1)).toMatchObject({ status: 'optimal', cost });
  });
});

test('every save of a threaded run holds the optimum', async () => {
  const copies = [];
  const onProgress = ({ foundBy }) => {
    if (foundBy !== undefined || !existsSync(path('running')) || copies.length === 3) return;
    copyFileSync(path('running'), copies[copies.push(path(`copy-${copies.length}`)) - 1]);
  };
  // Without heuristics the optimum is found late, so that a lost node would lose it.
  const disable = Object.keys(TECHNIQUES);
  const options = {
    threads: 2,
    disable,
    checkpoint: path('running'),
    checkpointEvery: 0,
    onProgress,
  };
  await solveOnThreads(medium, options, { forceWorkers: true });
  expect(copies).not.toEqual([]);
  for (const checkpoint of copies) {
    const result = await solveOnThreads(medium, { threads: 1, checkpoint }, { witnessTree });
    expect(result).toMatchObject({ status: 'optimal', cost: best.cost });
  }
});

test('the quadratic bound goes on from its leaves', async () => {
  const extras = { forcedShares: { quadratic: 1 }, witnessTree };
  const stopAbove = async (bound) => {
    const controller = new AbortController();
    const onProgress = ({ lowerBound }) => lowerBound > bound && controller.abort();
    const options = {
      threads: 1,
      checkpoint: path('quadratic'),
      signal: controller.signal,
      onProgress,
    };
    const { lowerBound } = await solveOnThreads(medium, options, extras);
    return [lowerBound, readFileSync(path('quadratic')).length];
  };
  const [first, bytes] = await stopAbove(best.cost - 25);
  const [second] = await stopAbove(first);
  expect(bytes).toBeGreaterThan(20_000);
  expect(second).toBeGreaterThan(first);
  expect(second).toBeLessThanOrEqual(best.cost);
});

describe('the command', () => {
  const file = write('medium.json', medium);
  const run = (problem, checkpoint) =>
    mstc(['solve', problem, '--checkpoint', checkpoint, '--node-limit', '2', '--quiet']);

  test('refuses a file that it cannot go on from, and leaves it as it is', () => {
    expect(run(file, path('good')).status).toBe(0);
    const good = readFileSync(path('good'));
    const flipped = Buffer.from(good);
    flipped[good.length - 50] ^= 1;
    const other = write('other.json', { ...medium, conflicts: medium.conflicts.slice(1) });
    for (const [problem, bytes, cause] of [
      [file, flipped, 'damaged'],
      [file, good.subarray(0, good.length - 1), 'cut short'],
      [file, Buffer.from('my notes'), 'not a checkpoint'],
      [file, Buffer.from(good.toString('latin1').replace(' 1 ', ' 2 '), 'latin1'), 'newer mstc'],
      [other, good, 'another problem'],
    ]) {
      writeFileSync(path('bad'), bytes);
      const { status, stderr } = run(problem, path('bad'));
      expect([status, stderr]).toEqual([2, expect.stringMatching(`^mstc: .*bad: .*${cause}`)]);
      expect(readFileSync(path('bad')).equals(bytes)).toBe(true);
    }
  });

  test('saves when it is told to stop', async () => {
    const endless = write('endless.json', generate({ nodes: 100, edges: 990, conflicts: 19_000 }));
    const args = ['solve', endless, '--checkpoint', path('stopped'), '--json', '--threads', '1'];
    const { child, logged, finished } = startMstc(args);
    await logged(/s +[1-9]\d+ /);
    child.kill('SIGTERM');
    const stopped = JSON.parse((await finished).stdout);
    const { lowerBound, cost, stats } = JSON.parse(mstc([...args, '--time-limit', '0']).stdout);
    expect([lowerBound, cost, stats.nodes]).toEqual([
      stopped.lowerBound,
      stopped.cost,
      stopped.stats.nodes,
    ]);
  });
});
