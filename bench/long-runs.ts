// What checkpoints and parts cost, and what a second thread gains. Prints Markdown tables.
//
//   npm run bench:long-runs -- DIR [slots] [saving] [parts] [threads]

import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { merge, readProblem, solveAsync, split } from '../src/node.js';
import type { Result } from '../src/problem/types.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import { runSolve } from './solve-process.js';

const SLOTS = 10;
/** What leads, an instance, and the seconds of the single run if it is not to be a whole proof. */
const SLOT_CASES: [string, string, number][] = [
  ['Branch-and-bound', 'CMST_50_245_2093_331', Infinity],
  ['Clause learning', 'z100-300-1344', Infinity],
  ['Quadratic bound', 'CMST_75_555_10762_601', 20],
];
const SAVING_CASE = 'CMST_75_555_6150_583';
const SAVING_SECONDS = 60;
const PARTS_CASE = 'CMST_75_832_13828_679';
const SPLIT_SECONDS = 2;
const PART_COUNTS = [64, 256];
const CORE_COUNTS = [16, 64, 256];
/** The lowest seed of each class with a proof of 5 to 60 s on one thread. */
const THREAD_CASES = [
  'CMST_50_245_2093_331',
  'CMST_50_367_4702_421',
  'CMST_50_490_8387_511',
  'CMST_75_555_6150_571',
  'CMST_75_832_13828_661',
  'CMST_75_1110_24620_751',
];

const [folder, ...wanted] = process.argv.slice(2);
const files = await findInstances(folder, console.error);
const scratch = mkdtempSync(join(tmpdir(), 'mstc-long-runs-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const round = (value: number): number => Number(value.toPrecision(3));
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function printHeadings(...headings: string[]): void {
  console.log();
  printRow(...headings);
  printRow(...headings.map((_, i) => (i === 0 ? '---' : '--:')));
}

function pathOf(name: string): string {
  const file = files.find((each) => each.name === name);
  if (file === undefined) throw new Error(`${folder} does not hold ${name}`);
  return file.path;
}

/** All in this process, once it is warm, so that only the search is compared. */
async function slots(): Promise<void> {
  printHeadings('What leads', 'Instance', 'One run (s)', 'In slots (s)', 'Slots', 'Ratio');
  for (const [leader, name, seconds] of SLOT_CASES) {
    const problem = await readProblem(pathOf(name));
    const run = (file: string, timeLimit: number): Promise<Result> =>
      solveAsync(problem, { threads: 1, timeLimit, checkpoint: join(scratch, `${name}-${file}`) });
    await run('warm-up', 2);
    const single = await run('single', seconds);
    const times: number[] = [];
    for (let isDone = false; !isDone;) {
      const result = await run('slots', single.seconds / SLOTS);
      times.push(result.seconds);
      isDone =
        result.stopReason === 'finished' ||
        (seconds < Infinity && result.lowerBound! >= single.lowerBound!);
    }
    const [one, all] = [single.seconds, sum(times)];
    printRow(leader, name, round(one), round(all), times.length, round(all / one));
  }
}

async function saving(): Promise<void> {
  printHeadings('Instance', 'Search (s)', 'Save (s)', 'Share (%)', 'MB');
  const checkpoint = join(scratch, 'saving');
  const options = { checkpoint, timeLimit: SAVING_SECONDS, checkpointEvery: 2 * SAVING_SECONDS };
  const { seconds } = await solveAsync(await readProblem(pathOf(SAVING_CASE)), options);
  const save = seconds - SAVING_SECONDS;
  const megabytes = statSync(checkpoint).size / 1e6;
  const figures = [SAVING_SECONDS, save, (100 * save) / SAVING_SECONDS, megabytes];
  printRow(SAVING_CASE, ...figures.map(round));
}

/** When the last job ends, if each goes to the first core that is free. */
function makespan(jobs: number[], cores: number): number {
  const busyUntil = new Array<number>(cores).fill(0);
  for (const job of jobs) busyUntil[busyUntil.indexOf(Math.min(...busyUntil))] += job;
  return Math.max(...busyUntil);
}

/** Each part is a process of its own, timed from outside. */
async function parts(): Promise<void> {
  const path = pathOf(PARTS_CASE);
  const problem = await readProblem(path);
  const single = await runSolve([path, '--threads', '1']);
  console.log(`\n${PARTS_CASE}: one search takes ${round(single.seconds)} s.`);
  const projections = CORE_COUNTS.map((cores) => `Projected speed-up, ${cores} cores`);
  printHeadings(
    'Parts',
    'Nodes ÷ one search',
    'Time ÷ one search',
    'Longest part (%)',
    ...projections,
  );
  for (const count of PART_COUNTS) {
    const into = join(scratch, `parts-${count}`);
    const dealt = await split(problem, {
      parts: count,
      into,
      threads: 1,
      timeLimit: SPLIT_SECONDS,
    });
    const times: number[] = [];
    for (const part of dealt.parts) {
      times.push((await runSolve([path, '--threads', '1', '--checkpoint', part])).seconds);
    }
    const { status, cost, stats } = await merge(problem, into);
    if (status !== 'optimal' || cost !== single.result.cost) throw new Error('the parts disagree');
    const total = dealt.seconds + sum(times);
    const figures = [
      stats.nodes / single.result.stats.nodes,
      total / single.seconds,
      (100 * Math.max(...times)) / total,
      ...CORE_COUNTS.map((cores) => single.seconds / (dealt.seconds + makespan(times, cores))),
    ];
    printRow(dealt.parts.length, ...figures.map(round));
  }
}

async function threads(): Promise<void> {
  printHeadings('Instance', 'One thread (s)', 'Two (s)', 'Ratio');
  const logRatios: number[] = [];
  for (const name of THREAD_CASES) {
    const one = (await runSolve([pathOf(name), '--threads', '1'])).result.seconds;
    const two = (await runSolve([pathOf(name), '--threads', '2'])).result.seconds;
    logRatios.push(Math.log(one / two));
    printRow(name, ...[one, two, one / two].map(round));
  }
  printRow('Geometric mean', '', '', round(Math.exp(sum(logRatios) / logRatios.length)));
}

for (const [name, table] of Object.entries({ slots, saving, parts, threads })) {
  if (wanted.length === 0 || wanted.includes(name)) await table();
}
