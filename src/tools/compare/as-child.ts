// What the processes that `compare` starts have in common.

import { readFileSync } from 'node:fs';
import { endWithParent } from '../../files/end-with-parent.js';
import { InputError } from '../../problem/input-error.js';
import type { Failure, RunSettings } from './run-file.js';

export interface Job {
  path: string;
  settings: RunSettings;
  /** The path of the proof to write, or to check. */
  proof?: string;
}

export type Reply<T> = { outcome: T } | { failure: Failure };

/** Does the job that the command line holds, replies, and ends the process. */
export async function serveParent<T>(work: (job: Job) => Promise<T>): Promise<void> {
  endWithParent();
  const reply = await work(JSON.parse(process.argv.at(-1)!)).then(
    (outcome): Reply<T> => ({ outcome }),
    (error: Error): Reply<T> => ({
      failure: { kind: error instanceof InputError ? 'input' : 'crash', message: error.message },
    }),
  );
  process.send!(reply, () => process.exit());
}

export function peakMemoryMb(): number {
  let kilobytes = process.resourceUsage().maxRSS;
  // On Linux, maxRSS starts from the size of the parent process; VmHWM does not.
  try {
    kilobytes = Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
  } catch {
    // There is no such file.
  }
  return Math.ceil(kilobytes / 1024);
}
