import { InputError, quote } from '../problem/input-error.js';
import { type JsonPath, MAX_DEPTH, STRING, walkJson } from './json-walk.js';
import { lineAt, placeAt, type Source, type Warn } from './source.js';

/** Also after a comment or a code fence, so that those are reported as faults of JSON. */
const OBJECT_START = /^\s*((\/\/|\/\*|```).*[\r\n]\s*){0,9}\{/;

/** A title such as `[draft] links` is not the start of a list. */
const LIST_START = /^\s*\[\s*[[\]{"\d-]/;

/** A whole number that a double may not hold. */
const LONG_NUMBER = /(?<![\d.])-?\d{16,}(?![\d.eE])/;

/** Under these keys, a long number is an amount and not a name. */
const AMOUNT = /"(?:cost|lowerBound|weight|penalty|atMost|maxDegree|x|y)"\s*:\s*-?\d+/;

/** What Python writes for a missing or endless number. */
const PYTHON_NUMBERS: Record<string, string> = { NaN: 'null', Infinity: '1e999' };

/** To lose one of two values under these keys would lose a whole list. */
const LIST_KEY = /^(nodes|edges|links|conflicts|features|graph)$/;

/** A parsed file. Its text is the one that was parsed: the lines are those of the original. */
export interface JsonSource extends Source {
  value: unknown;
  /** Why the file is not strictly JSON, if it has Python's NaN or Infinity. */
  fault?: InputError;
}

export function looksLikeJson({ text }: Source): boolean {
  return OBJECT_START.test(text) || LIST_START.test(text);
}

/** Like JSON.parse, but names the line of a fault, and loses no digit of a name and no key unseen. */
export function parseJson(source: Source, warn?: Warn): JsonSource {
  let parsed: JsonSource;
  const text = LONG_NUMBER.test(source.text) ? quoteLongNumbers(source.text) : source.text;
  try {
    parsed = { ...source, text, value: JSON.parse(text) };
  } catch {
    parsed = parsePython({ ...source, text });
  }
  // Colons in texts count too, so this can only ask for a needless look.
  if (countMatches(text, /"\s*:/g) > countKeys(parsed.value, 0)) checkKeysDiffer(parsed, warn);
  return parsed;
}

function quoteLongNumbers(text: string): string {
  return text.replace(new RegExp(`${AMOUNT.source}|${STRING}|-?\\d[\\d.eE+-]*`, 'g'), (found) =>
    /^-?[1-9]\d*$/.test(found) && !Number.isSafeInteger(Number(found)) ? `"${found}"` : found,
  );
}

function parsePython(source: Source): JsonSource {
  const words = new RegExp(`${STRING}|\\b(?:NaN|Infinity)\\b`, 'g');
  const text = source.text.replace(words, (found) => PYTHON_NUMBERS[found] ?? found);
  try {
    return { ...source, text, value: JSON.parse(text), fault: syntaxError(source) };
  } catch {
    throw syntaxError({ ...source, text });
  }
}

function syntaxError(source: Source): InputError {
  try {
    walkJson(source, () => {});
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return new InputError('not valid JSON', source.name);
}

function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** −Infinity if the value is nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth === MAX_DEPTH) return -Infinity;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key as keyof object], depth + 1);
  return count;
}

/** JSON.parse keeps only the last of two values with one key. */
function checkKeysDiffer(source: Source, warn?: Warn): void {
  const keysByDepth: Set<string>[] = [];
  const noted = new Set<string>();
  walkJson(source, (path, offset) => {
    keysByDepth.length = path.length;
    const key = path.at(-1);
    if (typeof key !== 'string') return;
    const keys = (keysByDepth[path.length - 1] ??= new Set());
    if (keys.size < keys.add(key).size) return;
    const isList = LIST_KEY.test(key) && path.length <= 2;
    if (!isList && noted.size === noted.add(key).size) return;
    const place = placeAt(source.name, lineAt(source.text, offset));
    if (isList) throw new InputError(`"${key}" is given twice`, place);
    warn?.(`${place}: ${quote(key)} is given twice in one object; the last is used`);
  });
}

/** Gives the file and line of each member of the list or object at `path`. The first call walks. */
export function placesInJson(source: Source, path: JsonPath): (member: string | number) => string {
  // The parsed value need not stay in memory for this.
  const { name, text } = source;
  let lines: Map<string | number, number> | undefined;
  return (member) => {
    const line = (lines ??= linesOfMembers({ name, text }, path)).get(member);
    return line === undefined ? name : placeAt(name, line);
  };
}

/** As `placesInJson`, with the path after the line, as a whole file may be one line. */
export function placesInList(source: Source, path: JsonPath): (index: number) => string {
  const placeOf = placesInJson(source, path);
  return (index) => `${placeOf(index)}: ${path.join('.')}[${index}]`;
}

/** The file and line of the value at a path such as `['edges', 3]`; the file if there is none. */
export function placeInJson(source: Source, path: JsonPath): string {
  return placesInJson(source, path.slice(0, -1))(path.at(-1)!);
}

function linesOfMembers(source: Source, parent: JsonPath): Map<string | number, number> {
  const lines = new Map<string | number, number>();
  const lineEnds = /\r\n?|\n/g;
  const nextLineStart = (): number => (lineEnds.test(source.text) ? lineEnds.lastIndex : Infinity);
  let [line, next] = [1, nextLineStart()];
  walkJson(source, (path, offset) => {
    if (path.length !== parent.length + 1 || parent.some((step, i) => step !== path[i])) return;
    for (; next <= offset; next = nextLineStart()) line++;
    lines.set(path.at(-1)!, line);
  });
  return lines;
}
