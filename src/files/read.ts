import { open, readFile, stat } from 'node:fs/promises';
import { decodeText } from '../formats/decode.js';
import { type ParseOptions, parseProblem } from '../formats/parse.js';
import type { Source } from '../formats/source.js';
import { InputError, quote } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';
import { fileError } from './file-error.js';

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
