import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { compile } from '../../src/problem/compile.js';
import { checkProof } from '../../src/prover/check-proof.js';
import { END_OF_PROOF } from '../../src/prover/claim.js';
import { solve } from '../../src/solver/solve.js';
import { proveOnThreads } from '../../src/threads/proof-threads.js';
import { mstc, scratchFolder } from '../support/cli.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomProblem } from '../support/random-problem.js';
import { closedClaim, denseProblem, keywordsOf, proofOf } from './support.js';

const scratch = scratchFolder();

function bestOf(problem) {
  const { tree, cost } = solve(problem);
  return tree && { tree: tree.map(({ edge }) => edge), cost };
}

/** Returns the rules that the proof has used. */
function expectProved(problem, best, boundBy = undefined) {
  const { text, outcome } = proofOf(problem, { ...closedClaim(best), boundBy });
  const check = checkProof(problem, text);
  const status = best === null ? 'infeasible' : 'optimal';
  expect(check).toMatchObject({ valid: true, status });
  expect(outcome).toMatchObject({ status, lowerBound: check.lowerBound, cutShort: false });
  expect(outcome.fault).toBeUndefined();
  return [...keywordsOf(text)];
}

test('proves what enumeration finds, for every kind of conflict and cost', () => {
  const used = [];
  for (let seed = 1; seed <= 250; seed++) {
    const problem = randomProblem(seed, {
      rich: seed % 3 > 0,
      limits: seed % 4 === 0,
      mostNodes: 7,
    });
    used.push(...expectProved(problem, enumerateOptimum(problem)));
  }
  expect(used).toEqual(expect.arrayContaining(['most', 'soft', 'assume']));
});

test('proves by the quadratic bound', () => {
  const used = [1, 2].flatMap((seed) => {
    const problem = denseProblem(seed, 12, 40, 130);
    return expectProved(problem, bestOf(problem), 'quadratic');
  });
  expect(used).toEqual(expect.arrayContaining(['form', 'pairs', 'times', 'pivot']));
});

test('proves by clause learning that there is no tree, also under limits', () => {
  const counts = { plain: 0, limited: 0 };
  for (let seed = 1; seed <= 6; seed++) {
    const problem = denseProblem(seed, 20, 50, seed % 2 ? 170 : 110);
    const nodes = Array.from({ length: 20 }, (_, id) => ({ id, maxDegree: 2 }));
    const variant = seed % 2 ? problem : { ...problem, nodes };
    if (solve(variant, { gap: 1 }).status !== 'infeasible') continue;
    if (expectProved(variant, null).includes('use')) counts[seed % 2 ? 'plain' : 'limited']++;
  }
  expect(Math.min(counts.plain, counts.limited)).toBeGreaterThan(0);
});

test('proves a shortage by counting', () => {
  const edges = Array.from({ length: 13 * 12 }, (_, e) => ({ from: 13, to: e % 13, cost: e % 7 }));
  const conflicts = Array.from({ length: 12 }, (_, hole) =>
    [...Array(13).keys()].map((v) => 13 * hole + v),
  );
  expect(expectProved({ nodes: 14, edges, conflicts }, null)).not.toContain('assume');
});

test('a false claim is a fault, and its text proves only what is true', () => {
  const problem = denseProblem(1, 10, 30, 50);
  const { cost } = bestOf(problem);
  for (const lowerBound of [cost + 3, null]) {
    const { text, outcome } = proofOf(problem, { ...closedClaim(null), lowerBound });
    expect(outcome.fault).toMatch(/found a tree/);
    expect(checkProof(problem, text)).toMatchObject({ status: 'bounded', lowerBound: cost });
  }
});

test('a proof that is interrupted at any time still shows a bound', async () => {
  const problem = denseProblem(1, 50, 250, 2300);
  for (const [lowerBound, slices] of [
    [2000, 0],
    [2000, 3],
    [2000, 20],
    [null, 0],
    [null, 10],
  ]) {
    const stop = new AbortController();
    const pieces = [];
    let left = slices;
    if (left === 0) stop.abort();
    const outcome = await proveOnThreads(
      compile(problem),
      { ...closedClaim(null), lowerBound },
      {
        threads: 1,
        signal: stop.signal,
        onProof: (text) => void pieces.push(text),
        onProgress: () => --left === 0 && stop.abort(),
      },
    );
    expect(outcome).toMatchObject({ status: 'bounded', cutShort: true });
    expect(checkProof(problem, pieces)).toMatchObject({
      valid: true,
      lowerBound: outcome.lowerBound,
    });
  }
});

test('fragments join in any order, and the least goal counts', () => {
  const problem = denseProblem(2, 12, 40, 100);
  const best = bestOf(problem);
  const claim = closedClaim(best);
  const cubes = [
    [3, ~5],
    [~3, 7],
    [~3, ~7],
  ];
  const opening = proofOf(problem, claim, { joined: { cubes } }).text;
  const fragment = (cube, lowerBound) =>
    proofOf(problem, { ...claim, tree: null, lowerBound }, { part: { cubes: [cube] } }).text;
  const [a, b, c] = cubes.map((cube) => fragment(cube, best.cost));
  const joined = (...fragments) => checkProof(problem, [opening, ...fragments, END_OF_PROOF]);
  expect(joined(c, a, b).status).toBe('optimal');
  expect(joined(a, fragment(cubes[1], best.cost - 4), c).lowerBound).toBe(best.cost - 4);
  expect(joined(a, c).valid).toBe(false);
});

test('the command checks a gzipped proof, and names the line of a fault', () => {
  const problem = denseProblem(1, 10, 30, 50);
  const best = bestOf(problem);
  const { text } = proofOf(problem, closedClaim(best));
  const file = scratch.write('problem.json', problem);
  const good = mstc(['check', file, scratch.write('good.gz', gzipSync(text)), '--json']);
  const { cost } = best;
  expect(JSON.parse(good.stdout)).toEqual({
    valid: true,
    status: 'optimal',
    cost,
    lowerBound: cost,
  });
  const bad = mstc(['check', file, '-'], { input: text.replace('span', 'spam') });
  expect([good.status, bad.status]).toEqual([0, 1]);
  expect(bad.stdout).toContain(':5: spam: there is no such rule');
  const cut = mstc(['check', file, scratch.write('cut.gz', gzipSync(text).subarray(0, 60))]);
  expect([cut.status, cut.stdout]).toEqual([1, expect.stringContaining('gzip')]);
});
