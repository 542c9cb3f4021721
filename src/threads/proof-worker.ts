// A worker thread: proves the jobs that it is sent, and answers each with its text.

import { parentPort, workerData } from 'node:worker_threads';
import type { Instance } from '../problem/instance.js';
import type { Claim } from '../prover/claim.js';
import { PIECE_LENGTH } from '../prover/prove.js';
import { type Order, Prover, type Report } from '../prover/prover.js';

export interface ProofSetup {
  instance: Instance;
  claim: Claim;
  /** Shared, with one entry that the caller's thread keeps up to date. */
  hurry: Float64Array;
}

/** Null says that the worker is ready. */
export type Answer = { report: Report; texts: string[] } | null;

const port = parentPort!;
const { instance, claim, hurry }: ProofSetup = workerData;
const prover = new Prover(instance, claim, () => hurry[0]);

port.on('message', (order: Order) => {
  const texts: string[] = [];
  const steps = prover.work(order);
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    if (prover.writer.length > PIECE_LENGTH) texts.push(prover.writer.take());
  }
  texts.push(prover.writer.take());
  port.postMessage({ report: step.value, texts } satisfies Answer);
});
port.postMessage(null satisfies Answer);
