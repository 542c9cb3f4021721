import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { decodeText } from '../formats/decode.js';
import { type ParseOptions, parseProblem } from '../formats/parse.js';
import type { Source } from '../formats/source.js';
import { InputError, quote } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';

export const STANDARD_INPUT = '-';

/** A string holds at most 536 million characters. */
const LARGEST_FILE_BYTES = 500e6;

export interface ReadOptions extends Omit<ParseOptions, 'name' | 'conflicts' | 'nodes'> {
  /** The path of the table of conflicts that goes with a table of edges. */
  conflicts?: string;
  /** The path of the table of nodes. */
  nodes?: string;
  /** The encoding of files without a byte-order mark, such as `windows-1250`. */
  encoding?: string;
}

/** Reads and validates a problem in any format; `-` is standard input. Throws InputError. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<Problem> {
  const { conflicts, nodes, encoding, ...parseOptions } = options;
  checkOneStandardInput([path, conflicts, nodes]);
  const read = (file: string): Promise<Source> =>
    readSource(file, { encoding, onWarning: options.onWarning });
  const { name, text } = await read(path);
  return parseProblem(text, {
    ...parseOptions,
    name,
    conflicts: conflicts === undefined ? undefined : await read(conflicts),
    nodes: nodes === undefined ? undefined : await read(nodes),
  });
}

export function checkOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length <= 1) return;
  throw new InputError('only one file can come from standard input');
}

/** Reads and decodes a text file; `-` is standard input. */
export async function readSource(
  path: string,
  { encoding, onWarning }: Pick<ReadOptions, 'encoding' | 'onWarning'> = {},
): Promise<Source> {
  if (typeof path !== 'string' || path === '') {
    throw new InputError(`expected the path of a file, not ${quote(path)}`);
  }
  const name = path === STANDARD_INPUT ? '<stdin>' : path;
  const bytes = await readBytes(path, name).catch((error: unknown) => {
    throw fileError(error, 'cannot be read', name);
  });
  return { name, text: decodeText(bytes, name, encoding, onWarning) };
}

async function readBytes(path: string, name: string): Promise<Uint8Array> {
  const checkLength = (length: number): void => {
    if (length <= LARGEST_FILE_BYTES) return;
    throw new InputError(`larger than the limit of ${LARGEST_FILE_BYTES / 1e6} MB`, name);
  };
  if (path !== STANDARD_INPUT) {
    const stats = await stat(path);
    checkLength(stats.size);
    if (stats.isFile()) return readFile(path);
  }
  const stream = path === STANDARD_INPUT ? process.stdin : (await open(path)).createReadStream();
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkLength((length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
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

/** Replaces the file in one step: a reader, or a crash, sees the old text or the new. */
export async function writeAtomically(
  path: string,
  text: string | Iterable<string>,
): Promise<void> {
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

async function replaceFile(
  path: string,
  text: string | Iterable<string>,
  mode?: number,
): Promise<void> {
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
  return join(dirname(path), `.mstc-${randomUUID()}.tmp`);
}

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });
}

/** Turns an error of the operating system into an InputError; leaves any other as it is. */
export function fileError(error: unknown, failure: string, name: string): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const cause = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return new InputError(`${failure}: ${cause ?? code}`, name);
}
