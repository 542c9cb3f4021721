// Gets records, by solving or from run files, and hands them to the output.

import { statSync } from 'node:fs';
import { withLock } from '../../files/lock.js';
import { usableCores } from '../../files/cpu-quota.js';
import { commit, version } from '../../files/shipped.js';
import { identifyBenchmark, publishedRows } from '../published/lookup.js';
import { runInstances, type RunObserver } from './runner.js';
import { readProblem } from '../../files/read.js';
import { checkWritable } from '../../files/write.js';
import { findInstances, type FoundFile } from './instance-folder.js';
import { checkSettings, isRunFile, readRunFile, sha256 } from './run-store.js';
import { compile } from '../../problem/compile.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { compareRecords, type Comparison } from './comparison.js';
import type { PublishedRow } from '../published/figures.js';
import { latestRecords, type RunRecord, type RunSettings } from './run-file.js';
import {
  checkCompareOptions,
  type CompareOptions,
  filterOf,
  RUNNING_OPTIONS,
  shardOf,
} from './options.js';
import { checkOutputs, saveOutputs } from './saving.js';
import { dealtTo, missingShards } from './shards.js';
import { type ComparisonData, comparisonData } from './text.js';

/** Bounds mode must do all 230 benchmark instances in five minutes; most end before the limit. */
const DEFAULT_SECONDS = { solve: 60, bounds: 0.75 };

type Rows = ReadonlyMap<string, PublishedRow>;

/** What the command shows while a comparison is made. */
export interface Observer extends RunObserver {
  onPlan: (instances: number, runFile: string) => void;
  /** Called before anything is saved, so that a full disk does not cost the result. */
  onCompared: (comparison: Comparison) => void;
  onTreesSaved: (count: number) => void;
}

/** Runs a folder of instances, or merges run files, and sets the results beside the published ones. */
export async function compare(
  paths: string | readonly string[],
  options: CompareOptions = {},
): Promise<ComparisonData> {
  return comparisonData(await compareObserved([paths].flat(), options, {}));
}

export async function compareObserved(
  paths: readonly string[],
  options: CompareOptions,
  observer: Partial<Observer>,
): Promise<Comparison> {
  checkCompareOptions(options);
  if (paths.length === 0 || paths.some((path) => typeof path !== 'string')) {
    throw new InputError('expected the path of a folder, or those of run files');
  }
  const rows = publishedRows();
  const areRunFiles = await Promise.all(paths.map(isRunFile));
  if (areRunFiles.length > 1 && areRunFiles.includes(false)) {
    const cause = 'is not a run file; give one folder, or only run files';
    throw new InputError(cause, paths[areRunFiles.lastIndexOf(false)]);
  }
  const comparison = areRunFiles[0]
    ? await merge(paths, options, rows)
    : await runFolder(paths[0], options, rows, observer);
  // Stopped before it began: what an earlier run saved must not be replaced by empty tables.
  const isEmpty = comparison.instances.length + comparison.failures.length === 0;
  if (isEmpty && options.signal?.aborted) return comparison;
  observer.onCompared?.(comparison);
  await saveOutputs(options, comparison, observer.onTreesSaved);
  return comparison;
}

async function merge(
  paths: readonly string[],
  options: CompareOptions,
  rows: Rows,
): Promise<Comparison> {
  const { onWarning: warn = () => {} } = options;
  refuseOptions(
    options,
    RUNNING_OPTIONS,
    'applies to a folder; run files are shown without solving',
  );
  await checkOutputs(options, paths);
  let records: RunRecord[] = [];
  for (const path of paths) {
    const read = await readRunFile(path, warn);
    records = records.concat(read);
    checkSettings(read, records[0]?.settings, path, 'results of different settings are not merged');
  }
  if (records.length === 0) throw new InputError('holds no results', paths[0]);
  const latest = latestRecords(records);
  const missing = missingShards(latest);
  missing.forEach((sentence) => warn(sentence));
  const chosen = latest.filter(
    (record) =>
      matchesFilter(options, record) &&
      ('failure' in record || matchesStatus(options, record.outcome.benchmark, rows)),
  );
  if (chosen.length === 0) throw new InputError('no result matches `filter` and `status`');
  return { ...compareRecords(chosen, records[0].settings, rows), missing };
}

