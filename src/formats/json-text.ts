// JSON.parse reads the values, as it is the fastest; jsonc-parser finds lines once there is a fault.

import { type JSONPath, type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from '../problem/input-error.js';
import { lineAt, placeAt, type Source } from './source.js';

export function looksLikeJson({ text }: Source): boolean {
  return /^\s*[{[]/.test(text);
}

/** Like JSON.parse, but throws an InputError with the line. */
export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    throw syntaxError(source);
  }
}

/** The file and line of the value at a path such as `['edges', 3]`; the file if there is none. */
export function placeInJson(source: Source, path: JSONPath): string {
  let found: number | undefined;
  const onValue = (offset: number, pathOf: () => JSONPath): boolean => {
    const here = pathOf();
    const leadsThere = here.every((step, i) => step === path[i]);
    if (leadsThere && here.length === path.length) found = offset;
    return leadsThere;
  };
  walk(source, {
    onObjectBegin: (offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
    onArrayBegin: (offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
    onLiteralValue: (_value, offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
  });
  return found === undefined ? source.name : placeAt(source.name, lineAt(source.text, found));
}

/** JSON.parse keeps only the last of two top-level lists with one name: refuse that loss. */
export function checkListedOnce(source: Source, keys: readonly string[]): void {
  const { name, text } = source;
  const mayRepeat = (key: string): boolean =>
    text.indexOf(`"${key}"`) !== text.lastIndexOf(`"${key}"`);
  if (!keys.some(mayRepeat)) return;
  const seen = new Set<string>();
  let depth = 0;
  walk(source, {
    onObjectBegin: () => void depth++,
    onObjectEnd: () => void depth--,
    onObjectProperty: (key, offset) => {
      if (depth > 1 || !keys.includes(key)) return;
      if (seen.has(key)) {
        throw new InputError(`"${key}" is given twice`, placeAt(name, lineAt(text, offset)));
      }
      seen.add(key);
    },
  });
}

function syntaxError(source: Source): InputError {
  const { name, text } = source;
  const end = text.trimEnd().length;
  try {
    walk(source, {
      onError: (code, offset, length) => {
        // The codes are phrases in camel case, such as CommaExpected.
        const phrase = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const found = quote(text.slice(offset, offset + length));
        const isCutOff =
          offset >= end || (phrase.startsWith('Unexpected') && offset + length >= end);
        const cause = isCutOff ? 'the file ends too soon' : `${phrase.toLowerCase()} at ${found}`;
        const line = lineAt(text, Math.min(offset, end));
        throw new InputError(`not valid JSON: ${cause}`, placeAt(name, line));
      },
    });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return new InputError('not valid JSON', name);
}

function walk({ name, text }: Source, visitor: JSONVisitor): void {
  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the JSON is nested too deeply', name);
    throw error;
  }
}
