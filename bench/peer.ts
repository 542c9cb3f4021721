// mstc beside HiGHS, in one run, on one thread each. Prints a Markdown table, a row at a time.
//
//   npm run bench:peer -- DIR [--filter REGEXP] [--limit S] [--paper-limit S] [--warm-up S]
//                             [--output FILE]

import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parse } from 'csv-parse/sync';
import yargs from 'yargs';
import { generateProblem } from '../src/generate/generate.js';
import { type Engine, highsEngine } from '../src/tools/crosscheck/engines.js';
import { type SolvedModel, solveMilp } from '../src/tools/crosscheck/solve-milp.js';
import { readProblem } from '../src/files/read.js';
import { checkWritable, writeAtomically } from '../src/files/write.js';
import { loadHighs } from '../src/tools/crosscheck/highs.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import { compile } from '../src/problem/compile.js';
import type { Problem } from '../src/problem/types.js';
import { verify } from '../src/problem/verify.js';
import { solve } from '../src/solver/solve.js';
import { publishedRow } from '../src/tools/published/figures.js';

/** All 45 files of 25 nodes, and the lowest seed of each 50-node class whose optima are all known. */
const DEFAULT_FILTER = '^CMST_(25_.*|50_.*_(271|301|361|391|451|481))$';

/** A time is the median of this many runs, after one that is not timed... */
const REPEATS = 5;
/** ...unless the first run takes this long, when it stands alone. */
const LONG_SECONDS = 0.5;

interface Timing {
  /** The limit, if there was no proof: the true time is longer. */
  seconds: number;
  proved: boolean;
}

interface Row {
  mstc: Timing;
  cuts: Timing;
  paper: Timing;
}

const options = await yargs(process.argv.slice(2))
  .usage('npm run bench:peer -- DIR')
  .options({
    filter: { default: DEFAULT_FILTER, describe: "Regular expression for the files' names" },
    limit: { default: 15, describe: 'Seconds for mstc, and for HiGHS with cycle cuts' },
    'paper-limit': { default: 0.5, describe: "Seconds for HiGHS on the paper's model" },
    'warm-up': { default: 5, describe: 'Seconds that each solver first spends on other problems' },
    output: { type: 'string', describe: 'Also save the table here, after each row' },
  })
  .strictOptions()
  .parse();

const published = parse<Record<string, string>>(
  readFileSync(new URL('../../instances/published.csv', import.meta.url)),
  { columns: true },
).map(publishedRow);

function publishedOptimum(name: string): number | null {
  const row = published.find(({ instance }) => instance === name);
  return row?.status === 'optimal' ? row.bestCost : null;
}

