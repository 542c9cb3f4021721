import {
  type CompareOptions,
  FORMATS,
  OPTION_NAMES,
  TABLE_NAMES,
} from '../../tools/compare/options.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { PUBLISHED_STATUSES } from '../../tools/published/figures.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, type ParsedFlag, QUIET_FLAG } from '../options.js';
import { SOLVER_FLAGS, textFlag } from '../options.js';
import { abortOnSignals } from '../signals.js';
import {
  EXIT_BAD_INPUT,
  EXIT_CHECK_FAILED,
  EXIT_INTERNAL_ERROR,
  log,
  printLines,
  warn,
} from '../terminal.js';
import type { Comparison } from '../../tools/compare/comparison.js';

function listFlag<T extends string>(known: readonly T[], help: string): ParsedFlag<T[]> {
  const coerce = (typed: string | number): T[] =>
    String(typed)
      .split(',')
      .map((name) => name.trim() as T);
  return { requiresArg: true, describe: `${help}, with commas: ${known.join(', ')}`, coerce };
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
  proofs: textFlag('Write a proof of each result in this folder, and check it'),
  fresh: { type: 'boolean', describe: 'Solve again what the run file already holds' },
  shard: textFlag('i/k: run part i of k, counting from 1'),
} as const;

const CHOOSING_FLAGS = {
  filter: textFlag('Only names or paths that match this regular expression'),
  status: listFlag(PUBLISHED_STATUSES, 'Only these published statuses'),
} as const;

const OUTPUT_FLAGS = {
  format: { choices: FORMATS, requiresArg: true, describe: 'What to print (default: table)' },
  json: { ...JSON_FLAG, conflicts: 'format' },
  tables: listFlag(TABLE_NAMES, 'Only these tables'),
  output: textFlag('Also save the comparison, as .csv, .json, .md, .tex or .txt'),
  report: textFlag('Also write a self-contained page with charts'),
  plots: textFlag('Also save each chart as SVG, in this folder'),
  trees: textFlag('Also save the trees that beat the published ones, in this folder'),
  quiet: QUIET_FLAG,
} as const;

const FLAGS = { ...RUNNING_FLAGS, ...CHOOSING_FLAGS, ...OUTPUT_FLAGS };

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
      .group(Object.keys(RUNNING_FLAGS), 'Running:')
      .group(Object.keys(CHOOSING_FLAGS), 'Choosing instances:')
      .group(Object.keys(OUTPUT_FLAGS), 'Output:'),
  handler: async (argv) => {
    const { compareObserved } = await import('../../tools/compare/compare.js');
    const { WRITERS } = await import('../../tools/compare/saving.js');
    const { comparisonNotes } = await import('../../tools/compare/tables.js');
    const { CompareProgress } = await import('../compare-progress.js');

    const { quiet = false, tables = TABLE_NAMES } = argv;
    const format = argv.json ? 'json' : (argv.format ?? 'table');
    const options: CompareOptions = Object.fromEntries(
      OPTION_NAMES.map((name) => [name, argv[name]]),
    );
    const signal = abortOnSignals();
    const progress = new CompareProgress(quiet);
    const comparison = await compareObserved(
      argv.paths,
      { ...options, signal, onWarning: warn },
      {
        onPlan: (instances, runFile) => progress.plan(instances, runFile),
        onResume: (count) => progress.resume(count),
        onStart: ({ name }) => progress.start(name),
        onEnd: (record) => progress.end(record),
        onCompared: (compared) => {
          if (signal.aborted) progress.interrupt();
          printLines(WRITERS[format](compared, tables).split('\n').slice(0, -1));
          if (format === 'csv' && !quiet) comparisonNotes(compared).forEach(log);
        },
        onTreesSaved: (count) => {
          if (!quiet)
            log(`Trees better than the published ones, newly saved in ${argv.trees}: ${count}`);
        },
      },
    ).finally(() => progress.close());
    // After a signal, the exit code is already set.
    process.exitCode ??= exitCodeOf(comparison);
  },
});

function exitCodeOf({ instances, failures }: Comparison): number {
  if (instances.some(({ contradictions }) => contradictions.length > 0)) return EXIT_CHECK_FAILED;
  if (instances.some(({ proof }) => proof?.fault !== undefined)) return EXIT_INTERNAL_ERROR;
  if (failures.some(({ kind }) => kind === 'crash')) return EXIT_INTERNAL_ERROR;
  return failures.length > 0 ? EXIT_BAD_INPUT : 0;
}
