// Solves the degree-constrained instances in the folder MSTC_DEGREES with each limit from 2 to 5,
// cold and on one thread, beside native HiGHS where it is on the PATH. Prints a Markdown table.
// Arguments: a pattern for names such as `str300-2`, the time limit in seconds, and HiGHS's models.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../src/problem/types.js';
import { besidePeer, peerArguments } from './beside-peer.js';

const LIMITS = [2, 3, 4, 5];

/** The file is the lower half of a complete graph's cost matrix, row by row. */
function readMatrix(path: string, maxDegree: number): Problem & { nodes: unknown[] } {
  const costs = readFileSync(path, 'utf8').trim().split(/\s+/).map(Number);
  const edges: { from: number; to: number; cost: number }[] = [];
  let n = 1;
  for (; edges.length < costs.length; n++) {
    for (let to = 0; to < n; to++) edges.push({ from: n, to, cost: costs[edges.length] });
  }
  if (!edges.every(({ cost }) => Number.isFinite(cost))) {
    throw new Error(`${path} is not the lower half of a matrix of numbers`);
  }
  return { nodes: Array.from({ length: n }, (_, id) => ({ id, maxDegree })), edges };
}

/** From an optional values.csv, with the columns file, degree, best and status. */
function publishedValues(folder: string): Map<string, string> {
  const path = join(folder, 'values.csv');
  const lines = existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/) : [];
  const rows = lines.map((line) => line.split(','));
  return new Map(
    rows.map(([file, limit, best, status]) => [`${file}-${limit}`, `${best} ${status}`]),
  );
}

const { pattern, ...options } = peerArguments('degrees', 60);
const folder = process.env.MSTC_DEGREES;
if (!folder) {
  console.error('Skipping the degree instances: set MSTC_DEGREES to their folder');
  process.exit(0);
}

const published = publishedValues(folder);
const files = readdirSync(folder).filter((name) => /^[a-z]+\d+$/.test(name));
console.log('| Instance | Nodes | Limit | Published | mstc | Seconds | HiGHS | Seconds | Ratio |');
console.log('|---|--:|--:|--:|--:|--:|--:|--:|--:|');
for (const file of files.sort()) {
  for (const limit of LIMITS.filter((each) => pattern.test(`${file}-${each}`))) {
    const problem = readMatrix(join(folder, file), limit);
    const known = [file, problem.nodes.length, limit, published.get(`${file}-${limit}`) ?? ''];
    console.log(`| ${[...known, ...(await besidePeer(problem, options))].join(' | ')} |`);
  }
}
