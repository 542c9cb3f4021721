import { defineCommand } from '../command.js';
import { JSON_FLAG, QUIET_FLAG, RESULT_FLAGS } from '../options.js';
import { withPath, withProblemInput } from '../problem-input.js';

export const mergeCommand = defineCommand({
  command: 'merge <file> <folder>',
  describe: 'Give the result of all parts together, and say what is left to do',
  builder: (yargs) =>
    withPath(withProblemInput(yargs), 'folder', 'The parts, as split wrote them').options({
      ...RESULT_FLAGS,
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { ResultOutput } = await import('../result-output.js');
    const { merge } = await import('../../tools/split/merge.js');
    const output = await ResultOutput.open(argv, []);
    await output.finish(await merge(output.problem, argv.folder), []);
  },
});
