import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { formatRecord } from '../../../src/tools/compare/run-file.js';
import { comparisonData, comparisonMarkdown } from '../../../src/tools/compare/text.js';
import { mstc, scratchFolder } from '../../support/cli.js';
import { comparisonOf, record } from '../../support/run-records.js';
import { TRIANGLE } from '../../support/triangle.js';

const { folder, path, write } = scratchFolder();
const run = (...args) => mstc([...args, '--json'], { cwd: folder });

test('a run gains proofs that `check` accepts, also relabelled, and then resumes', () => {
  mkdirSync(path('set/sub'), { recursive: true });
  write('set/sub/a.json', TRIANGLE);
  const args = ['compare', 'set', '--run', 'run.jsonl', '--threads', '1', '--relabel', '2'];
  run(...args);
  const { status, stdout } = run(...args, '--proofs', 'proofs');
  const { proof } = JSON.parse(stdout).instances[0];
  expect([status, proof]).toMatchObject([0, { status: 'optimal', cost: 5, lowerBound: 5 }]);
  expect(proof.bytes).toBe(readFileSync(path(`proofs/${proof.file}`)).length);
  expect(proof.checkerMemoryMb).toBeGreaterThan(10);
  const check = run('check', 'proofs/sub/a.json.relabel-2.problem', `proofs/${proof.file}`);
  expect(JSON.parse(check.stdout)).toMatchObject({ valid: true, status: 'optimal', cost: 5 });
  expect(run(...args, '--proofs', 'proofs').stderr).toContain('1 are already in run.jsonl');
});

const FIGURES = {
  bytes: 2e6,
  provingSeconds: 3,
  checkingSeconds: 1,
  checkerMemoryMb: 80,
  cost: null,
};
const proof = (status, lowerBound, more) => ({
  proof: { ...FIGURES, status, lowerBound, ...more },
});

test('only what the checker established counts as checked', () => {
  const comparison = comparisonOf(
    record('z50-200-199', 'optimal', 708, 708, 2, proof('optimal', 708)),
    record('z50-200-398', 'optimal', 770, 770, 2, proof('bounded', 760)),
    record('z50-200-597', 'optimal', 917, 917),
    record('z100-500-3741', 'feasible', 7000, 7500, 2, proof('bounded', 6930)),
    record('z200-600-1797', 'feasible', 13500, 14000, 2, proof(null, null)),
  );
  expect(comparisonData(comparison).summary.proofs).toMatchObject({
    closed: { count: 3, checked: 1 },
    unclosed: { count: 2, checked: 1, abovePublished: 1, largestLoss: 1 },
  });
  const text = comparisonMarkdown(comparison, ['instances', 'proofs', 'summary']);
  expect(text).toContain('| z50-200-398 | optimal | bound | 770 |');
  expect(text).toContain(
    '| z200-600-1797 | REFUSED | – | 13500 | 2.00 | 3.00 | 1.00 | 2.00 | 80 |',
  );
  expect(text).toContain('solving and proving, against solving | 2.50 times |');
});

test.each([
  [70, proof(null, null, { fault: 'the proof is refused' }), 'the proof is refused'],
  [1, proof('bounded', 709), 'the checked proof rules out the tree of 708'],
])('a proof that fails or proves too much exits with %i', (status, more, message) => {
  write('bad.jsonl', formatRecord(record('z50-200-199', 'optimal', 708, 708, 1, more)));
  const ended = mstc(['compare', path('bad.jsonl')]);
  expect([ended.status, ended.stdout]).toEqual([status, expect.stringContaining(message)]);
});
