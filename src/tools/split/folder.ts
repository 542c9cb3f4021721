// The checkpoints in a folder of parts.

import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { peekAtCheckpoint, type Split } from '../../files/checkpoint-file.js';
import { fileError } from '../../files/file-error.js';
import { InputError } from '../../problem/input-error.js';
import { CHECKPOINT_EXTENSION } from '../../threads/checkpointer.js';

/** With `recursive`, also those in its subfolders. */
export async function checkpointsIn(folder: string, recursive: boolean): Promise<string[]> {
  const names = await readdir(folder, { recursive }).catch((error: unknown) => {
    throw fileError(error, 'cannot be read', folder);
  });
  return names
    .filter((name) => name.endsWith(CHECKPOINT_EXTENSION))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => join(folder, name));
}

/**
 * New parts go on from the highest number in the folder, so that none takes the name of an old one,
 * even a lost one. Refuses a folder with parts that do not stem from the first of `splits`.
 */
export async function firstFreeNumber(folder: string, splits: readonly Split[]): Promise<number> {
  let highest = 0;
  for (const path of await checkpointsIn(folder, false)) {
    const lineage = (await peekAtCheckpoint(path))?.splits ?? [];
    if (lineage.length > 0 && lineage[0].id !== splits[0]?.id) {
      throw new InputError('holds the parts of another split; give a new folder', folder);
    }
    for (const name of [
      basename(path),
      ...(lineage.at(-1)?.parts ?? []).map((part) => part.name),
    ]) {
      highest = Math.max(highest, Number(/^part-(\d+)\./.exec(name)?.[1] ?? 0));
    }
  }
  return highest + 1;
}
