import { Worker } from 'node:worker_threads';
import { compile } from '../../problem/compile.js';
import type { Problem } from '../../problem/types.js';
import { stopAfter } from './engines.js';
import { nativeEngine, type ProgramName } from './native.js';
import type { MilpPlan } from './plan.js';
import { type MilpAnswer, solveMilp } from './solve-milp.js';

export interface MilpJob extends MilpPlan {
  problem: Problem;
  seconds: number;
}

const noAnswer = (status: MilpAnswer['status']): MilpAnswer => ({ status, tree: null, cost: null });

export async function solveIndependently(
  job: MilpJob,
  signal: AbortSignal,
  onError: (message: string) => void,
): Promise<MilpAnswer> {
  if (job.program === undefined) return solveInThread(job, signal, onError);
  const engine = nativeEngine(job.solver as ProgramName, job.program, signal);
  try {
    const answer = await solveMilp(compile(job.problem), job.model, engine, job.seconds);
    return signal.aborted ? noAnswer('interrupted') : answer;
  } catch (error) {
    if (signal.aborted) return noAnswer('interrupted');
    onError((error as Error).message);
    return noAnswer('failed');
  }
}

/** The engines that are packages block, and do not always keep to their limit. */
async function solveInThread(
  job: MilpJob,
  signal: AbortSignal,
  onError: (message: string) => void,
): Promise<MilpAnswer> {
  let worker: Worker | undefined;
  let timer: NodeJS.Timeout | undefined;
  const answer = await new Promise<MilpAnswer>((resolve) => {
    const stop = (status: MilpAnswer['status']): void => resolve(noAnswer(status));
    worker = new Worker(new URL('./milp-worker.js', import.meta.url), { workerData: job });
    timer = stopAfter(job.seconds, () => stop('time-limit'));
    if (signal.aborted) stop('interrupted');
    signal.addEventListener('abort', () => stop('interrupted'));
    worker.once('message', resolve);
    worker.once('error', (error) => onError(error.message));
    worker.once('exit', () => stop('failed'));
  });
  clearTimeout(timer);
  await worker?.terminate();
  return answer;
}
