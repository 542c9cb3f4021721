// mstc beside native HiGHS and SCIP, on one thread each. Prints a Markdown table, a row at a time.
//
//   npm run bench:peer -- DIR [--filter REGEXP] [--limit S] [--solvers highs,scip] [--output FILE]

import { cpus } from 'node:os';
import yargs from 'yargs';
import { readProblem } from '../src/files/read.js';
import { checkWritable, writeAtomically } from '../src/files/write.js';
import type { Problem } from '../src/problem/types.js';
import { verify } from '../src/problem/verify.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import { findProgram, type ProgramName } from '../src/tools/crosscheck/native.js';
import type { SolvedModel } from '../src/tools/crosscheck/solve-milp.js';
import { publishedFigures } from '../src/tools/published/lookup.js';
import { PEER_MODELS, runPeer } from './native-peer.js';
import { runSolve } from './solve-process.js';

/** The lowest seed of each class of 25 nodes, and of the six of 50 whose optima are all known. */
const DEFAULT_FILTER = '^CMST_.*_(1|31|61|91|121|151|181|211|241|271|301|361|391|451|481)$';

/** mstc's time is the median over these, each in a new process. */
const SEEDS = [0, 1, 2];

/** A peer's shorter times are mostly the start of its processes. */
const MIN_TELLING_SECONDS = 1;

const PEERS: Record<ProgramName, string> = { highs: 'HiGHS', scip: 'SCIP' };

const options = await yargs(process.argv.slice(2))
  .usage('npm run bench:peer -- DIR')
  .options({
    filter: { default: DEFAULT_FILTER, describe: "Regular expression for the files' names" },
    limit: { default: 30, describe: 'Seconds for mstc, and for a peer on each model' },
    solvers: { default: Object.keys(PEERS).join(), describe: 'The peers, with commas' },
    models: { default: PEER_MODELS.join(), describe: 'The models to try, with commas' },
    output: { type: 'string', describe: 'Also save the table here, after each row' },
  })
  .strictOptions()
  .parse();

/** Null if there was no proof within the limit. */
async function timeMstc(path: string, problem: Problem, optimum: number): Promise<number | null> {
  const times: number[] = [];
  for (const seed of SEEDS) {
    const limits = ['--threads', '1', '--time-limit', String(options.limit)];
    const { result } = await runSolve([path, ...limits, '--seed', String(seed)]);
    const isProved = result.stopReason !== 'time-limit';
    if (isProved && (result.status !== 'optimal' || verify(problem, result).cost !== optimum)) {
      throw new Error(`mstc gave ${result.status} ${result.cost}; the optimum is ${optimum}`);
    }
    times.push(isProved ? result.seconds : Infinity);
  }
  const median = times.sort((a, b) => a - b)[SEEDS.length >> 1];
  return median < Infinity ? median : null;
}

async function timePeer(
  solver: ProgramName,
  problem: Problem,
  optimum: number,
): Promise<{ seconds: number; model: SolvedModel } | null> {
  const models = options.models.split(',') as SolvedModel[];
  const result = (await runPeer(problem, { solver, timeLimit: options.limit, models }))!;
  if (result.status === 'feasible' || result.status === 'unknown') return null;
  if (result.cost === optimum) return result;
  throw new Error(`${solver} gave ${result.status} ${result.cost}; the optimum is ${optimum}`);
}

const round = (value: number): number => Number(value.toPrecision(3));
const line = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;

let table = '';

async function emit(...lines: string[]): Promise<void> {
  const text = `${lines.join('\n')}\n`;
  process.stdout.write(text);
  table += text;
  if (options.output !== undefined) await writeAtomically(options.output, table);
}

function installedPeers(): ProgramName[] {
  const peers = (options.solvers.split(',') as ProgramName[]).filter((name) => {
    const isThere = name in PEERS && findProgram(name) !== undefined;
    if (!isThere) console.error(`Skipping ${name}: it is not on the PATH`);
    return isThere;
  });
  if (peers.length === 0) throw new Error('no peer is installed; conda-forge has highs and scip');
  return peers;
}

async function main(): Promise<void> {
  const folder = options._[0] ?? process.env.MSTC_INSTANCES;
  if (folder === undefined) throw new Error('give the folder of instances, or set MSTC_INSTANCES');
  const found = await findInstances(String(folder), console.error);
  const files = found.filter(({ name }) => new RegExp(options.filter).test(name));
  if (files.length === 0) throw new Error(`no instance in ${folder} matches ${options.filter}`);
  const paths = found.map(({ path }) => path);
  if (options.output !== undefined) await checkWritable(options.output, paths);
  const peers = installedPeers();

  const headings = peers.flatMap((peer) => [`${PEERS[peer]} (s)`, 'Best model', 'Ratio']);
  await emit(
    `${cpus()[0]?.model}, Node ${process.version}; one thread each, mstc cold. ` +
      `The limit is ${options.limit} s; a time-out gives no ratio.`,
    '',
    line(['Instance', 'Optimum', 'mstc (s)', ...headings]),
    line(['---', '--:', '--:', ...peers.flatMap(() => ['--:', '---', '--:'])]),
  );
  const tallies = peers.map((peer) => ({ peer, logRatios: [] as number[], timeOuts: 0 }));
  for (const { name, path } of files) {
    const problem = await readProblem(path);
    const published = publishedFigures(problem);
    if (published?.status !== 'optimal') {
      console.error(`Skipping ${name}: there is no published optimum to validate answers by`);
      continue;
    }
    const optimum = published.bestCost!;
    const own = await timeMstc(path, problem, optimum);
    const cells = [name, optimum, own === null ? 'limit' : round(own)];
    for (const tally of tallies) {
      const time = await timePeer(tally.peer, problem, optimum);
      const ratio = time === null || own === null ? null : time.seconds / own;
      if (time === null) tally.timeOuts++;
      else if (ratio !== null && time.seconds >= MIN_TELLING_SECONDS) {
        tally.logRatios.push(Math.log(ratio));
      }
      cells.push(time ? round(time.seconds) : 'limit', time?.model ?? '–');
      cells.push(ratio === null ? '–' : round(ratio));
    }
    await emit(line(cells));
  }
  for (const { peer, logRatios, timeOuts } of tallies) {
    const mean = Math.exp(logRatios.reduce((sum, log) => sum + log, 0) / logRatios.length);
    await emit(
      '',
      `${PEERS[peer]}: time-outs: ${timeOuts}; proofs of ${MIN_TELLING_SECONDS} s or more: ` +
        `${logRatios.length}${mean ? `, whose ratios have a geometric mean of ${round(mean)}` : ''}.`,
    );
  }
}

await main().catch((error: Error) => {
  console.error(`bench:peer: ${error.message}`);
  process.exitCode = 1;
});
