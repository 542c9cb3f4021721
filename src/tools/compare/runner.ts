// Runs instances one after another, and saves each result as it ends.

import { fork } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { arch, availableParallelism, cpus, platform, totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { commit } from '../../files/shipped.js';
import { contentKey, latestRecords } from './run-file.js';
import type { Attempt, Machine, RunRecord, RunSettings, Shard } from './run-file.js';
import type { FoundFile } from './instance-folder.js';
import { appendRecord, sha256 } from './run-store.js';

/** Ctrl-C reaches the child too, and maybe first: its death is a crash only if no abort follows. */
const SIGNAL_DELAY_MILLISECONDS = 200;

export interface Batch {
  settings: RunSettings;
  shard?: Shard;
  runFile: string;
  /** Records of these settings that need not be run again. */
  earlier: readonly RunRecord[];
  signal: AbortSignal;
}

export interface RunObserver {
  onResume: (count: number) => void;
  onStart: (file: FoundFile) => void;
  onEnd: (record: RunRecord) => void;
}

/** The records of the files that have ended, which after an abort are not all of them. */
export async function runInstances(
  files: readonly FoundFile[],
  batch: Batch,
  observer: Partial<RunObserver>,
): Promise<RunRecord[]> {
  const { settings, shard, signal } = batch;
  const finished = new Map(
    latestRecords(batch.earlier)
      .filter((record) => 'outcome' in record)
      .map((record) => [contentKey(record), record]),
  );
  const records: RunRecord[] = [];
  const pending: FoundFile[] = [];
  for (const found of files) {
    const earlier = finished.get(contentKey({ ...found, sha256: await digestOf(found) }));
    if (earlier === undefined) pending.push(found);
    else records.push({ ...earlier, file: found.file });
  }
  observer.onResume?.(records.length);

  const origin = { settings, machine: thisMachine(), commit: commit() ?? undefined, shard };
  for (const found of pending) {
    const file = { name: found.name, file: found.file, sha256: await digestOf(found) };
    if (signal.aborted) break;
    observer.onStart?.(found);
    const attempt = await runChild(found.path, settings, signal);
    if (attempt === null) break;
    const record = { ...file, ...origin, ...attempt };
    await appendRecord(batch.runFile, record);
    records.push(record);
    observer.onEnd?.(record);
  }
  return records;
}

/** Empty for a file that cannot be read; the child says why. */
function digestOf({ path }: FoundFile): Promise<string> {
  return readFile(path).then(sha256, () => '');
}

/** Null if it was interrupted. */
async function runChild(
  path: string,
  settings: RunSettings,
  signal: AbortSignal,
): Promise<Attempt | null> {
  const script = new URL('./child.js', import.meta.url);
  const child = fork(script, [path, JSON.stringify(settings)], {
    signal,
    killSignal: 'SIGKILL',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let attempt: Attempt | undefined;
  let cause: string | undefined;
  child.on('message', (message) => (attempt = message as Attempt));
  child.on('error', (error) => (cause ??= error.message));
  child.stderr?.on('data', (text) => (cause ??= /^.*error:.*$/im.exec(String(text))?.[0]));
  await new Promise((resolve) => child.on('close', resolve));
  if (attempt !== undefined) return attempt;
  await sleep(SIGNAL_DELAY_MILLISECONDS);
  if (signal.aborted) return null;
  const ending = `the solver's process ended with ${child.signalCode ?? `code ${child.exitCode}`}`;
  return { failure: { kind: 'crash', message: cause ? `${ending}: ${cause}` : ending } };
}

function thisMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryGb: Math.round(totalmem() / 2 ** 30),
    platform: `${platform()} ${arch()}`,
    node: process.versions.node,
  };
}
