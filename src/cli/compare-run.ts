// `mstc compare`: gets records, by solving or from run files, and hands them to the output.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { identifyBenchmark, publishedRows } from '../node/benchmarks.js';
import { runInstances } from '../node/compare-runner.js';
import { checkWritable, readProblem } from '../node/files.js';
import { findInstances, type FoundFile } from '../node/instance-folder.js';
import { checkSettings, isRunFile, readRunFile, sha256 } from '../node/run-store.js';
import { compile } from '../problem/compile.js';
import { InputError } from '../problem/input-error.js';
import { compareRecords, type Comparison } from '../study/comparison.js';
import type { PublishedRow } from '../study/published.js';
import { latestRecords, type RunRecord, type RunSettings } from '../study/run-file.js';
import { type CompareArguments, RUNNING_FLAG_NAMES } from './commands/compare.js';
import { checkOutputs, writeOutputs } from './compare-output.js';
import { CompareProgress } from './compare-progress.js';
import { abortOnSignals } from './signals.js';
import { EXIT_BAD_INPUT, EXIT_CHECK_FAILED, EXIT_INTERNAL_ERROR, log, warn } from './terminal.js';

/** Bounds mode must do all 230 benchmark instances in five minutes; most end before the limit. */
const DEFAULT_SECONDS = { solve: 60, bounds: 0.75 };

type Rows = ReadonlyMap<string, PublishedRow>;

export async function compare(argv: CompareArguments): Promise<void> {
  const rows = publishedRows();
  const areRunFiles = await Promise.all(argv.paths.map(isRunFile));
  if (areRunFiles.length > 1 && areRunFiles.includes(false)) {
    const cause = 'is not a run file; give one folder, or only run files';
    throw new InputError(cause, argv.paths[areRunFiles.lastIndexOf(false)]);
  }
  const comparison = areRunFiles[0] ? await merge(argv, rows) : await runFolder(argv, rows);
  await writeOutputs(argv, comparison);
  // After a signal, the exit code is already set.
  process.exitCode ??= exitCodeOf(comparison);
}

function exitCodeOf({ instances, failures }: Comparison): number {
  if (instances.some(({ contradictions }) => contradictions.length > 0)) return EXIT_CHECK_FAILED;
  if (failures.some(({ kind }) => kind === 'crash')) return EXIT_INTERNAL_ERROR;
  return failures.length > 0 ? EXIT_BAD_INPUT : 0;
}

async function merge(argv: CompareArguments, rows: Rows): Promise<Comparison> {
  refuseFlags(argv, RUNNING_FLAG_NAMES, 'applies to a folder; run files are shown without solving');
  await checkOutputs(argv, argv.paths);
  let records: RunRecord[] = [];
  for (const path of argv.paths) {
    const read = await readRunFile(path, warn);
    records = records.concat(read);
    checkSettings(read, records[0]?.settings, path, 'results of different settings are not merged');
  }
  if (records.length === 0) throw new InputError('holds no results', argv.paths[0]);
  const chosen = latestRecords(records).filter(
    (record) =>
      matchesFilter(argv, record) &&
      ('failure' in record || matchesStatus(argv, record.outcome.benchmark, rows)),
  );
  if (chosen.length === 0) throw new InputError('no result matches --filter and --status');
  return compareRecords(chosen, records[0].settings, rows);
}

async function runFolder(argv: CompareArguments, rows: Rows): Promise<Comparison> {
  const settings = settingsOf(argv);
  const [folder] = argv.paths;
  const all = await findInstances(folder, warn);
  if (all.length === 0) throw new InputError('holds no .gcc, .cms or JSON problem', folder);

  const inputs = all.map(({ path }) => path);
  const runFile = argv.run ?? defaultRunFile(settings, argv);
  await checkWritable(runFile, inputs);
  const earlier = existsSync(runFile) ? await readRunFile(runFile, warn) : [];
  checkSettings(earlier, settings, runFile, 'give another file with --run');
  const files = await chooseFiles(all, argv, rows);
  await checkOutputs(argv, [...inputs, runFile]);

  const signal = abortOnSignals();
  const progress = new CompareProgress(files.length, runFile, rows, argv.quiet === true);
  const records = await runInstances(files, {
    settings,
    runFile,
    earlier: argv.fresh ? [] : earlier,
    signal,
    onResume: (count) => progress.resume(count),
    onStart: ({ name }) => progress.start(name),
    onEnd: (record) => progress.end(record),
  }).finally(() => progress.close());
  if (signal.aborted) {
    log(`Interrupted with ${records.length} of ${files.length} done; run it again to resume.`);
  }
  return compareRecords(records, settings, rows);
}

function settingsOf(argv: CompareArguments): RunSettings {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const mode = argv.mode ?? 'solve';
  if (mode === 'bounds') {
    const flags = ['node-limit', 'disable', 'trees', ...(argv.threads === 1 ? [] : ['threads'])];
    refuseFlags(argv, flags, 'applies to the full solve, not to --mode bounds');
  }
  const finite = (limit: number): number | null => (limit === Infinity ? null : limit);
  return {
    mstc: version,
    mode,
    timeLimit: finite(argv.timeLimit ?? DEFAULT_SECONDS[mode]),
    nodeLimit: finite(argv.nodeLimit ?? Infinity),
    threads: mode === 'bounds' ? 1 : (argv.threads ?? availableParallelism()),
    seed: argv.seed ?? 0,
    disable: [...new Set(argv.disable)].sort(),
    relabel: argv.relabel ?? null,
  };
}

function refuseFlags(argv: CompareArguments, flags: readonly string[], cause: string): void {
  const given = flags.find((flag) => argv[flag] !== undefined);
  if (given !== undefined) throw new InputError(cause, `--${given}`);
}

/** The same command finds its file again, and other settings get another. */
function defaultRunFile(settings: RunSettings, { shard }: CompareArguments): string {
  const part = shard === undefined ? '' : `-${shard.index}of${shard.count}`;
  return `mstc-run-${sha256(JSON.stringify(settings)).slice(0, 8)}${part}.jsonl`;
}

async function chooseFiles(
  all: readonly FoundFile[],
  argv: CompareArguments,
  rows: Rows,
): Promise<FoundFile[]> {
  const chosen: FoundFile[] = [];
  for (const found of all.filter((file) => matchesFilter(argv, file))) {
    if (argv.status === undefined || (await hasStatus(found, argv, rows))) chosen.push(found);
  }
  if (chosen.length === 0) {
    const cause = `none of its ${all.length} instances matches --filter and --status`;
    throw new InputError(cause, argv.paths[0]);
  }
  // Neighbours are alike in difficulty, so dealing them out evens the load.
  const { index, count } = argv.shard ?? { index: 1, count: 1 };
  return chosen.filter((_, i) => i % count === index - 1);
}

async function hasStatus(file: FoundFile, argv: CompareArguments, rows: Rows): Promise<boolean> {
  try {
    return matchesStatus(argv, identifyBenchmark(compile(await readProblem(file.path))), rows);
  } catch (error) {
    // A bad file is kept, so that the run reports it.
    if (error instanceof InputError) return true;
    throw error;
  }
}

function matchesFilter({ filter }: CompareArguments, file: Omit<FoundFile, 'path'>): boolean {
  return filter === undefined || filter.test(file.name) || filter.test(file.file);
}

function matchesStatus(
  { status }: CompareArguments,
  benchmark: string | null,
  rows: Rows,
): boolean {
  const row = rows.get(benchmark ?? '');
  return status === undefined || (row !== undefined && status.includes(row.status));
}
