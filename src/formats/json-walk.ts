// JSON.parse reads values fastest, but does not say where they stand. This walk does.

import { InputError, quote } from '../problem/input-error.js';
import { lineAt, placeAt, type Source } from './source.js';

export type JsonPath = readonly (string | number)[];

/** A text in quotes, with its closing quote if it has one on that line. */
export const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?/.source;

const TOKEN = `[ \\t\\r\\n]*(${STRING}|[{}[\\]:,]|[^ \\t\\r\\n{}[\\]:,"]*)`;
const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/** No format needs more, and work on a value may recurse. */
export const MAX_DEPTH = 1000;

/** Calls `visit` at the start of each value. Throws an InputError at the first fault of syntax. */
export function walkJson(source: Source, visit: (path: JsonPath, offset: number) => void): void {
  const { name, text } = source;
  const tokens = new RegExp(TOKEN, 'y');
  const path: (string | number)[] = [];
  let [token, previous] = ['', ''];
  const offset = (): number => tokens.lastIndex - token.length;
  const advance = (): string => ([previous, token] = [token, tokens.exec(text)![1]])[1];
  const fail = (fault: string): never => {
    const isLast = text.slice(tokens.lastIndex).trim() === '';
    let cause = `${fault} at ${quote(token)}`;
    if (isLast && path.length > 0 && !/^[}\]]$/.test(token)) cause = 'the file ends too soon';
    else if (/^\/[/*]/.test(token)) cause = 'comments are not allowed';
    else if (previous === ',' && /^[}\]]$/.test(token))
      cause = `remove the comma before "${token}"`;
    const line = lineAt(text, Math.min(offset(), text.trimEnd().length));
    throw new InputError(`not valid JSON: ${cause}`, placeAt(name, line));
  };
  const readString = (): string => {
    try {
      return JSON.parse(token);
    } catch {
      return fail('a faulty or unclosed text');
    }
  };

  /** Starts at the value's first token, and ends at the one after it. */
  function readValue(): void {
    visit(path, offset());
    if (token === '{' || token === '[') readMembers(token === '{');
    else if (token.startsWith('"')) readString();
    else if (!LITERAL.test(token))
      fail(/^[}\]:,]?$/.test(token) ? 'value expected' : 'invalid symbol');
    advance();
  }

  function readMembers(isObject: boolean): void {
    if (path.length === MAX_DEPTH) throw new InputError('the JSON is nested too deeply', name);
    const close = isObject ? '}' : ']';
    if (advance() === close) return;
    const last = path.push(0) - 1;
    for (let i = 0; ; i++, advance()) {
      if (isObject && !token.startsWith('"')) fail('a key in double quotes expected');
      path[last] = isObject ? readString() : i;
      if (isObject && advance() !== ':') fail('colon expected');
      if (isObject) advance();
      readValue();
      if (token === close) return void path.pop();
      if (token !== ',') fail('comma expected');
    }
  }

  advance();
  readValue();
  if (token !== '') fail('end of file expected');
}
