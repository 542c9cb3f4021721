// Run files on disk. They are only ever appended to.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { InputError } from '../../problem/input-error.js';
import { formatRecord, parseRunFile, RUN_MARKER, settingsDifference } from './run-file.js';
import type { RunRecord, RunSettings } from './run-file.js';
import { fileError } from '../../files/file-error.js';

export async function isRunFile(path: string): Promise<boolean> {
  if (path.endsWith('.jsonl')) return true;
  try {
    const start = createReadStream(path, { end: RUN_MARKER.length - 1, encoding: 'utf8' });
    return (await start.toArray()).join('') === RUN_MARKER;
  } catch {
    return false;
  }
}

export async function readRunFile(
  path: string,
  warn: (message: string) => void,
): Promise<RunRecord[]> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw fileError(error, 'cannot be read', path);
  });
  return parseRunFile(text, path, warn);
}

/** Throws an InputError that ends with `advice`, unless all the records have these settings. */
export function checkSettings(
  records: readonly RunRecord[],
  settings: RunSettings,
  path: string,
  advice: string,
): void {
  for (const record of records) {
    const difference = settingsDifference(record.settings, settings);
    if (difference === null) continue;
    throw new InputError(`holds results with ${difference}; ${advice}`, path);
  }
}

export async function appendRecord(path: string, record: RunRecord): Promise<void> {
  try {
    const file = await open(path, 'a+');
    try {
      // A crash may have left half a line.
      const stats = await file.stat();
      const last = Buffer.from('\n');
      if (stats.size > 0) await file.read(last, 0, 1, stats.size - 1);
      await file.appendFile((last.toString() === '\n' ? '' : '\n') + formatRecord(record));
      if (stats.isFile()) await file.sync();
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(error, 'cannot be written', path);
  }
}

export function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}
