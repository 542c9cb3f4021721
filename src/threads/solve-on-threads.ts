import { instanceOf } from '../core/instance-of.js';
import type { Problem, Result } from '../problem/types.js';
import { Run, type RunExtras } from '../solver/run.js';
import type { Progress } from '../solver/options.js';
import type { Checkpointer } from './checkpointer.js';
import type { Snapshot } from './messages.js';
import type { ProofWatch } from './prove-result.js';
import { type DriveOptions, Driver } from './drive.js';
import {
  checkAsyncOptions,
  DEFAULT_CHECKPOINT_SECONDS,
  type SolveAsyncOptions,
} from './options.js';

export interface ThreadExtras
  extends
    RunExtras,
    Pick<DriveOptions, 'callerSearches' | 'forceWorkers' | 'stepsAlone' | 'onWorker'> {
  /** Called within a step; `resultSoFar` may be called at any later time. */
  onBetterTree?: (resultSoFar: () => Result) => void;
  /** Called between the search and its proof. */
  onProving?: (result: Result) => ProofWatch;
}

export async function solveOnThreads(
  problem: Problem,
  options: SolveAsyncOptions,
  extras: ThreadExtras,
): Promise<Result> {
  const common = checkAsyncOptions(options);
  const {
    checkpoint,
    checkpointEvery = DEFAULT_CHECKPOINT_SECONDS,
    proof,
    signal,
    threads,
  } = options;
  if (proof !== undefined) {
    await (await import('../files/write.js')).checkOutputFiles([proof], [checkpoint]);
  }
  let saver: Checkpointer | null = null;
  if (checkpoint !== undefined) {
    const instance = extras.instance ?? instanceOf(problem, options);
    saver = await (await import('./checkpointer.js')).Checkpointer.open(checkpoint, instance);
    extras = { ...extras, instance, resumption: saver.resumption, isLongRun: true };
  }

  const onProgress = (progress: Progress): void => {
    options.onProgress?.(progress);
    if (progress.foundBy !== undefined) extras.onBetterTree?.(() => run.result('interrupted'));
  };
  const run: Run = new Run(problem, { ...common, onProgress }, extras);
  const driver = new Driver(run, { ...extras, threads, signal, finishesPresolve: saver !== null });
  const wantsProof = proof !== undefined || options.onProof !== undefined;
  let result: Result;
  let snapshot: Snapshot | null = null;
  try {
    const stopReason = await (saver?.searchAndSave(run, driver, checkpointEvery) ??
      driver.search());
    // The quadratic bound's leaves are dear to find again.
    if (wantsProof && run.board.boundBy === 'quadratic') {
      snapshot = saver === null ? await driver.snapshot() : saver.lastSnapshot;
    }
    result = run.result(stopReason);
  } finally {
    await driver.close();
  }
  if (wantsProof) {
    const claim = run.claim(result, snapshot?.memories);
    const watch = extras.onProving?.(result);
    const { proveResult } = await import('./prove-result.js');
    await proveResult(run, result, claim, options, saver, watch);
  }
  return result;
}
