import type { ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import { InputError, quote } from '../../problem/input-error.js';
import { unknownName } from '../../problem/names.js';
import { FORMATS, TABLE_NAMES } from '../../report/comparison-names.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { PUBLISHED_STATUSES } from '../../study/published.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, type ParsedFlag, QUIET_FLAG } from '../options.js';
import { SOLVER_FLAGS, textFlag } from '../options.js';

export interface Shard {
  index: number;
  count: number;
}

function listFlag<T extends string>(
  flag: string,
  kind: string,
  known: readonly T[],
  help: string,
): ParsedFlag<T[]> {
  const coerce = (typed: string | number): T[] =>
    String(typed)
      .split(',')
      .map((name) => {
        if (known.includes(name.trim() as T)) return name.trim() as T;
        throw new InputError(unknownName(kind, name, known), `--${flag}`);
      });
  return { requiresArg: true, describe: `${help}, with commas: ${known.join(', ')}`, coerce };
}

function parseFilter(typed: string): RegExp {
  try {
    return new RegExp(typed, 'i');
  } catch {
    throw new InputError(`${quote(typed)} is not a regular expression`, '--filter');
  }
}

function parseShard(typed: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(typed) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`must be i/k, with i from 1 to k, not ${quote(typed)}`, '--shard');
}

const RUNNING_FLAGS = {
  mode: {
    choices: ['solve', 'bounds'],
    requiresArg: true,
    describe: 'The full solve (default), or only the root bound and the local search',
  },
  'time-limit': {
    ...SOLVER_FLAGS['time-limit'],
    describe: 'Seconds an instance (default: 60); in bounds mode, a method (default: 0.75)',
  },
  'node-limit': SOLVER_FLAGS['node-limit'],
  threads: SOLVER_FLAGS.threads,
  seed: SOLVER_FLAGS.seed,
  disable: SOLVER_FLAGS.disable,
  relabel: numberFlag('relabel', {
    ...NUMBER_OPTIONS.seed,
    help: 'Renumber nodes and edges at random before solving, with this seed',
  }),
  run: textFlag('The run file, which keeps the results (default: named after the settings)'),
  fresh: { type: 'boolean', describe: 'Solve again what the run file already holds' },
  shard: { ...textFlag('i/k: run part i of k, counting from 1'), coerce: parseShard },
} as const;

const CHOOSING_FLAGS = {
  filter: {
    ...textFlag('Only names or paths that match this regular expression'),
    coerce: parseFilter,
  },
  status: listFlag('status', 'status', PUBLISHED_STATUSES, 'Only these published statuses'),
} as const;

const OUTPUT_FLAGS = {
  format: { choices: FORMATS, requiresArg: true, describe: 'What to print (default: table)' },
  json: { ...JSON_FLAG, conflicts: 'format' },
  tables: listFlag('tables', 'table', TABLE_NAMES, 'Only these tables'),
  output: textFlag('Also save the comparison, as .csv, .json, .md, .tex or .txt'),
  report: textFlag('Also write a self-contained page with charts'),
  plots: textFlag('Also save each chart as SVG, in this folder'),
  trees: textFlag('Also save the trees that beat the published ones, in this folder'),
  quiet: QUIET_FLAG,
} as const;

/** The flags that make no sense when nothing is solved. */
export const RUNNING_FLAG_NAMES = Object.keys(RUNNING_FLAGS);

const FLAGS = { ...RUNNING_FLAGS, ...CHOOSING_FLAGS, ...OUTPUT_FLAGS };

export type CompareArguments = ArgumentsCamelCase<
  InferredOptionTypes<typeof FLAGS> & { paths: string[] }
>;

export const compareCommand = defineCommand({
  command: 'compare <paths..>',
  describe: 'Run a folder of instances, and set the results beside the published ones',
  builder: (yargs) =>
    yargs
      .positional('paths', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'A folder to run; or run files, to merge and show without solving',
      })
      .options(FLAGS)
      .group(RUNNING_FLAG_NAMES, 'Running:')
      .group(Object.keys(CHOOSING_FLAGS), 'Choosing instances:')
      .group(Object.keys(OUTPUT_FLAGS), 'Output:'),
  handler: async (argv) => {
    const { compare } = await import('../compare-run.js');
    await compare(argv);
  },
});
