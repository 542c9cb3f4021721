import { compile } from '../problem/compile.js';
import { type Entry, InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem } from '../problem/types.js';

/** A text, and what messages call it. */
export interface Source {
  name: string;
  text: string;
}

/** Receives one line, which starts with the place it is about. */
export type Warn = (message: string) => void;

/** A place as messages name it: `links.csv:12`. Lines count from 1. */
export function placeAt(name: string, line: number): string {
  return `${name}:${line}`;
}

/** The line that holds the character at `offset`. Lines end in LF, CRLF or CR. */
export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}

/** Validates a problem read from the file `name`; see `withPlaces`. */
export function validateParsed(
  problem: Problem,
  name: string,
  placeOf: (entry: Entry) => string,
): Instance {
  return withPlaces(name, placeOf, () => compile(problem));
}

/**
 * Does work on a problem read from the file `name`. An error about one entry is thrown again at
 * `placeOf(entry)`, which gives the file and the line; any other is put down to the file.
 */
export function withPlaces<T>(name: string, placeOf: (entry: Entry) => string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.entry === undefined) throw new InputError(error.message, name);
    throw new InputError(error.problem, placeOf(error.entry), error.entry);
  }
}
