import type { Instance } from '../problem/instance.js';
import type { Claim, ProofOptions } from './claim.js';
import type { ProofOutcome } from '../problem/types.js';
import { failedOutcome, ProofRun } from './proof-run.js';

/** Text is handed on in pieces of about this length. */
export const PIECE_LENGTH = 1 << 16;

/** Writes a proof of the claim, on the caller's thread. Throws only what `onProof` throws. */
export function prove(
  instance: Instance,
  claim: Claim,
  options: ProofOptions & { onProof: (text: string) => void },
): ProofOutcome {
  const pieces = proofPieces(instance, claim, options);
  for (;;) {
    const piece = pieces.next();
    if (piece.done) return piece.value;
    options.onProof(piece.value);
  }
}

function* proofPieces(
  instance: Instance,
  claim: Claim,
  options: ProofOptions,
): Generator<string, ProofOutcome> {
  const startTime = performance.now();
  try {
    const run = new ProofRun(instance, claim, options);
    const { writer } = run.prover;
    for (let order = run.nextOrder(); order !== undefined; order = run.nextOrder()) {
      const steps = run.prover.work(order);
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (writer.length > PIECE_LENGTH) yield writer.take();
      }
      run.record(step.value);
    }
    yield writer.take() + run.lastLine;
    return run.outcome();
  } catch (error) {
    return failedOutcome(error, startTime);
  }
}