function medianOf(time: (run: number) => Timing): Timing {
  const first = time(0);
  if (!first.proved || first.seconds >= LONG_SECONDS) return first;
  const timings = Array.from({ length: REPEATS }, (_, i) => time(i + 1));
  return timings.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

/** The engine compiles hot JavaScript and WebAssembly anew, which takes it some seconds. */
function warmUp(solver: (problem: Problem) => unknown): void {
  const end = performance.now() + 1000 * options.warmUp;
  let seed = 0;
  do {
    solver(generateProblem({ nodes: 20, edges: 60, conflicts: 20 * (1 + (seed % 8)), seed }));
    seed++;
  } while (performance.now() < end);
}

function timeMstc(problem: Problem, optimum: number, seed: number): Timing {
  const start = performance.now();
  const result = solve(problem, { timeLimit: options.limit, seed });
  const seconds = (performance.now() - start) / 1000;
  if (result.stopReason === 'time-limit') return { seconds: options.limit, proved: false };
  const { valid, cost } = verify(problem, result);
  if (result.status !== 'optimal' || !valid || cost !== optimum) {
    throw new Error(`mstc gave ${result.status} ${result.cost}; the optimum is ${optimum}`);
  }
  return { seconds, proved: true };
}

function timeHighs(engine: Engine, problem: Problem, optimum: number, model: SolvedModel): Timing {
  const limit = model === 'paper' ? options.paperLimit : options.limit;
  const instance = compile(problem);
  const start = performance.now();
  const { status, cost } = solveMilp(instance, model, engine, limit);
  const seconds = (performance.now() - start) / 1000;
  if (status === 'time-limit') return { seconds: limit, proved: false };
  if (status !== 'optimal' || cost !== optimum) {
    throw new Error(`HiGHS (${model}) gave ${status} ${cost}; the optimum is ${optimum}`);
  }
  return { seconds: Math.min(seconds, limit), proved: true };
}

function geometricMean(timings: Timing[]): Timing {
  const logSum = timings.reduce((sum, { seconds }) => sum + Math.log(seconds), 0);
  return { seconds: Math.exp(logSum / timings.length), proved: timings.every((t) => t.proved) };
}

function tableLine(name: string, optimum: number | '', { mstc, cuts, paper }: Row): string {
  const round = (value: number): number => Number(value.toPrecision(3));
  const time = ({ seconds, proved }: Timing): string => `${proved ? '' : '> '}${round(seconds)}`;
  const ratio = (peer: Timing): string =>
    mstc.proved ? time({ ...peer, seconds: peer.seconds / mstc.seconds }) : '–';
  const cells = [name, optimum, time(mstc), time(cuts), ratio(cuts), time(paper), ratio(paper)];
  return `| ${cells.join(' | ')} |`;
}

let table = '';

async function emit(...lines: string[]): Promise<void> {
  const text = `${lines.join('\n')}\n`;
  process.stdout.write(text);
  table += text;
  if (options.output !== undefined) await writeAtomically(options.output, table);
}

async function main(): Promise<void> {
  const folder = options._[0] ?? process.env.MSTC_INSTANCES;
  if (folder === undefined) throw new Error('give the folder of instances, or set MSTC_INSTANCES');
  const found = await findInstances(String(folder), console.error);
  const files = found.filter(({ name }) => new RegExp(options.filter).test(name));
  if (files.length === 0) throw new Error(`no instance in ${folder} matches ${options.filter}`);
  const paths = found.map(({ path }) => path);
  if (options.output !== undefined) await checkWritable(options.output, paths);

  const engine = highsEngine(await loadHighs());
  warmUp((problem) => solveMilp(compile(problem), 'cuts', engine, options.limit));
  warmUp((problem) => solve(problem, { timeLimit: options.limit }));

  await emit(
    `${cpus()[0]?.model}, Node ${process.version}, HiGHS as WebAssembly; one thread each, ` +
      `after ${options.warmUp} s of warm-up.`,
    `Limits: ${options.limit} s, and ${options.paperLimit} s for the paper's model. ` +
      'A time-out counts as its limit, and is marked ">".',
    '',
    "| Instance | Optimum | mstc (s) | HiGHS, cycle cuts (s) | Ratio | HiGHS, paper's model (s) | Ratio |",
    '| --- | --: | --: | --: | --: | --: | --: |',
  );
  const rows: Row[] = [];
  for (const { name, path } of files) {
    const optimum = publishedOptimum(name);
    if (optimum === null) {
      console.error(`Skipping ${name}: there is no published optimum to validate answers by`);
      continue;
    }
    const problem = await readProblem(path);
    const row = {
      mstc: medianOf((seed) => timeMstc(problem, optimum, seed)),
      cuts: medianOf(() => timeHighs(engine, problem, optimum, 'cuts')),
      paper: medianOf(() => timeHighs(engine, problem, optimum, 'paper')),
    };
    rows.push(row);
    await emit(tableLine(name, optimum, row));
  }
  if (rows.length === 0) return;
  const mean = (solver: keyof Row): Timing => geometricMean(rows.map((row) => row[solver]));
  const means = { mstc: mean('mstc'), cuts: mean('cuts'), paper: mean('paper') };
  await emit(tableLine('Geometric mean', '', means));
}

await main().catch((error: Error) => {
  console.error(`bench:peer: ${error.message}`);
  process.exitCode = 1;
});
