// The `mstc/node` entry point: files and threads.

export { type ReadOptions, readProblem } from './files.js';
