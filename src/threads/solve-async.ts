import type { Problem, Result } from '../problem/types.js';
import type { SolveOptions } from '../solver/options.js';
import { solveOnThreads } from './solve-on-threads.js';

export interface SolveAsyncOptions extends SolveOptions {
  /** Aborting resolves with the result so far, and the stop reason `interrupted`. */
  signal?: AbortSignal;
}

/** As `solve`, on several threads, and without blocking the caller's event loop. */
export function solveAsync(problem: Problem, options: SolveAsyncOptions = {}): Promise<Result> {
  return solveOnThreads(problem, options, {});
}
