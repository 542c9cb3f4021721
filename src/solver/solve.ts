import type { Problem, Result } from '../problem/types.js';
import { prove } from '../prover/prove.js';
import type { SolveOptions } from './options.js';
import { Run } from './run.js';

/** Finds the cheapest conflict-free spanning tree, on the caller's thread. Throws InputError. */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  const run = new Run(problem, options);
  let stopReason = run.check();
  for (; stopReason === null; stopReason = run.check()) run.step();
  const result = run.result(stopReason);
  const { onProof, timeLimit } = options;
  if (onProof !== undefined)
    result.proof = prove(run.instance, run.claim(result, run.portfolio?.bequeath().memories), {
      timeLimit,
      onProof,
    });
  return result;
}
