// The `mstc/node` entry point: files and threads.

export { type ReadOptions, readProblem } from './files/read.js';
export type { SolveAsyncOptions } from './threads/options.js';
export { solveAsync } from './threads/solve-async.js';
export { publishedFigures } from './tools/published/lookup.js';
export type { PublishedRow } from './tools/published/figures.js';
export { compare } from './tools/compare/compare.js';
export type { CompareOptions } from './tools/compare/options.js';
export { crosscheck, type CrosscheckOptions } from './tools/crosscheck/crosscheck.js';
export { merge, type MergeResult } from './tools/split/merge.js';
export type { MergeOptions, SplitOptions } from './tools/split/options.js';
export { split, type SplitResult } from './tools/split/split.js';
