// What the commands with tables and reports share.

import { resolve } from 'node:path';
import { checkWritable } from '../node/files.js';
import { InputError } from '../problem/input-error.js';
import type { Table } from '../report/table.js';
import { formatTable } from './table.js';

export function tableLines({ title, columns, rows, note }: Table): string[] {
  const titled = columns.map(({ header, align }) => ({ title: header, align }));
  return [title, ...formatTable(titled, rows), ...(note === undefined ? [] : [note])];
}

/** Checks, before any work, that each path can be written and has no other use in this run. */
export async function checkOutputFiles(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const used = new Set(inputs.filter((path) => path !== undefined).map((path) => resolve(path)));
  for (const path of outputs) {
    if (path === undefined) continue;
    await checkWritable(path, inputs);
    if (used.has(resolve(path))) throw new InputError('is given for two different files', path);
    used.add(resolve(path));
  }
}
