// Proofs and checkpoints of each released version open, whole, in every later release.

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { checkProof } from '../../src/prover/check-proof.js';
import { solve } from '../../src/solver/solve.js';
import { keywordsOf } from '../prover/support.js';
import { mstc, ROOT, scratchFolder } from '../support/cli.js';

const PROOFS = join(ROOT, 'test/compatibility/proofs-1');
const CHECKPOINTS = join(ROOT, 'test/compatibility/checkpoints-1');
const scratch = scratchFolder();

test('proofs of version 1, which use every rule, still hold', () => {
  const rules = [];
  for (const file of readdirSync(PROOFS).filter((name) => name.endsWith('.json'))) {
    const problem = JSON.parse(readFileSync(join(PROOFS, file), 'utf8'));
    const proof = String(gunzipSync(readFileSync(join(PROOFS, file.replace(/json$/, 'proof.gz')))));
    const { status, cost } = solve(problem);
    expect({ file, ...checkProof(problem, proof) }).toMatchObject({
      file,
      valid: true,
      status,
      cost,
    });
    rules.push(...keywordsOf(proof));
  }
  const all =
    'tree grid goal assume refuted use sides without count most least soft across bound span ' +
    'region lower defer resume form times pairs around square pivot end';
  expect(all.split(' ').filter((rule) => !rules.includes(rule))).toEqual([]);
});

/** Runs commands in a copy of the folder, as resuming replaces a checkpoint. */
function inCopy(name) {
  const cwd = scratch.path(name);
  cpSync(CHECKPOINTS, cwd, { recursive: true });
  return (command, ...args) => {
    const { stdout, stderr } = mstc([command, 'problem.gcc', ...args, '--json'], { cwd });
    expect(stderr).not.toMatch(/damaged|error/i);
    return JSON.parse(stdout);
  };
}

const OPTIMUM = { status: 'optimal', cost: 678, lowerBound: 678 };

test('a checkpoint of version 1 keeps its tree, bound and count of nodes, and goes on', () => {
  const run = inCopy('search');
  const resume = (...flags) => run('solve', '--checkpoint', 'search.checkpoint', ...flags);
  const { cost, lowerBound, stats } = resume('--node-limit', '1', '--threads', '1');
  expect(cost).toBe(678);
  expect(lowerBound).toBeGreaterThanOrEqual(627);
  expect(stats.nodes).toBeGreaterThanOrEqual(12);
  expect(resume()).toMatchObject(OPTIMUM);
});

test('parts of version 1 merge as they are, and when they are done', () => {
  const run = inCopy('parts');
  expect(run('merge', 'parts')).toMatchObject({ cost: 678, lowerBound: 627 });
  for (const part of readdirSync(join(CHECKPOINTS, 'parts'))) {
    run('solve', '--checkpoint', `parts/${part}`);
  }
  expect(run('merge', 'parts')).toMatchObject({ ...OPTIMUM, partsLeft: [] });
});
