import { DEFAULT_SPLIT_SECONDS, PARTS_OPTION } from '../../tools/split/options.js';
import { defineCommand } from '../command.js';
import {
  JSON_FLAG,
  numberFlag,
  QUIET_FLAG,
  SOLVER_FLAGS,
  solverOptions,
  textFlag,
} from '../options.js';
import { loadProblem, withProblemInput } from '../problem-input.js';
import { abortOnSignals } from '../signals.js';
import { printJson, printLines, warn } from '../terminal.js';

export const splitCommand = defineCommand({
  command: 'split <file>',
  describe: 'Search for a short while, and deal the rest into parts for many machines',
  builder: (yargs) =>
    withProblemInput(yargs).options({
      parts: { ...numberFlag('parts', PARTS_OPTION), demandOption: true },
      into: { ...textFlag('The folder for the parts'), demandOption: true },
      checkpoint: textFlag('Split this saved search, or this part'),
      initial: textFlag('Start from the tree in this file'),
      ...SOLVER_FLAGS,
      'time-limit': {
        ...SOLVER_FLAGS['time-limit'],
        describe: `Seconds of search first (default: ${DEFAULT_SPLIT_SECONDS})`,
      },
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { loadInitialTree } = await import('../../files/read-tree.js');
    const { split } = await import('../../tools/split/split.js');
    const { formatSummary } = await import('../summary.js');
    const problem = await loadProblem(argv);
    const initial = await loadInitialTree(argv.initial, problem, { ...argv, onWarning: warn });
    const { parts, into, checkpoint } = argv;
    const options = { ...solverOptions(argv), parts, into, checkpoint, initial };
    const result = await split(problem, { ...options, signal: abortOnSignals() });
    result.warnings?.forEach(warn);
    if (argv.json) return printJson(result);
    const savedTo = [...new Set([result.parts[0], result.parts.at(-1)])].join(' to ');
    printLines(formatSummary(result, { savedTo }));
  },
});
