import { defineCommand } from '../command.js';
import { JSON_FLAG, QUIET_FLAG, RESULT_FLAGS, SOLVER_FLAGS } from '../options.js';
import { withPath, withProblemInput } from '../problem-input.js';
import { abortOnSignals } from '../signals.js';

export const mergeCommand = defineCommand({
  command: 'merge <file> <folder>',
  describe: 'Give the result of all parts together, and say what is left to do',
  builder: (yargs) =>
    withPath(withProblemInput(yargs), 'folder', 'The parts, as split wrote them').options({
      ...RESULT_FLAGS,
      threads: { ...SOLVER_FLAGS.threads, describe: 'Threads that prove what the parts have not' },
      'time-limit': {
        ...SOLVER_FLAGS['time-limit'],
        describe: 'Limits that proving, as for solve',
      },
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { ResultOutput } = await import('../result-output.js');
    const { merge } = await import('../../tools/split/merge.js');
    const output = await ResultOutput.open(argv, []);
    const { proof, threads, timeLimit } = argv;
    const options = { proof, threads, timeLimit, signal: abortOnSignals() };
    await output.finish(await merge(output.problem, argv.folder, options), []);
  },
});
