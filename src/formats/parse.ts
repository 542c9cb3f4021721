import { withCrossingConflicts } from '../geometry/crossings.js';
import { type Entry, InputError, quote } from '../problem/input-error.js';
import { compile } from '../problem/compile.js';
import { withMaxDegree } from '../problem/max-degree.js';
import type { Problem } from '../problem/types.js';
import { looksLikeJson, parseJson, placeInJson } from './json-text.js';
import { isNodeLink, readNodeLink } from './node-link.js';
import { looksLikeGcc, readGcc } from './read-gcc.js';
import { readJsonProblem } from './read-json.js';
import { type Source, withPlaces } from './source.js';
import { readTables } from './tables/network.js';
import { checkTableOptions, type TableOptions } from './tables/options.js';

export interface ParseOptions extends TableOptions {
  /** What messages call the text, such as its file's name. */
  name?: string;
  /** The table of conflicts that goes with a table of edges: its text, or a name and a text. */
  conflicts?: string | Source;
  /** The table of nodes, likewise. */
  nodes?: string | Source;
  /** Adds a conflict for every two edges whose straight lines cross, touch or overlap. */
  forbidCrossings?: boolean;
  /** Gives this `maxDegree` to every node without its own. */
  maxDegree?: number;
}

/** Reads and validates a problem in any format, chosen by content. Throws InputError. */
export function parseProblem(text: string, options: ParseOptions = {}): Problem {
  const problem = parseAnyFormat(text, options);
  const { maxDegree } = options;
  return maxDegree === undefined ? problem : withMaxDegree(problem, compile(problem), maxDegree);
}

function parseAnyFormat(text: string, options: ParseOptions): Problem {
  const source = toSource(text, options.name ?? 'input');
  const conflicts = optionalSource(options.conflicts, 'conflicts');
  const nodes = optionalSource(options.nodes, 'nodes');
  if (!/\S/.test(source.text)) throw new InputError('the file is empty', source.name);

  checkTableOptions(options);
  const networkOptions = { ...options, conflicts, nodes };

  const isJson = looksLikeJson(source);
  if (!isJson && !looksLikeGcc(source)) return readTables(source, networkOptions);
  const value = isJson ? parseJson(source) : undefined;
  if (isNodeLink(value)) return readNodeLink(value, source, networkOptions);
  const table = conflicts ?? nodes;
  if (table !== undefined) {
    throw new InputError(`goes with a table of edges, which ${source.name} is not`, table.name);
  }
  const problem = isJson ? readJsonProblem(value, source, options.onWarning) : readGcc(source);
  if (!options.forbidCrossings) return problem;
  const placeOf = ({ list, index }: Entry): string => placeInJson(source, [list, index]);
  return withPlaces(source.name, placeOf, () => withCrossingConflicts(problem));
}

function optionalSource(given: string | Source | undefined, name: string): Source | undefined {
  if (given === undefined || given === null) return undefined;
  return typeof given === 'object' ? toSource(given.text, given.name) : toSource(given, name);
}

function toSource(text: unknown, name: string): Source {
  if (typeof text !== 'string') throw new InputError(`must be a text, not ${quote(text)}`, name);
  return { name, text: text.replace(/^\ufeff+/, '') };
}
