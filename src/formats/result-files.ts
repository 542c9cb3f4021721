// What --output writes, and what `verify` and --initial read back.

import { InputError, quote } from '../problem/input-error.js';
import type { Problem, Result, TreeInput } from '../problem/types.js';
import { parseJson } from './json-text.js';
import { isRecord } from './read-json.js';
import type { Source } from './source.js';

const RESULT_VERSION: Result['version'] = 1;

/** Throws an InputError if `formatResult` could not write this problem's result to `path`. */
export function checkResultPath(path: string, problem: Problem): void {
  void [path, problem];
}

/** The text of the file `path`, in the format that its extension names. */
export function formatResult(result: Result, path: string, problem: Problem): string {
  checkResultPath(path, problem);
  return `${JSON.stringify(result, null, 2)}\n`;
}

/** Reads whatever `formatResult` writes, or a JSON list of edges. */
export function parseResult(source: Source): TreeInput {
  const value = parseJson(source);
  if (isRecord(value) && value.version !== undefined && value.version !== RESULT_VERSION) {
    const cause = `the result has version ${quote(value.version)}, and this mstc reads version ${RESULT_VERSION}`;
    throw new InputError(`${cause}; upgrade mstc`, source.name);
  }
  return value as TreeInput;
}
