import type { Problem, Result } from '../problem/types.js';
import type { SolveOptions } from './options.js';
import { Run } from './run.js';

/** Finds the cheapest conflict-free spanning tree, on the caller's thread. Throws InputError. */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  const run = new Run(problem, options);
  for (;;) {
    const stopReason = run.check();
    if (stopReason !== null) return run.result(stopReason);
    run.step();
  }
}
