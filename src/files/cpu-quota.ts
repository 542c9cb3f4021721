// Node 20 counts the machine's cores, whatever share of them a container or a service is allowed.

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/** The cores that this process can keep busy. */
export function usableCores(): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()));
}

/** In cores: the least quota of the process's control group and those above it, or Infinity. */
export function cpuQuota(root: string = '/'): number {
  const read = (...path: string[]): string => {
    try {
      return readFileSync(posix.join(root, ...path), 'utf8');
    } catch {
      return '';
    }
  };
  let least = Infinity;
  for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:(.*?):(\/.*)$/gm)) {
    const isVersion2 = controllers === '';
    if (!isVersion2 && !controllers.split(',').includes('cpu')) continue;
    // A container sees its own group at the top, under whatever path the host knows it.
    for (let path = posix.normalize(group); ; path = posix.dirname(path)) {
      const [quota, period] = isVersion2
        ? read('sys/fs/cgroup', path, 'cpu.max').split(' ')
        : ['quota', 'period'].map((name) => read('sys/fs/cgroup/cpu', path, `cpu.cfs_${name}_us`));
      // No quota is written as "max" or -1.
      const cores = Number(quota) / Number(period);
      if (cores > 0) least = Math.min(least, cores);
      if (path === '/') break;
    }
  }
  return least;
}
