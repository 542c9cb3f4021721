import { NUMBER_OPTIONS } from '../../solver/options.js';
import { defineCommand } from '../command.js';
import {
  JSON_FLAG,
  numberFlag,
  QUIET_FLAG,
  SOLVER_FLAGS,
  solverOptions,
  textFlag,
} from '../options.js';
import { inputPaths, loadProblem, withProblemInput } from '../problem-input.js';
import { abortOnSignals } from '../signals.js';
import { EXIT_CHECK_FAILED, log, printJson, printLines, warn, withFlags } from '../terminal.js';

export const crosscheckCommand = defineCommand({
  command: 'crosscheck <file>',
  describe: 'Solve, then check the answer against the MILP model',
  builder: (yargs) =>
    withProblemInput(yargs).options({
      result: textFlag('Check this saved result, and do not solve'),
      model: {
        choices: ['paper', 'strong', 'directed', 'cuts'] as const,
        requiresArg: true,
        describe: "Default: the paper's; beyond a few nodes the MILP solver is given cuts",
      },
      'milp-solver': {
        choices: ['highs', 'scip', 'yalps', 'none'] as const,
        requiresArg: true,
        describe: 'Default: the first of these that is installed; none for a large problem',
      },
      'milp-time-limit': numberFlag('milp-time-limit', {
        ...NUMBER_OPTIONS.timeLimit,
        help: 'Seconds for the MILP solver (default: --time-limit, or else 30)',
      }),
      ...SOLVER_FLAGS,
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { checkOneStandardInput } = await import('../../files/read.js');
    const { loadTree } = await import('../../files/read-tree.js');
    const { crosscheck } = await import('../../tools/crosscheck/crosscheck.js');
    const { describeCrosscheck } = await import('../../tools/crosscheck/text.js');

    checkOneStandardInput([...inputPaths(argv), argv.result]);
    const problem = await loadProblem(argv);
    const saved =
      argv.result === undefined
        ? undefined
        : await loadTree(argv.result, problem, { ...argv, onWarning: warn });
    const signal = abortOnSignals();
    const report = await crosscheck(problem, {
      ...solverOptions(argv),
      result: saved?.tree,
      model: argv.model,
      milpSolver: argv.milpSolver,
      milpTimeLimit: argv.milpTimeLimit,
      signal,
      onStage: argv.quiet ? undefined : log,
      onWarning: warn,
    });
    report.notes = report.notes.map(withFlags);
    if (argv.json) printJson(report);
    else printLines(describeCrosscheck(report));
    if (report.verdict === 'failed' && !signal.aborted) process.exitCode = EXIT_CHECK_FAILED;
  },
});
