import { InputError, quote } from '../problem/input-error.js';

/** A text, and what messages call it. */
export interface Source {
  name: string;
  text: string;
}

/** The bytes of a file, and what messages call it. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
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

const MAX_LISTED = 8;

export function listTexts(texts: readonly unknown[], most: number = MAX_LISTED): string {
  const listed = texts.slice(0, most).map(quote).join(', ');
  return texts.length > most ? `${listed}, …` : listed;
}

/** Limit on a file, and on what a workbook unpacks to. A string holds 536 million characters. */
const MAX_FILE_BYTES = 500e6;

export function checkFileSize(bytes: number, name: string, what: string = 'larger than'): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`${what} the limit of ${MAX_FILE_BYTES / 1e6} MB`, name);
}
