// Solves Cordone and Passeri's quadratic spanning tree instances, and prints a Markdown table.
// Arguments: a pattern for names such as `n15-d67`, the time limit in seconds, and the instances'
// folder, which defaults to MSTC_QUADRATIC.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../src/problem/types.js';
import { Run } from '../src/solver/run.js';
import { readQuadraticInstance } from './penalty-instances.js';
import { solveProblem } from './solve-process.js';

const THREADS = 2;

/** From an optional values.csv, with the columns file, n, m and best. */
function bestValues(folder: string): Map<string, number> {
  const path = join(folder, 'values.csv');
  const lines = existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/) : [];
  const rows = lines.map((line) => line.split(','));
  return new Map(rows.map(([file, , , best]) => [file, Number(best)]));
}

/** On one thread, in this process. The solver is not told the value. */
function secondsToReach(problem: Problem, value: number, timeLimit: number): string {
  let seconds: number | undefined;
  const run = new Run(problem, {
    timeLimit,
    onProgress: (progress) => {
      if (progress.cost !== null && progress.cost <= value) seconds ??= progress.seconds;
    },
  });
  while (seconds === undefined && run.check() === null) run.step();
  return seconds?.toFixed(3) ?? 'not reached';
}

const [pattern = '.', limitText = '60', folder = process.env.MSTC_QUADRATIC] =
  process.argv.slice(2);
const timeLimit = Number(limitText);
if (!(timeLimit > 0) || (folder && !existsSync(folder))) {
  console.error('usage: npm run bench:penalties -- [PATTERN] [SECONDS] [FOLDER]');
  process.exit(2);
}
if (!folder) {
  console.error('Skipping the quadratic instances: set MSTC_QUADRATIC to their folder');
  process.exit(0);
}

const values = bestValues(folder);
const instances = readdirSync(folder)
  .filter((file) => /\.txt(\.gz)?$/.test(file) && new RegExp(pattern).test(file))
  .map((file) => ({ file, problem: readQuadraticInstance(join(folder, file)) }))
  .sort((a, b) => a.problem.edges.length - b.problem.edges.length);
console.log(
  '| Instance | Edges | Best value | Reached in (s) | Tree | Bound | Gap | Nodes | Seconds | MB |',
);
console.log('|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|');
for (const { file, problem } of instances) {
  const value = values.get(file);
  const options = ['--threads', String(THREADS), '--time-limit', limitText];
  const { result, megabytes } = await solveProblem(problem, options);
  const cells = [
    file.replace(/\.txt(\.gz)?$/, ''),
    problem.edges.length,
    value ?? '',
    value === undefined ? '' : secondsToReach(problem, value, timeLimit),
    result.cost ?? '',
    result.lowerBound ?? '',
    result.status === 'optimal' ? 'proved' : `${(100 * (result.gap ?? NaN)).toFixed(1)}%`,
    result.stats.nodes,
    result.seconds.toFixed(2),
    megabytes.toFixed(0),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
