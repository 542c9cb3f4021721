// The proof that follows a search: of its result or, for a part of a split, of that part's cubes.

import { writeProof } from '../files/write-proof.js';
import type { Result } from '../problem/types.js';
import type { Claim } from '../prover/claim.js';
import type { Run } from '../solver/run.js';
import type { Checkpointer } from './checkpointer.js';
import type { SolveAsyncOptions } from './options.js';
import { proveOnThreads, type ThreadProofOptions } from './proof-threads.js';

/** How the command stops and shows the proving. */
export type ProofWatch = Pick<ThreadProofOptions, 'signal' | 'onProgress'>;

/** Fills in `result.proof`, or adds a warning that says why there is none. */
export async function proveResult(
  run: Run,
  result: Result,
  claim: Claim,
  options: SolveAsyncOptions,
  saver: Checkpointer | null,
  // An abort that has ended the search leaves its bound to be proved.
  watch: ProofWatch = { signal: options.signal?.aborted ? undefined : options.signal },
): Promise<void> {
  const { proof: path, onProof, threads, timeLimit } = options;
  const cubes = saver?.cubesOfPart;
  const warn = (message: string): unknown => (result.warnings ??= []).push(message);
  if (cubes !== undefined && result.stopReason !== 'finished') {
    warn('no proof is written until this part is done');
    return;
  }
  const prove = (write?: (text: string) => Promise<void>): ReturnType<typeof proveOnThreads> =>
    proveOnThreads(
      run.instance,
      cubes ? { ...claim, closed: true, lowerBound: result.cost } : claim,
      {
        ...watch,
        threads,
        timeLimit,
        part: cubes && { cubes },
        onProof: (text) => {
          onProof?.(text);
          return write?.(text);
        },
      },
    );
  const outcome = await (path === undefined ? prove() : writeProof(path, prove));
  // A fragment shows nothing of the whole problem by itself.
  if (cubes === undefined || outcome.fault !== undefined) result.proof = outcome;
  else if (outcome.cutShort) warn("this part's proof was cut short, and cannot be joined");
  else if (path !== undefined) await saver!.recordProof(run, path);
}
