import { NUMBER_OPTIONS } from '../../solver/options.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, QUIET_FLAG, SOLVER_FLAGS, textFlag } from '../options.js';
import { withProblemInput } from '../problem-input.js';

export const crosscheckCommand = defineCommand({
  command: 'crosscheck <file>',
  describe: 'Solve, then check the answer against the MILP model',
  builder: (yargs) =>
    withProblemInput(yargs).options({
      result: textFlag('Check this saved result, and do not solve'),
      model: {
        choices: ['paper', 'strong', 'cuts'] as const,
        requiresArg: true,
        describe: "Default: the paper's; beyond a few nodes the MILP solver is given cuts",
      },
      'milp-solver': {
        choices: ['highs', 'yalps', 'none'] as const,
        requiresArg: true,
        describe: 'Default: highs if it is installed, else yalps; none for a large problem',
      },
      'milp-time-limit': numberFlag('milp-time-limit', {
        ...NUMBER_OPTIONS.timeLimit,
        help: 'Seconds for the MILP solver (default: --time-limit, or else 30)',
      }),
      ...SOLVER_FLAGS,
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => (await import('../crosscheck-run.js')).runCrosscheck(argv),
});
