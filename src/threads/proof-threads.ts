import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Steps } from '../core/steps.js';
import type { Instance } from '../problem/instance.js';
import type { Claim, ProofOptions } from '../prover/claim.js';
import type { ProofOutcome } from '../problem/types.js';
import { failedOutcome, ProofRun } from '../prover/proof-run.js';
import { PIECE_LENGTH } from '../prover/prove.js';
import type { Order, Report } from '../prover/prover.js';
import type { Answer, ProofSetup } from './proof-worker.js';

/** A proof that ends sooner than this would gain nothing from workers. */
const SECONDS_ALONE = 0.2;
/** The caller's thread works for this long between two looks at its messages. */
const SLICE_MILLISECONDS = 4;
/** A worker has its next order at hand, so that it need not wait for a slice to end. */
const ORDERS_PER_WORKER = 2;

export interface ThreadProofOptions extends ProofOptions {
  threads?: number;
  /** Cuts the proof short, which then shows a weaker bound. */
  signal?: AbortSignal;
  /** No more text comes until its promise, if it returns one, has settled. */
  onProof: (text: string) => void | Promise<void>;
  /** Called every few milliseconds. */
  onProgress?: (progress: { seconds: number; nodes: number; openJobs: number }) => void;
}

/** As `prove`, on the caller's thread and on workers. Rejects only with what a callback throws. */
export async function proveOnThreads(
  instance: Instance,
  claim: Claim,
  options: ThreadProofOptions,
): Promise<ProofOutcome> {
  const startTime = performance.now();
  let pool: ProofPool;
  try {
    pool = new ProofPool(instance, claim, options);
  } catch (error) {
    return failedOutcome(error, startTime);
  }
  try {
    for (let goesOn = true; goesOn;) {
      try {
        goesOn = await pool.work();
      } catch (error) {
        return failedOutcome(error, startTime);
      }
      for (const text of pool.texts.splice(0)) if (text !== '') await options.onProof(text);
      const { seconds, nodes, waiting } = pool.run;
      options.onProgress?.({ seconds, nodes, openJobs: waiting });
    }
    return pool.run.outcome();
  } finally {
    await pool.close();
  }
}

class ProofPool {
  readonly run: ProofRun;
  /** Ready to go out, in this order. */
  readonly texts: string[] = [];
  private readonly workers: Worker[] = [];
  /** The orders under way, of each worker that is ready and alive. */
  private readonly orders: Map<Worker, Order[]> = new Map();
  private readonly hurry: Float64Array = new Float64Array(new SharedArrayBuffer(8));
  private isAlone: boolean = true;
  private own: { steps: Steps<Report>; texts: string[] } | null = null;

  constructor(
    private readonly instance: Instance,
    private readonly claim: Claim,
    private readonly options: ThreadProofOptions,
  ) {
    this.run = new ProofRun(instance, claim, options);
    this.texts.push(this.run.prover.writer.take());
  }

  /** Works for a slice. Returns whether anything is left to do. */
  async work(): Promise<boolean> {
    const { run } = this;
    await pause();
    if (this.options.signal?.aborted) run.interrupt();
    this.hurry[0] = run.hurry;
    const end = performance.now() + SLICE_MILLISECONDS;
    this.deal();
    while (this.stepOwnJob()) if (performance.now() > end) return true;
    if ([...this.orders.values()].some((orders) => orders.length > 0)) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      return true;
    }
    this.texts.push(run.lastLine);
    return false;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  /** Returns false if there is no job for this thread. */
  private stepOwnJob(): boolean {
    const { run } = this;
    if (this.own === null) {
      if (this.isAlone && run.seconds > SECONDS_ALONE && run.waiting > 1) this.startWorkers();
      const order = run.nextOrder();
      if (order === undefined) return false;
      // The text of a job must stay in one piece, so it has to wait if others may come in between.
      this.own = { steps: run.prover.work(order), texts: this.isAlone ? this.texts : [] };
    }
    const { steps, texts } = this.own;
    const step = steps.next();
    if (step.done || run.prover.writer.length > PIECE_LENGTH) texts.push(run.prover.writer.take());
    if (!step.done) return true;
    this.own = null;
    this.record(step.value, texts === this.texts ? [] : texts);
    return true;
  }

  private record(report: Report, texts: string[]): void {
    for (const text of texts) this.texts.push(text);
    this.run.record(report);
    this.deal();
  }

  private deal(): void {
    for (const [worker, orders] of this.orders) {
      // The last jobs are left to whoever is free first.
      while (
        orders.length < ORDERS_PER_WORKER &&
        this.run.waiting > orders.length * this.workers.length
      ) {
        orders.push(this.run.nextOrder()!);
        worker.postMessage(orders.at(-1));
      }
    }
  }

  private startWorkers(): void {
    const { instance, claim, hurry, orders } = this;
    const { threads = availableParallelism() } = this.options;
    this.isAlone = threads === 1;
    const workerData: ProofSetup = { instance, claim: { ...claim, quadratic: undefined }, hurry };
    for (let count = 1; count < threads; count++) {
      let worker: Worker;
      try {
        // The parent's flags, such as --eval or --input-type, may not suit a worker.
        worker = new Worker(new URL('./proof-worker.js', import.meta.url), {
          workerData,
          execArgv: [],
        });
      } catch {
        return;
      }
      this.workers.push(worker);
      worker.on('message', (answer: Answer) => {
        if (answer === null) orders.set(worker, []);
        else if (orders.get(worker)?.shift()) this.record(answer.report, answer.texts);
      });
      // Others do its jobs again. If the fault is the prover's, it comes up on this thread in the end.
      const bury = (): void => {
        orders.get(worker)?.forEach((order) => this.run.giveBack(order));
        orders.delete(worker);
      };
      worker.on('error', bury).on('exit', bury);
    }
  }
}
