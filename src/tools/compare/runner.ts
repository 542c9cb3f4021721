// Runs instances one after another, and saves each result as it ends.

import { readFile } from 'node:fs/promises';
import { arch, availableParallelism, cpus, platform, totalmem } from 'node:os';
import { commit } from '../../files/shipped.js';
import { attemptInstance } from './attempt.js';
import { contentKey, latestRecords } from './run-file.js';
import type { Machine, RunRecord, RunSettings, Shard } from './run-file.js';
import type { FoundFile } from './instance-folder.js';
import { appendRecord, sha256 } from './run-store.js';

export interface Batch {
  settings: RunSettings;
  shard?: Shard;
  runFile: string;
  /** The folder for proofs, if they are wanted. */
  proofs?: string;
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
  const { settings, shard, proofs, signal } = batch;
  const finished = new Map(
    latestRecords(batch.earlier)
      .filter(
        (record) => 'outcome' in record && (proofs === undefined || record.outcome.proof?.status),
      )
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
    const attempt = await attemptInstance(found, batch);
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

function thisMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryGb: Math.round(totalmem() / 2 ** 30),
    platform: `${platform()} ${arch()}`,
    node: process.versions.node,
  };
}
