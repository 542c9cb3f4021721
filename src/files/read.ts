import { createReadStream, readFileSync, statSync } from 'node:fs';
import { decodeText } from '../formats/decode.js';
import { type FileOptions, type InputFile, readFiles } from '../formats/read-files.js';
import type { Reading } from '../formats/reading.js';
import { checkFileSize, type NamedBytes, type Source } from '../formats/source.js';
import { listCrossings } from '../problem/crossed-problem.js';
import { InputError, quote } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';
import { fileError } from './file-error.js';

export const STANDARD_INPUT = '-';

export interface ReadOptions extends FileOptions {
  /** The path of the table of conflicts that goes with a table of edges. */
  conflicts?: string;
  /** The path of the table of nodes. */
  nodes?: string;
}

/** Reads and validates a problem in any format; `-` is standard input. Throws InputError. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<Problem> {
  return listCrossings((await readPaths(path, options)).problem);
}

/** As `readProblem`, with all that the files tell. */
export async function readPaths(path: string, options: ReadOptions = {}): Promise<Reading> {
  const { conflicts, nodes, ...fileOptions } = options;
  checkOneStandardInput([path, conflicts, nodes]);
  const files: InputFile[] = [{ ...(await readNamedBytes(path)), role: 'problem' }];
  for (const role of ['conflicts', 'nodes'] as const) {
    if (options[role] !== undefined) files.push({ ...(await readNamedBytes(options[role])), role });
  }
  return readFiles(files, fileOptions);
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
  const { name, bytes } = await readNamedBytes(path);
  return { name, text: decodeText(bytes, name, encoding, onWarning) };
}

export async function readNamedBytes(path: string): Promise<NamedBytes> {
  if (typeof path !== 'string' || path === '') {
    throw new InputError(`expected the path of a file, not ${quote(path)}`);
  }
  const name = path === STANDARD_INPUT ? '<stdin>' : path;
  const bytes = await readBytes(path, name).catch((error: unknown) => {
    throw fileError(error, 'cannot be read', name);
  });
  return { name, bytes };
}

async function readBytes(path: string, name: string): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT) {
    // Parsing blocks anyway, and the thread pool takes longer to start than a small file to read.
    const stats = statSync(path);
    checkFileSize(stats.size, name);
    if (stats.isFile()) return readFileSync(path);
  }
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkFileSize((length += chunk.length), name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
