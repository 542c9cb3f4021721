import type { Problem, Result } from '../problem/types.js';
import type { SolveAsyncOptions } from './options.js';
import { solveOnThreads } from './solve-on-threads.js';

/** As `solve`, on several threads, and without blocking the caller's event loop. */
export function solveAsync(problem: Problem, options: SolveAsyncOptions = {}): Promise<Result> {
  return solveOnThreads(problem, options, {});
}
