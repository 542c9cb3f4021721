// One user at a time for a file, also among the machines that share a folder.

import { readFile, realpath, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { fileError } from './file-error.js';

/** Another machine cannot be asked whether a process lives, so the holder keeps touching the lock. */
const MILLISECONDS_BETWEEN_TOUCHES = 5000;
const MAX_UNTOUCHED_MILLISECONDS = 60_000;

/** Those of this process. One that bears its id but is not here was left by an earlier process. */
const held = new Set<string>();

/** Does the work while holding `PATH.lock`. A lock whose holder has died is taken over. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  // A device, such as /dev/null, is for everyone.
  if ((await stat(path).catch(() => null))?.isFile() === false) return work();
  const lock = `${await realpath(path).catch(() => resolve(path))}.lock`;
  await acquire(lock, path);
  const touch = (): Promise<void> => utimes(lock, new Date(), new Date()).catch(() => {});
  const timer = setInterval(touch, MILLISECONDS_BETWEEN_TOUCHES);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await rm(lock, { force: true });
    held.delete(lock);
  }
}

async function acquire(lock: string, path: string): Promise<void> {
  if (held.has(lock)) throw new InputError('is in use by this process', path);
  held.add(lock);
  try {
    for (;;) {
      try {
        return await writeFile(lock, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') {
          await rm(lock, { force: true });
          throw error;
        }
      }
      const holder = await liveHolder(lock);
      if (holder !== null) {
        throw new InputError(`is in use by ${holder}; if that has ended, delete ${lock}`, path);
      }
      await rm(lock, { force: true });
    }
  } catch (error) {
    held.delete(lock);
    throw fileError(error, 'cannot be written', path);
  }
}

async function liveHolder(lock: string): Promise<string | null> {
  const found = await Promise.all([readFile(lock, 'utf8'), stat(lock)]).catch(() => null);
  if (found === null) return null;
  const [text, { mtimeMs }] = found;
  const isFresh = Date.now() - mtimeMs < MAX_UNTOUCHED_MILLISECONDS;
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(text) ?? [];
  // An empty lock is about to be written. Other text is not ours to delete.
  if (pid === undefined) return isFresh || text !== '' ? 'another process' : null;
  if (host !== hostname()) return isFresh ? `process ${pid} on ${host}` : null;
  return Number(pid) !== process.pid && isRunning(Number(pid)) ? `process ${pid}` : null;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
