// Runs `mstc solve` on made-up wind farms and on two large random problems, each in a process of
// its own. Prints a Markdown table, a row at a time.
//
//   npm run bench:scale -- [farms] [large] [huge] [--limit S]

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { usableCores } from '../src/files/cpu-quota.js';
import { readProblem } from '../src/files/read.js';
import { generateProblem } from '../src/generate/generate.js';
import type { Problem } from '../src/problem/types.js';
import { verify } from '../src/problem/verify.js';
import { amount, fixed } from '../src/report/table.js';
import { madeUpFarm } from './made-up-farm.js';
import { type Run, runSolve } from './solve-process.js';

const FARM_SITES = [30, 50, 80, 100, 180];

/** Early enough to fall in presolve or at the root of the huge case. */
const EARLY_STOP_SECONDS = 1;

const COLUMNS: Record<string, (run: Run) => string> = {
  Status: ({ result }) => result.status,
  Cost: ({ result }) => amount(result.cost),
  'Gap %': ({ result }) => fixed(result.gap === null ? null : 100 * result.gap, 3),
  'Solving s': ({ result }) => fixed(result.seconds, 2),
  'Whole command s': ({ seconds }) => fixed(seconds, 2),
  'After Ctrl-C s': ({ secondsToStop }) => fixed(secondsToStop, 2),
  'Peak MB': ({ megabytes }) => fixed(megabytes, 0),
};

const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

async function measure(
  name: string,
  problem: Problem,
  args: string[],
  interruptAfter?: number,
): Promise<void> {
  const run = await runSolve(args, interruptAfter);
  const violations = run.result.tree === null ? [] : verify(problem, run.result).violations;
  if (violations.length > 0) throw new Error(`the tree is not valid: ${violations[0]}`);
  printRow([name, ...Object.values(COLUMNS).map((cell) => cell(run))]);
}

const scratch = mkdtempSync(join(tmpdir(), 'mstc-scale-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function save(name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

async function farms(limit: string): Promise<void> {
  for (const count of FARM_SITES) {
    const farm = madeUpFarm(count, 1);
    const [links, nodes] = [save('links.csv', farm.links), save('sites.csv', farm.sites)];
    const problem = await readProblem(links, { nodes, forbidCrossings: true });
    const name = `Farm of ${count} sites, ${problem.edges.length} cables`;
    await measure(name, problem, [
      links,
      '--nodes',
      nodes,
      '--forbid-crossings',
      '--time-limit',
      limit,
    ]);
  }
}

async function random(nodes: number, limit: string): Promise<void> {
  const size = { nodes, edges: 5 * nodes, conflicts: 5 * nodes };
  const problem = generateProblem({ ...size, family: 'zkp', planted: true, seed: 1 });
  const lines = problem.edges.map(({ from, to, cost }, e) => `${e},${from},${to},${cost}\n`);
  const links = save('links.csv', `id,from,to,cost\n${lines.join('')}`);
  const conflicts = save('conflicts.csv', `edge1,edge2\n${problem.conflicts.join('\n')}\n`);
  const args = [links, '--conflicts', conflicts, '--time-limit'];
  const [label, early] = [`${nodes.toLocaleString('en-US')} nodes`, EARLY_STOP_SECONDS];
  await measure(`${label}, ${limit} s limit`, problem, [...args, limit]);
  await measure(`${label}, ${early} s limit`, problem, [...args, String(early)]);
  await measure(`${label}, Ctrl-C after ${early} s`, problem, [...args, limit], early);
}

const PARTS: Record<string, (limit?: string) => Promise<void>> = {
  farms: (limit = '10') => farms(limit),
  large: (limit = '10') => random(10_000, limit),
  huge: (limit = '40') => random(100_000, limit),
};

const { values, positionals } = parseArgs({
  options: { limit: { type: 'string' } },
  allowPositionals: true,
});
if (!positionals.every((part) => part in PARTS)) {
  console.error(`usage: npm run bench:scale -- [${Object.keys(PARTS).join('] [')}] [--limit S]`);
  process.exit(2);
}

console.log(
  'Farms are made up, and their cables may not cross. Random problems have 5 edges and 5 ' +
    'conflicts a node, and costs 0–500. All are read from CSV. ' +
    `${cpus()[0]?.model}, ${usableCores()} threads, Node ${process.version}.\n`,
);
printRow(['Case', ...Object.keys(COLUMNS)]);
printRow(['---', ...Object.keys(COLUMNS).map((name) => (name === 'Status' ? '---' : '--:'))]);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  await PARTS[part](values.limit);
}