async function runFolder(
  folder: string,
  options: CompareOptions,
  rows: Rows,
  observer: Partial<Observer>,
): Promise<Comparison> {
  const settings = settingsOf(options);
  const { onWarning: warn = () => {}, signal = new AbortController().signal } = options;
  const all = await findInstances(folder, warn, signal);
  if (signal.aborted) return compareRecords([], settings, rows);
  if (all.length === 0) throw new InputError('holds no .gcc, .cms or JSON problem', folder);

  const inputs = all.map(({ path }) => path);
  const runFile = options.run ?? defaultRunFile(settings, options);
  await checkWritable(runFile, inputs);
  const records = await withLock(runFile, async () => {
    const earlier = await earlierRecords(runFile, settings, options);
    const chosen = await chooseFiles(folder, all, options, rows);
    if (signal.aborted) return [];
    await checkOutputs(options, [...inputs, runFile]);

    const files = dealtTo(shardOf(options), chosen);
    const shard =
      options.shard === undefined ? undefined : { ...shardOf(options), total: chosen.length };
    observer.onPlan?.(files.length, runFile);
    return runInstances(
      files,
      { settings, shard, runFile, proofs: options.proofs, earlier, signal },
      observer,
    );
  });
  return compareRecords(records, settings, rows);
}

async function earlierRecords(
  runFile: string,
  settings: RunSettings,
  { fresh, onWarning: warn = () => {} }: CompareOptions,
): Promise<RunRecord[]> {
  if (!statSync(runFile, { throwIfNoEntry: false })?.isFile()) return [];
  const records = await readRunFile(runFile, warn);
  checkSettings(records, settings, runFile, 'give another file with `run`');
  if (fresh) return [];
  const own = commit();
  const other = latestRecords(records).find((record) => own && (record.commit ?? own) !== own);
  if (other)
    warn(`${runFile} holds results of commit ${other.commit}; \`fresh\` solves them again`);
  return records;
}

function settingsOf(options: CompareOptions): RunSettings {
  const mode = options.mode ?? 'solve';
  if (mode === 'bounds') {
    const cause = 'applies to the full solve, not to `mode: bounds`';
    refuseOptions(options, ['nodeLimit', 'disable', 'trees', 'proofs'], cause);
    if (options.threads !== 1) refuseOptions(options, ['threads'], cause);
  }
  const finite = (limit: number): number | null => (limit === Infinity ? null : limit);
  return {
    mstc: version(),
    mode,
    timeLimit: finite(options.timeLimit ?? DEFAULT_SECONDS[mode]),
    nodeLimit: finite(options.nodeLimit ?? Infinity),
    threads: mode === 'bounds' ? 1 : (options.threads ?? usableCores()),
    seed: options.seed ?? 0,
    disable: [...new Set(options.disable)].sort(),
    relabel: options.relabel ?? null,
  };
}

function refuseOptions(
  options: CompareOptions,
  names: readonly (keyof CompareOptions)[],
  cause: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given !== undefined) throw new OptionError(cause, given);
}

/** The same command finds its file again, and other settings get another. */
function defaultRunFile(settings: RunSettings, options: CompareOptions): string {
  const { index, count } = shardOf(options);
  const part = options.shard === undefined ? '' : `-${index}of${count}`;
  return `mstc-run-${sha256(JSON.stringify(settings)).slice(0, 8)}${part}.jsonl`;
}

async function chooseFiles(
  folder: string,
  all: readonly FoundFile[],
  options: CompareOptions,
  rows: Rows,
): Promise<FoundFile[]> {
  const chosen: FoundFile[] = [];
  for (const found of all.filter((file) => matchesFilter(options, file))) {
    if (options.signal?.aborted) return [];
    if (options.status === undefined || (await hasStatus(found, options, rows))) chosen.push(found);
  }
  if (chosen.length === 0) {
    const cause = `none of its ${all.length} instances matches \`filter\` and \`status\``;
    throw new InputError(cause, folder);
  }
  return chosen;
}

async function hasStatus(file: FoundFile, options: CompareOptions, rows: Rows): Promise<boolean> {
  try {
    return matchesStatus(options, identifyBenchmark(compile(await readProblem(file.path))), rows);
  } catch (error) {
    // A bad file is kept, so that the run reports it.
    if (error instanceof InputError) return true;
    throw error;
  }
}

function matchesFilter(options: CompareOptions, file: Omit<FoundFile, 'path'>): boolean {
  const filter = filterOf(options);
  return filter.test(file.name) || filter.test(file.file);
}

function matchesStatus({ status }: CompareOptions, benchmark: string | null, rows: Rows): boolean {
  const row = rows.get(benchmark ?? '');
  return status === undefined || (row !== undefined && status.includes(row.status));
}
