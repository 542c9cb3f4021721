import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../problem/input-error.js';
import type { Problem, Result, StopReason } from '../problem/types.js';
import type { SolveOptions } from '../solver/options.js';
import { Run, type RunExtras } from '../solver/run.js';
import { SLICE_MILLISECONDS } from './local-worker.js';
import { Pool } from './pool.js';

/** Workers need about this long to start and warm up, so quicker solves are better without. */
const SECONDS_BEFORE_WORKERS = 0.4;
/** While workers search: how often the limits are checked, apart from after each report. */
const MILLISECONDS_BETWEEN_CHECKS = 10;

export interface ThreadExtras extends RunExtras {
  /** For a process with nothing else to do: its own thread stays one of those that search. */
  callerSearches?: boolean;
  /** For tests: the workers take over at once, after `stepsAlone` steps of the portfolio. */
  forceWorkers?: boolean;
  stepsAlone?: number;
  /** For tests. */
  onWorker?: (worker: Worker) => void;
}

export async function solveOnThreads(
  problem: Problem,
  options: SolveOptions & { signal?: AbortSignal },
  {
    callerSearches = false,
    forceWorkers = false,
    stepsAlone = 0,
    onWorker,
    ...extras
  }: ThreadExtras,
): Promise<Result> {
  const run = new Run(problem, options, extras);
  const { signal, threads = availableParallelism() } = options;
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    throw new InputError('must be an AbortSignal', 'signal');
  }
  const check = (): StopReason | null => run.check() ?? (signal?.aborted ? 'interrupted' : null);
  const wantsWorkers = (): boolean =>
    run.portfolio !== null &&
    (forceWorkers ? stepsAlone-- <= 0 : threads > 1 && run.seconds > SECONDS_BEFORE_WORKERS);

  let stopReason = await workHere(run, check, wantsWorkers);
  if (stopReason !== null) return run.result(stopReason);
  const pool = new Pool(run, threads, callerSearches, onWorker);
  try {
    if (forceWorkers) while (!pool.ready) await sleep(1);
    stopReason = await workHere(run, check, () => pool.canTakeOver);
    stopReason ??= await workInPool(pool, check);
    if (stopReason === null) {
      // Every worker has died.
      run.restartSearch();
      stopReason = await workHere(run, check, () => false);
    }
    return run.result(stopReason!);
  } finally {
    await pool.close();
  }
}

/** Steps on this thread, in slices, until there is a reason to stop, or null once `isDone`. */
async function workHere(
  run: Run,
  check: () => StopReason | null,
  isDone: () => boolean,
): Promise<StopReason | null> {
  for (;;) {
    await nextTurn();
    const sliceEnd = run.seconds + SLICE_MILLISECONDS / 1000;
    do {
      const stopReason = check();
      if (stopReason !== null || isDone()) return stopReason;
      run.step();
    } while (run.seconds < sliceEnd);
  }
}

/** Resolves with null if no worker is left. */
function workInPool(pool: Pool, check: () => StopReason | null): Promise<StopReason | null> {
  pool.takeOver();
  let timer: NodeJS.Timeout;
  return new Promise<StopReason | null>((resolve, reject) => {
    pool.onError = reject;
    pool.onChange = () => {
      try {
        const stopReason = check() ?? (pool.outOfNodes ? 'node-limit' : null);
        if (stopReason !== null || pool.size === 0) resolve(stopReason);
      } catch (error) {
        reject(error);
      }
    };
    timer = setInterval(pool.onChange, MILLISECONDS_BETWEEN_CHECKS);
  }).finally(() => clearInterval(timer));
}
