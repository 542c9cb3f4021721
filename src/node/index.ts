// The `mstc/node` entry point: files and threads.

export { type ReadOptions, readProblem } from './files.js';
export { solveAsync, type SolveAsyncOptions } from './solve-async.js';
export { publishedFigures } from './benchmarks.js';
export type { PublishedRow } from '../study/published.js';
