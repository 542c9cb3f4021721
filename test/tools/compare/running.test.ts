// Shards, and runs that meet each other, a full disk or the death of their parent.

import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { missingShards } from '../../../src/tools/compare/shards.js';
import { findProgram } from '../../../src/tools/crosscheck/native.js';
import { MAIN, mstc, ROOT, scratchFolder, startMstc } from '../../support/cli.js';
import { describeIf } from '../../support/data.js';
import { hardProblem } from '../../support/hard-problem.js';
import { TRIANGLE } from '../../support/triangle.js';

const { folder, path, write } = scratchFolder();
for (const name of ['my set', 'hard', 'bin']) mkdirSync(path(name));
for (const name of ['a', 'b']) write(`my set/${name}.json`, TRIANGLE);
write('hard/a.json', hardProblem());

test('missing and unfinished shards are named', () => {
  const of = (...indices) => indices.map((index) => ({ shard: { index, count: 3, total: 5 } }));
  expect(missingShards(of(1, 1, 2, 2, 3))).toEqual([]);
  expect(missingShards([...of(1, 2, 2, 3), {}])).toEqual([]);
  expect(missingShards(of(1, 3))).toEqual([
    'Only 2 of 5 instances are here: shard 1/3 has 1 of its 2, shard 2/3 is missing.',
  ]);
});

describeIf(findProgram('parallel'), 'parallel is not installed', 'the recipe in the docs', () => {
  test('takes a path with a space, and a merge names what it lacks', () => {
    chmodSync(write('bin/mstc', `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`), 0o755);
    const recipe = /^parallel .*/m.exec(readFileSync(join(ROOT, 'docs/research.md'), 'utf8'))[0];
    const PATH = path('bin') + delimiter + process.env.PATH;
    const env = { ...process.env, PATH, MSTC_INSTANCES: path('my set') };
    execFileSync('sh', ['-c', recipe], { cwd: folder, env, stdio: 'pipe' });
    const merge = (...files) => mstc(['compare', ...files, '--json'], { cwd: folder });
    expect(merge('part-1.jsonl', 'part-2.jsonl')).toMatchObject({ status: 0, stderr: '' });
    expect(merge('part-1.jsonl').stderr).toMatch(/warning: .*shard 2\/4 is missing\.\n$/);
  });
});

describeIf(existsSync('/proc/self/task'), 'this is not Linux', 'on Linux', () => {
  test('a full disk is exit 2', () => {
    const { status, stderr } = mstc(['compare', path('my set'), '--run', '/dev/full', '--quiet']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot be written: no space/)]);
  });

  test.each(['solve', 'bounds'])(
    'a run holds its file, and its child ends with it: %s',
    async (mode) => {
      const args = ['compare', path('hard'), '--run', path(`${mode}.jsonl`), '--mode', mode];
      args.push('--threads', '1', '--time-limit', '1000');
      const { child, logged } = startMstc(args);
      await logged(/results go to/);
      const second = mstc(args);
      const task = `/proc/${child.pid}/task/${child.pid}/children`;
      const solver = readFileSync(task, 'utf8').trim();
      child.kill('SIGKILL');
      expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use by')]);
      expect(solver).toMatch(/^\d+$/);
      const status = `/proc/${solver}/status`;
      const isRunning = () => {
        try {
          return !/^State:\s+Z/m.test(readFileSync(status, 'utf8'));
        } catch {
          return false;
        }
      };
      for (let i = 0; i < 400 && isRunning(); i++) await sleep(50);
      const isOrphan = isRunning();
      if (isOrphan) process.kill(Number(solver), 'SIGKILL');
      expect(isOrphan).toBe(false);
    },
  );
});
