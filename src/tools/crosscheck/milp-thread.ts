import { Worker } from 'node:worker_threads';
import type { MilpPlan } from './plan.js';
import type { MilpAnswer } from './solve-milp.js';
import type { Problem } from '../../problem/types.js';

export interface MilpJob extends MilpPlan {
  problem: Problem;
  seconds: number;
}

/** Time for the thread to start, and for an engine to notice its limit and hand over its tree. */
const GRACE_SECONDS = 3;

/** A timer with a longer delay would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The engines block, and do not always keep to their limit: a thread can be stopped. */
export async function solveMilpInThread(
  job: MilpJob,
  signal: AbortSignal,
  onError: (message: string) => void,
): Promise<MilpAnswer> {
  const worker = new Worker(new URL('./milp-worker.js', import.meta.url), { workerData: job });
  let timer: NodeJS.Timeout | undefined;
  const answer = await new Promise<MilpAnswer>((resolve) => {
    const stop = (status: MilpAnswer['status']): void => {
      resolve({ status, tree: null, cost: null });
    };
    const delay = Math.min(1000 * (job.seconds + GRACE_SECONDS), LONGEST_DELAY);
    timer = setTimeout(() => stop('time-limit'), delay);
    if (signal.aborted) stop('interrupted');
    signal.addEventListener('abort', () => stop('interrupted'));
    worker.once('message', resolve);
    worker.once('error', (error) => onError(error.message));
    worker.once('exit', () => stop('failed'));
  });
  clearTimeout(timer);
  await worker.terminate();
  return answer;
}
