// Drives a run: on the caller's thread at first, and then on a pool of workers.

import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { usableCores } from '../files/cpu-quota.js';
import type { StopReason } from '../problem/types.js';
import type { Run } from '../solver/run.js';
import { SLICE_MILLISECONDS } from './local-worker.js';
import type { Snapshot } from './messages.js';
import type { Pool } from './pool.js';
import { snapshotOf } from './searcher.js';

/** Workers need about this long to start and warm up, so quicker solves are better without. */
const SECONDS_BEFORE_WORKERS = 0.4;
/** While workers search: how often the limits are checked, apart from after each report. */
const MILLISECONDS_BETWEEN_CHECKS = 10;

export interface DriveOptions {
  /** Default: the cores that this process may use. */
  threads?: number;
  signal?: AbortSignal;
  /** No limit stops the run before its search can be saved. */
  finishesPresolve?: boolean;
  /** For a process with nothing else to do: its own thread stays one of those that search. */
  callerSearches?: boolean;
  /** For tests: the workers take over at once, after `stepsAlone` steps of the portfolio. */
  forceWorkers?: boolean;
  stepsAlone?: number;
  /** For tests. */
  onWorker?: (worker: Worker) => void;
}

export class Driver {
  private pool: Pool | null = null;

  constructor(
    private readonly run: Run,
    private readonly options: DriveOptions,
  ) {}

  /** Resolves when the run should end. The workers stay until `close`. */
  async search(): Promise<StopReason> {
    const { run } = this;
    const { callerSearches = false, forceWorkers = false, onWorker } = this.options;
    let { threads, stepsAlone = 0 } = this.options;
    const wantsWorkers = (): boolean =>
      run.portfolio !== null &&
      (forceWorkers
        ? stepsAlone-- <= 0
        : run.seconds > SECONDS_BEFORE_WORKERS && (threads ??= usableCores()) > 1);
    let stopReason = await this.workHere(wantsWorkers);
    if (stopReason !== null) return stopReason;

    const { Pool } = await import('./pool.js');
    const pool = (this.pool = new Pool(run, threads ?? usableCores(), callerSearches, onWorker));
    if (forceWorkers) while (!pool.ready) await sleep(1);
    stopReason = (await this.workHere(() => pool.canTakeOver)) ?? (await this.workInPool(pool));
    if (stopReason !== null) return stopReason;

    // Every worker has died.
    run.restartSearch();
    return (await this.workHere(() => false))!;
  }

  get isPresolving(): boolean {
    return this.run.portfolio === null && this.pool === null && !this.run.board.closed;
  }

  /** The work that is left, once presolve is done; null if the board is closed. One call at a time. */
  async snapshot(): Promise<Snapshot | null> {
    const { run, pool } = this;
    while (!run.board.closed) {
      if (run.portfolio === null && pool!.size === 0) run.restartSearch();
      const snapshot = run.portfolio === null ? await pool!.snapshot() : snapshotOf(run.portfolio);
      if (snapshot !== null) return snapshot;
    }
    return null;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private check(): StopReason | null {
    const { signal, finishesPresolve } = this.options;
    const stopReason = this.run.check() ?? (signal?.aborted ? 'interrupted' : null);
    return finishesPresolve && this.isPresolving ? null : stopReason;
  }

  /** Steps on this thread, in slices, until there is a reason to stop, or null once `isDone`. */
  private async workHere(isDone: () => boolean): Promise<StopReason | null> {
    const { run } = this;
    for (;;) {
      await nextTurn();
      const sliceEnd = run.seconds + SLICE_MILLISECONDS / 1000;
      do {
        const stopReason = this.check();
        if (stopReason !== null || isDone()) return stopReason;
        run.step();
      } while (run.seconds < sliceEnd);
    }
  }

  /** Resolves with null if no worker is left. */
  private workInPool(pool: Pool): Promise<StopReason | null> {
    pool.takeOver();
    let timer: NodeJS.Timeout;
    return new Promise<StopReason | null>((resolve, reject) => {
      pool.onError = reject;
      pool.onChange = () => {
        try {
          const stopReason = this.check() ?? (pool.outOfNodes ? 'node-limit' : null);
          if (stopReason !== null || pool.size === 0) resolve(stopReason);
        } catch (error) {
          reject(error);
        }
      };
      timer = setInterval(pool.onChange, MILLISECONDS_BETWEEN_CHECKS);
    }).finally(() => clearInterval(timer));
  }
}
