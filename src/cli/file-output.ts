// The --format and --output of the commands whose result is a whole file.

import { extname } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { textFlag } from './options.js';
import { standardOutput } from './standard-streams.js';

export const FILE_OUTPUT_FLAGS = {
  output: textFlag('Write to this file, and not to standard output'),
  json: { type: 'boolean', describe: 'The same as --format json' },
} as const;

/** The format that was asked for, or else the one that the output's extension names. */
export function chosenFormat<Format extends string>(
  formats: readonly Format[],
  { format, output = '', json }: { format?: Format; output?: string; json?: boolean },
): Format | undefined {
  if (json && format !== undefined && format !== 'json') {
    throw new InputError(`cannot go with --format ${format}`, '--json');
  }
  const wanted = json ? 'json' : (format ?? extname(output).slice(1).toLowerCase());
  return formats.find((known) => known === wanted);
}

/** Streams the lines, which together may be longer than a string can be. */
export async function writeLines(lines: Iterable<string>, path?: string): Promise<void> {
  const { chunksOf, writeLinesAtomically } = await import('../files/write.js');
  if (path !== undefined) return writeLinesAtomically(path, lines);
  for (const chunk of chunksOf(lines)) {
    await standardOutput.write(chunk);
    if (standardOutput.hasFailed) return;
  }
}
