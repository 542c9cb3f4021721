// The FILE argument and the options of every command that reads a problem.

import type { Argv, InferredOptionTypes } from 'yargs';
import { NEIGHBOURS_OPTION } from '../formats/options.js';
import type { Reading } from '../formats/reading.js';
import { InputError, quote } from '../problem/input-error.js';
import { MAX_DEGREE_OPTION } from '../problem/max-degree.js';
import type { Problem } from '../problem/types.js';
import { numberFlag, textFlag } from './options.js';
import { warn } from './terminal.js';

const PROBLEM_FLAGS = {
  conflicts: textFlag('The table of conflicts that goes with a table of edges'),
  nodes: textFlag('The table of nodes that goes with a table of edges'),
  'forbid-crossings': {
    type: 'boolean',
    describe: 'Edges whose straight lines cross, touch or overlap are in conflict',
  },
  'max-degree': numberFlag('max-degree', MAX_DEGREE_OPTION),
  neighbours: numberFlag('neighbours', NEIGHBOURS_OPTION),
  'cost-column': textFlag('The heading of the column that holds the costs'),
  column: {
    type: 'string',
    array: true,
    nargs: 1,
    describe: 'ROLE=HEADING, repeatable: which column is id, from, to, x, y, lat, lon, penalty, …',
    coerce: parseColumns,
  },
  coordinates: { ...textFlag('What x and y hold'), choices: ['flat', 'degrees'] },
  crs: textFlag('The projection of x and y, such as EPSG:25832, for a GeoJSON layer'),
  decimal: {
    ...textFlag('The decimal mark of a number such as 1.234, where a table does not show it'),
    choices: ['point', 'comma'],
  },
  delimiter: {
    ...textFlag('The character between cells, or "tab" (default: detected)'),
    coerce: (typed: string): string => (/^(tab|\\t)$/.test(typed) ? '\t' : typed),
  },
  encoding: textFlag('Encoding of the files, such as windows-1250 (default: detected)'),
} as const;

function parseColumns(typed: string[]): Record<string, string[]> {
  const headings = new Map<string, string[]>();
  for (const text of typed) {
    const [, role, heading] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (role === undefined) {
      throw new InputError(`must be ROLE=HEADING, such as id=WTG, not ${quote(text)}`, '--column');
    }
    headings.set(role, [...(headings.get(role) ?? []), heading]);
  }
  return Object.fromEntries(headings);
}

export type ProblemArguments = { file: string } & InferredOptionTypes<typeof PROBLEM_FLAGS>;

/** For a command declared as `name <file>`. */
export function withProblemInput<T>(yargs: Argv<T>): Argv<T & ProblemArguments> {
  return withPath(yargs, 'file', 'The problem; - is standard input')
    .options(PROBLEM_FLAGS)
    .group(Object.keys(PROBLEM_FLAGS), 'Reading the problem:') as Argv<T & ProblemArguments>;
}

/** A positional path, which may be `-`. */
export function withPath<T, Key extends string>(
  yargs: Argv<T>,
  key: Key,
  describe: string,
): Argv<T & Record<Key, string>> {
  // Without nargs, yargs takes a lone dash for the start of an option.
  return yargs.positional(key, { type: 'string', demandOption: true, describe }).nargs(key, 1);
}

/** The paths that the problem is read from: the second argument of `checkWritable`. */
export function inputPaths({ file, conflicts, nodes }: ProblemArguments): (string | undefined)[] {
  return [file, conflicts, nodes];
}

/** The caveat about links generated for sites alone is a warning, unless the caller takes it. */
export async function loadReading(
  argv: ProblemArguments,
  onLinksGenerated?: (caveat: string) => void,
): Promise<Reading> {
  const { readPaths } = await import('../files/read.js');
  const { file, conflicts, nodes, encoding, neighbours, decimal, delimiter } = argv;
  const { column, coordinates, crs } = argv;
  return readPaths(file, {
    column,
    coordinates,
    crs,
    conflicts,
    nodes,
    encoding,
    neighbours,
    decimal,
    delimiter,
    costColumn: argv['cost-column'],
    forbidCrossings: argv['forbid-crossings'],
    maxDegree: argv['max-degree'],
    onWarning: warn,
    onLinksGenerated,
  });
}

export async function loadProblem(...args: Parameters<typeof loadReading>): Promise<Problem> {
  return (await loadReading(...args)).problem;
}
