import { InputError, quote } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';
import { looksLikeJson, parseJson } from './json-text.js';
import { looksLikeGcc, readGcc } from './read-gcc.js';
import { readJsonProblem } from './read-json.js';
import type { Source, Warn } from './source.js';

export interface ParseOptions {
  /** What messages call the text, such as its file's name. */
  name?: string;
  /** The table of conflicts that goes with a table of edges: its text, or a name and a text. */
  conflicts?: string | Source;
  /** The table of nodes, likewise. */
  nodes?: string | Source;
  /** Called with one line for each thing that was guessed or passed over. */
  onWarning?: Warn;
}

/** Reads and validates a problem in any format, chosen by content. Throws InputError. */
export function parseProblem(text: string, options: ParseOptions = {}): Problem {
  const source = toSource(text, options.name ?? 'input');
  const conflicts = optionalSource(options.conflicts, 'conflicts');
  const nodes = optionalSource(options.nodes, 'nodes');
  if (!/\S/.test(source.text)) throw new InputError('the file is empty', source.name);

  const isJson = looksLikeJson(source);
  if (!isJson && !looksLikeGcc(source)) {
    throw new InputError('not a problem in a known format (.gcc, .cms or JSON)', source.name);
  }
  const table = conflicts ?? nodes;
  if (table !== undefined) {
    throw new InputError(`goes with a table of edges, which ${source.name} is not`, table.name);
  }
  return isJson ? readJsonProblem(parseJson(source), source, options.onWarning) : readGcc(source);
}

function optionalSource(given: string | Source | undefined, name: string): Source | undefined {
  if (given === undefined || given === null) return undefined;
  return typeof given === 'object' ? toSource(given.text, given.name) : toSource(given, name);
}

function toSource(text: unknown, name: string): Source {
  if (typeof text !== 'string') throw new InputError(`must be a text, not ${quote(text)}`, name);
  return { name, text: text.replace(/^\ufeff+/, '') };
}
