// The formats that hold a whole problem and need no guesses: mstc's JSON, .gcc and .cms.

import { InputError } from '../problem/input-error.js';
import type { Context } from './context.js';
import type { Draft } from './draft.js';
import { type JsonSource, looksLikeJson, parseJson } from './json-text.js';
import { refuseOtherText } from './other-formats.js';
import { looksLikeGcc, readGcc } from './read-gcc.js';
import { isOwnJson, readJsonProblem } from './read-json.js';
import type { Source } from './source.js';

/** What a file is given as. */
export type FileRole = 'problem' | 'nodes' | 'conflicts';

/** A text, parsed if it is JSON. */
export type TextInput = (Source | JsonSource) & { role?: FileRole };

export function openText(source: Source, role: FileRole | undefined, context: Context): TextInput {
  const { name } = source;
  const text = source.text.replace(/^\ufeff+/, '');
  if (!/\S/.test(text)) throw new InputError('the file is empty', name);
  const input = { name, text, role };
  return looksLikeJson(input) ? { ...parseJson(input, context.options.onWarning), role } : input;
}

/** The problem, if one of the texts is in such a format. `names` are those of all files given. */
export function readOwnFormat(
  texts: readonly TextInput[],
  names: readonly string[],
  context: Context,
): Draft | undefined {
  const own = texts.find(
    (input) =>
      (input.role ?? 'problem') === 'problem' &&
      ('value' in input ? isOwnJson(input.value) : looksLikeGcc(input)),
  );
  if (own === undefined) return undefined;
  if (names.length > 1) {
    const other = names.find((name) => name !== own.name);
    throw new InputError(`goes with a table of edges, which ${own.name} is not`, other);
  }
  if ('value' in own) return readJsonProblem(own, context);
  try {
    return readGcc(own);
  } catch (error) {
    refuseOtherText(own);
    throw error;
  }
}
