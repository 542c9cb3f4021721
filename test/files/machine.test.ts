import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { expect, test } from '@jest/globals';
import { cpuQuota } from '../../src/files/cpu-quota.js';
import { withLock } from '../../src/files/lock.js';
import { scratchFolder } from '../support/cli.js';

const { path, write } = scratchFolder();
const version1 = (quota) => ({ 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': '1000\n' });

test.each([
  ['container', '0::/', { 'cpu.max': '150000 100000\n' }, 1.5],
  ['unlimited', '0::/', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['nested', '0::/a/b', { 'a/b/cpu.max': '8000 1000', 'a/cpu.max': '3000 1000' }, 3],
  ['version 1', '5:memory:/x\n4:cpu,cpuacct:/docker/f0', version1('2000\n'), 2],
  ['version 1, unlimited', '4:cpu,cpuacct:/', version1('-1\n'), Infinity],
  ['none', '', {}, Infinity],
])('the CPU quota: %s', (root, groups, limits, cores) => {
  const files = Object.entries(limits).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  for (const [name, text] of [['proc/self/cgroup', `${groups}\n`], ...files]) {
    mkdirSync(dirname(path(`${root}/${name}`)), { recursive: true });
    write(`${root}/${name}`, text);
  }
  expect(cpuQuota(path(root))).toBe(cores);
});

const use = () => withLock(path('run'), async () => 'done');

test('a lock holds against this process too, and is released after a failure', async () => {
  await expect(withLock(path('run'), use)).rejects.toThrow('in use by this process');
  expect([await use(), existsSync(path('run.lock'))]).toEqual(['done', false]);
});

test('a lock is taken over only once its holder has gone', async () => {
  write('run.lock', `${process.ppid} ${hostname()}\n`);
  await expect(use()).rejects.toThrow(`in use by process ${process.ppid};`);
  write('run.lock', `${spawnSync('true').pid} ${hostname()}\n`);
  expect(await use()).toBe('done');
  write('run.lock', '7 another-node\n');
  await expect(use()).rejects.toThrow('in use by process 7 on another-node');
  utimesSync(path('run.lock'), 0, 0);
  expect(await use()).toBe('done');
});
