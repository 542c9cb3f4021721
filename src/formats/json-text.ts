// JSON.parse reads the values, as it is the fastest; jsonc-parser finds the line of a fault.

import { type JSONPath, type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from '../problem/input-error.js';
import { lineAt, placeAt, type Source } from './source.js';

/** Also after a comment or a code fence, so that those are reported as faults of JSON. */
const OBJECT_START = /^\s*((\/\/|\/\*|```).*[\r\n]\s*){0,9}\{/;

/** A title such as `[draft] links` is not the start of a list. */
const LIST_START = /^\s*\[\s*[[\]{"\d-]/;

/** Thrown by a visitor to end a walk. */
const STOP = Symbol('stop');

export function looksLikeJson({ text }: Source): boolean {
  return OBJECT_START.test(text) || LIST_START.test(text);
}

/** Like JSON.parse, but throws an InputError with the line. */
export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    throwSyntaxError(source);
  }
}

/** The file and line of the value at a path such as `['edges', 3]`; the file if there is none. */
export function placeInJson(source: Source, path: JSONPath): string {
  let place = source.name;
  const onValue = (offset: number, pathOf: () => JSONPath): void => {
    const here = pathOf();
    if (here.length !== path.length || here.some((step, i) => step !== path[i])) return;
    place = placeAt(source.name, lineAt(source.text, offset));
    throw STOP;
  };
  walk(source, {
    onObjectBegin: (offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
    onArrayBegin: (offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
    onLiteralValue: (_value, offset, _length, _line, _column, pathOf) => onValue(offset, pathOf),
  });
  return place;
}

/**
 * JSON.parse keeps only the last of two top-level values with one key: refuse that loss.
 * `uses` says how often each key is in the parsed value; only a text with more is searched.
 */
export function checkGivenOnce(source: Source, uses: Record<string, number>): void {
  const { name, text } = source;
  const keys = Object.keys(uses).filter((key) => text.split(`"${key}"`).length - 1 > uses[key]);
  if (keys.length === 0) return;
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

function throwSyntaxError(source: Source): never {
  const { name, text } = source;
  walk(source, {
    onError: (code, offset, length) => {
      const cause = describeFault(printParseErrorCode(code), text, offset, length);
      const line = lineAt(text, Math.min(offset, text.trimEnd().length));
      throw new InputError(`not valid JSON: ${cause}`, placeAt(name, line));
    },
  });
  throw new InputError('not valid JSON', name);
}

/** `code` is a phrase in camel case, such as CommaExpected. */
function describeFault(code: string, text: string, offset: number, length: number): string {
  const found = text.slice(offset, offset + length);
  const isLast = text.slice(offset + length).trim() === '';
  if (isLast && (found === '' || code.startsWith('UnexpectedEnd'))) return 'the file ends too soon';
  if (code === 'InvalidCommentToken') return 'comments are not allowed';
  const followsComma = text.slice(0, offset).trimEnd().endsWith(',');
  if (followsComma && (found === ']' || found === '}')) return `remove the comma before "${found}"`;
  return `${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()} at ${quote(found)}`;
}

function walk({ name, text }: Source, visitor: JSONVisitor): void {
  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the JSON is nested too deeply', name);
    if (error !== STOP) throw error;
  }
}
