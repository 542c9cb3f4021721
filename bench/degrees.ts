// Solves the degree-constrained instances in the folder MSTC_DEGREES with each limit from 2 to 5,
// cold and on one thread, beside native HiGHS where it is on the PATH. Prints a Markdown table.
// Arguments: a pattern for names such as `str300-2`, the time limit in seconds, and HiGHS's models.

import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Problem, Status } from '../src/problem/types.js';
import { PEER_MODELS, type PeerResult, runPeer } from './native-peer.js';
import { runSolve } from './solve-process.js';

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

function outcome(result: {
  status: Status;
  cost: number | null;
  lowerBound: number | null;
}): string {
  const { status, cost, lowerBound } = result;
  if (status === 'optimal') return String(cost);
  return `${cost ?? 'no tree'}, bound ${lowerBound?.toFixed(0) ?? 'none'}`;
}

const [pattern = '.', limitText = '60', modelText] = process.argv.slice(2);
const timeLimit = Number(limitText);
const models = PEER_MODELS.filter((model) => modelText?.split(',').includes(model) ?? true);
const folder = process.env.MSTC_DEGREES;
if (!(timeLimit > 0) || models.length === 0) {
  console.error(`usage: npm run bench:degrees -- [PATTERN] [SECONDS] [${PEER_MODELS.join(',')}]`);
  process.exit(2);
}
if (!folder) {
  console.error('Skipping the degree instances: set MSTC_DEGREES to their folder');
  process.exit(0);
}

const published = publishedValues(folder);
const files = readdirSync(folder).filter((name) => /^[a-z]+\d+$/.test(name));
const scratch = mkdtempSync(join(tmpdir(), 'mstc-degrees-'));
console.log('| Instance | Nodes | Limit | Published | mstc | Seconds | HiGHS | Seconds | Ratio |');
console.log('|---|--:|--:|--:|--:|--:|--:|--:|--:|');
try {
  for (const file of files.sort()) {
    for (const limit of LIMITS) {
      const name = `${file}-${limit}`;
      if (!new RegExp(pattern).test(name)) continue;
      const problem = readMatrix(join(folder, file), limit);
      const path = join(scratch, 'problem.json');
      writeFileSync(path, JSON.stringify(problem));
      const { result } = await runSolve([path, '--threads', '1', '--time-limit', limitText]);
      const peer: PeerResult | null = await runPeer(problem, { timeLimit, models });
      const bothProved = result.status === 'optimal' && peer?.status === 'optimal';
      if (bothProved && result.cost !== peer.cost) throw new Error(`the optima of ${name} differ`);
      const cells = [
        file,
        problem.nodes.length,
        limit,
        published.get(name) ?? '',
        outcome(result),
        result.seconds.toFixed(3),
        peer === null ? '' : outcome(peer),
        peer === null ? '' : peer.status === 'optimal' ? peer.seconds.toFixed(2) : 'time limit',
        bothProved ? (peer.seconds / result.seconds).toFixed(1) : '',
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
