import { constants, type Stats } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError, quote } from '../problem/input-error.js';
import { fileError } from './file-error.js';
import { STANDARD_INPUT } from './read.js';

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

/**
 * Throws an InputError, before any work is done, if `writeAtomically(path)` would fail or would
 * replace one of `inputs`, the paths that this run reads. Leaves the file as it is.
 */
export async function checkWritable(
  path: string,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  if (path === '' || path === STANDARD_INPUT) {
    throw new InputError(`expected the path of a file to write, not ${quote(path)}`);
  }
  try {
    const existing = await statIfPresent(path);
    if (existing?.isDirectory() || /[/\\]$/.test(path)) {
      throw new InputError('cannot be written: it is a folder', path);
    }
    if (existing !== undefined) {
      await access(path, constants.W_OK);
      if (!existing.isFile()) return;
      await checkIsNoInput(path, existing, inputs);
    }
    const probe = temporaryBeside(existing === undefined ? path : await realpath(path));
    await writeFile(probe, '', { flag: 'wx' });
    await rm(probe);
  } catch (error) {
    throw fileError(error, 'cannot be written', path);
  }
}

async function checkIsNoInput(
  path: string,
  { dev, ino }: Stats,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  for (const input of inputs) {
    if (input === undefined) continue;
    const stats = await statIfPresent(input === STANDARD_INPUT ? '/dev/stdin' : input);
    if (stats?.dev !== dev || stats.ino !== ino) continue;
    throw new InputError('is an input of this run, and would be overwritten', path);
  }
}

export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Replaces the file in one step: a reader, or a crash, sees the old text or the new. */
export async function writeAtomically(path: string, text: Content): Promise<void> {
  try {
    const existing = await statIfPresent(path);
    if (existing === undefined) await replaceFile(path, text);
    else if (existing.isFile()) await replaceFile(await realpath(path), text, existing.mode);
    // A pipe or a device must be written to, not replaced.
    else await writeFile(path, text);
  } catch (error) {
    throw fileError(error, 'cannot be written', path);
  }
}

export function writeLinesAtomically(path: string, lines: Iterable<string>): Promise<void> {
  return writeAtomically(path, chunksOf(lines));
}

/** Characters in one write: fewer system calls against more memory. */
const CHUNK_LENGTH = 1 << 18;

export function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function replaceFile(path: string, text: Content, mode?: number): Promise<void> {
  const temporary = temporaryBeside(path);
  const file = await open(temporary, 'wx');
  try {
    if (mode !== undefined) await file.chmod(mode);
    await writeFile(file, text);
    await file.sync();
    await file.close();
    await rename(temporary, path);
  } catch (error) {
    await file.close();
    await rm(temporary, { force: true });
    throw error;
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.mstc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });
}
