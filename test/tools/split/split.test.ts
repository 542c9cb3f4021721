import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { TECHNIQUES } from '../../../dist/core/techniques.js';
import { Random } from '../../../dist/graph/random.js';
import { checkProof, generate, solve } from '../../../dist/index.js';
import { merge, solveAsync, split } from '../../../dist/node.js';
import { MAIN, mstc, scratchFolder } from '../../support/cli.js';
import { describeIf } from '../../support/data.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { expectConsistent } from '../../support/expect-result.js';
import { randomProblem } from '../../support/random-problem.js';

const { path, write } = scratchFolder();
const medium = generate({ nodes: 30, edges: 120, conflicts: 750, seed: 1 });
const best = solve(medium);
const SHORT = { threads: 1, nodeLimit: 12 };

test('parts that are lost, run twice, stopped or split again never make a result wrong', async () => {
  const disable = Object.keys(TECHNIQUES);
  const random = new Random(1);
  for (let seed = 0, tried = 0; tried < 25; seed++) {
    const problem = randomProblem(seed, { rich: seed % 2 === 0, mostNodes: 11 });
    if (solve(problem, { disable }).stats.nodes < 5) continue;
    tried++;
    const optimum = enumerateOptimum(problem);
    const into = path(`small-${seed}`);
    const options = { threads: 1, disable, nodeLimit: 2 };
    const { parts } = await split(problem, { ...options, parts: 3, into });
    const lost = tried % 3 === 0 ? parts.at(-1) : undefined;
    if (lost !== undefined && parts.length > 1) rmSync(parts.pop());
    for (let isLeft = true; isLeft;) {
      const checkpoint = parts[random.below(parts.length)];
      if (random.below(4) === 0) {
        parts.push(
          ...(await split(problem, { ...options, nodeLimit: 1, parts: 2, into, checkpoint })).parts,
        );
      } else {
        const own = await solveAsync(problem, { ...options, checkpoint });
        // A part can be finished while the whole is not.
        const isClosed = own.status === 'optimal' || own.status === 'infeasible';
        expectConsistent(
          { ...own, stopReason: isClosed ? 'finished' : 'node-limit' },
          optimum,
          problem,
          seed,
        );
      }
      const merged = await merge(problem, into);
      expectConsistent(merged, optimum, problem, seed);
      expect(merged.partsLeft.length === 0).toBe(merged.stopReason === 'finished');
      isLeft = merged.partsLeft.some(({ missing }) => !missing);
    }
  }
});

test('merge names what is left, and a damaged part counts as missing', async () => {
  const into = path('named');
  const { parts, lowerBound, stats } = await split(medium, { ...SHORT, parts: 3, into });
  expect(parts.map((part) => basename(part))).toEqual([1, 2, 3].map((i) => `part-${i}.checkpoint`));
  expect(await merge(medium, into)).toMatchObject({ lowerBound, stats: { nodes: stats.nodes } });

  const first = await solveAsync(medium, { threads: 1, checkpoint: parts[0] });
  expect([first.status, first.stopReason]).toEqual(['feasible', 'finished']);
  const third = readFileSync(parts[2]);
  writeFileSync(parts[2], third.subarray(0, 500));
  const { warnings, status } = await merge(medium, into);
  expect([status, warnings]).toEqual([
    'feasible',
    [/part-3.*damaged/, /part-2.checkpoint is unfinished/, /part-3.checkpoint is missing/].map(
      (text) => expect.stringMatching(text),
    ),
  ]);

  // Names go on after the highest, and a copy of a part counts once.
  const more = await split(medium, {
    threads: 1,
    nodeLimit: 3,
    parts: 2,
    into,
    checkpoint: parts[1],
  });
  expect(basename(more.parts[0])).toBe('part-4.checkpoint');
  writeFileSync(parts[2], third);
  for (const checkpoint of [...more.parts, parts[2]])
    await solveAsync(medium, { threads: 1, checkpoint });
  const merged = await merge(medium, into);
  expect(merged).toMatchObject({ status: 'optimal', cost: best.cost, partsLeft: [] });
  copyFileSync(parts[0], join(into, 'copy.checkpoint'));
  expect((await merge(medium, into)).stats.nodes).toBe(merged.stats.nodes);
});

test('split overwrites no parts, and merge takes none of another problem', async () => {
  const into = path('taken');
  await split(medium, { ...SHORT, parts: 2, into });
  await expect(split(medium, { ...SHORT, parts: 2, into })).rejects.toThrow(
    'parts of another split',
  );
  await expect(merge({ ...medium, conflicts: [] }, into)).rejects.toThrow('another problem');
  await expect(split(medium, { parts: 0, into })).rejects.toThrow('parts: must be a whole number');
});

test("the parts' proofs join into one, also with a part that has none or was split again", async () => {
  const into = path('proved');
  const { parts } = await split(medium, { ...SHORT, parts: 3, into });
  const more = await split(medium, {
    threads: 1,
    nodeLimit: 3,
    parts: 2,
    into,
    checkpoint: parts[1],
  });
  const proof = join(into, 'whole.proof');
  const checked = async () => {
    const merged = await merge(medium, into, { proof, threads: 1 });
    const { valid, status, lowerBound } = checkProof(medium, readFileSync(proof));
    expect([valid, status, lowerBound]).toEqual([true, merged.proof.status, merged.lowerBound]);
    return merged;
  };
  await solveAsync(medium, { threads: 1, checkpoint: parts[0], proof: `${parts[0]}.proof.gz` });
  expect((await checked()).proof.status).toBe('bounded');
  for (const checkpoint of more.parts)
    await solveAsync(medium, { threads: 1, checkpoint, proof: `${checkpoint}.proof` });
  await solveAsync(medium, { threads: 1, checkpoint: parts[2] });
  expect(await checked()).toMatchObject({
    proof: { status: 'optimal', lowerBound: best.cost },
    warnings: [expect.stringMatching(/part-3.checkpoint has no proof/)],
  });
});

const hasParallel = spawnSync('parallel', ['--version']).status === 0;
describeIf(hasParallel, 'GNU parallel is not installed', 'with GNU parallel', () => {
  test('the parts prove the optimum', () => {
    const file = write('my problem.json', medium);
    const into = path('my parts');
    const made = mstc([
      'split',
      file,
      '--parts',
      '4',
      '--into',
      into,
      '--node-limit',
      '12',
      '--json',
    ]);
    const job = [
      process.execPath,
      MAIN,
      'solve',
      file,
      '--threads',
      '1',
      '--quiet',
      '--checkpoint',
    ];
    const ran = spawnSync('parallel', [
      '--quote',
      ...job,
      '{}',
      ':::',
      ...JSON.parse(made.stdout).parts,
    ]);
    expect(ran.status).toBe(0);
    const { stdout, stderr } = mstc(['merge', file, into, '--json']);
    expect([JSON.parse(stdout).status, JSON.parse(stdout).cost, stderr]).toEqual([
      'optimal',
      best.cost,
      '',
    ]);
  });
});
