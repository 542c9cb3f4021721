// Runs `mstc solve` on the wind farms and on two large random problems, each in a process of its
// own, and prints Markdown tables. Arguments choose parts: farms, large, huge. Default: all.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateProblem } from '../src/generate/generate.js';
import { readProblem } from '../src/files/read.js';
import type { Problem } from '../src/problem/types.js';
import { verify } from '../src/problem/verify.js';
import {
  amount,
  fixed,
  markdownTable,
  numberField,
  tableOf,
  textField,
} from '../src/report/table.js';
import { type Run, runSolve } from './solve-process.js';

/** Proved with HiGHS 1.15, on a directed model with cycle cuts. */
const FARM_OPTIMA = {
  ormonde: 7033,
  'walney-1': 11975,
  'horns-rev-1': 16399,
  thanet: 22541,
  'london-array': 42251,
};

const RANDOM_CASES = {
  large: {
    size: { nodes: 10_000, edges: 50_000, conflicts: 50_000 },
    timeLimit: 10,
    target: 'gap ≤ 1% in 10 s, ≤ 500 MB',
    meets: (run: Run) => (run.result.gap ?? Infinity) <= 0.01 && run.megabytes <= 500,
  },
  huge: {
    size: { nodes: 100_000, edges: 500_000, conflicts: 500_000 },
    timeLimit: 40,
    target: 'tree and bound in 60 s with reading, ≤ 2 GB',
    meets: ({ result, seconds, megabytes }: Run) =>
      result.gap !== null && seconds <= 60 && megabytes <= 2000,
  },
};

/** Early enough to fall in presolve or at the root of the huge case. */
const EARLY_STOP_SECONDS = 1;

interface Row {
  name: string;
  run: Run;
  target: string;
  isMet: boolean;
}

function keepsTimeLimit({ result }: Run, limit: number): boolean {
  return result.seconds <= 1.05 * limit + 0.05;
}

async function checkedRun(problem: Problem, args: string[], interruptAfter?: number): Promise<Run> {
  console.error(`mstc solve ${args.join(' ')}`);
  const run = await runSolve(args, interruptAfter);
  const violations = run.result.tree === null ? [] : verify(problem, run.result).violations;
  if (violations.length > 0) throw new Error(`the tree is not valid: ${violations[0]}`);
  return run;
}

async function farmRows(folder: string | undefined): Promise<Row[]> {
  const rows: Row[] = [];
  if (!folder) {
    console.error('Skipping the farms: set MSTC_FARMS to their folder');
    return rows;
  }
  for (const [farm, optimum] of Object.entries(FARM_OPTIMA)) {
    const [links, nodes] = ['links', 'sites'].map((kind) => join(folder, `${farm}-${kind}.csv`));
    const problem = await readProblem(links, { nodes, forbidCrossings: true });
    const args = [links, '--nodes', nodes, '--forbid-crossings', '--time-limit', '60'];
    const run = await checkedRun(problem, args);
    const { status, cost, seconds } = run.result;
    const isMet = status === 'optimal' && cost === optimum && seconds <= 1;
    rows.push({ name: farm, run, target: `${optimum} proved in 1 s`, isMet });
  }
  return rows;
}

async function randomRows(name: keyof typeof RANDOM_CASES, folder: string): Promise<Row[]> {
  const { size, timeLimit, target, meets } = RANDOM_CASES[name];
  const problem = generateProblem({ ...size, family: 'zkp', planted: true, seed: 1 });
  const [links, conflicts] = ['links', 'conflicts'].map((kind) => join(folder, `${kind}.csv`));
  const linkLines = problem.edges.map(({ from, to, cost }, e) => `${e},${from},${to},${cost}\n`);
  writeFileSync(links, `id,from,to,cost\n${linkLines.join('')}`);
  writeFileSync(conflicts, `edge1,edge2\n${problem.conflicts.join('\n')}\n`);
  const solveFor = (limit: number, interruptAfter?: number): Promise<Run> => {
    const args = [links, '--conflicts', conflicts, '--time-limit', String(limit)];
    return checkedRun(problem, args, interruptAfter);
  };

  const full = await solveFor(timeLimit);
  const short = await solveFor(EARLY_STOP_SECONDS);
  const interrupted = await solveFor(timeLimit, EARLY_STOP_SECONDS);
  const label = `${size.nodes.toLocaleString('en-US')} nodes`;
  return [
    {
      name: `${label}, ${timeLimit} s limit`,
      run: full,
      target,
      isMet: meets(full) && keepsTimeLimit(full, timeLimit),
    },
    {
      name: `${label}, ${EARLY_STOP_SECONDS} s limit`,
      run: short,
      target: 'stops within 5% + 50 ms',
      isMet: keepsTimeLimit(short, EARLY_STOP_SECONDS),
    },
    {
      name: `${label}, Ctrl-C after ${EARLY_STOP_SECONDS} s`,
      run: interrupted,
      target: 'prints its result within 1 s',
      isMet:
        interrupted.result.stopReason === 'interrupted' &&
        (interrupted.secondsToStop ?? Infinity) <= 1,
    },
  ];
}

function formatRows(rows: Row[]): string {
  const percent = (gap: number | null): number | null => (gap === null ? null : 100 * gap);
  const fields = [
    textField<Row>('Case', (row) => row.name),
    textField<Row>('Status', ({ run }) => run.result.status),
    numberField<Row>('Cost', ({ run }) => amount(run.result.cost)),
    numberField<Row>('Gap %', ({ run }) => fixed(percent(run.result.gap), 3)),
    numberField<Row>('Solving s', ({ run }) => fixed(run.result.seconds, 2)),
    numberField<Row>('Whole command s', ({ run }) => fixed(run.seconds, 2)),
    numberField<Row>('After Ctrl-C s', ({ run }) => fixed(run.secondsToStop, 2)),
    numberField<Row>('Peak MB', ({ run }) => fixed(run.megabytes, 0)),
    textField<Row>('Target', (row) => row.target),
    textField<Row>('Met', (row) => (row.isMet ? 'yes' : 'no')),
  ];
  const note =
    'Random problems have 5 edges and 5 conflicts a node and costs 0–500, and are read from CSV. ' +
    `${cpus()[0]?.model}, ${availableParallelism()} threads, Node ${process.version}.`;
  return markdownTable(tableOf('Scale', fields, rows, note));
}

const PARTS = ['farms', 'large', 'huge'] as const;
const chosen = process.argv.slice(2);
if (!chosen.every((part) => PARTS.some((known) => known === part))) {
  console.error(`usage: npm run bench:scale -- [${PARTS.join('] [')}]`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'mstc-scale-'));
try {
  const rows: Row[] = [];
  for (const part of PARTS) {
    if (chosen.length > 0 && !chosen.includes(part)) continue;
    const partRows =
      part === 'farms' ? farmRows(process.env.MSTC_FARMS) : randomRows(part, scratch);
    rows.push(...(await partRows));
  }
  if (rows.length > 0) console.log(formatRows(rows));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
