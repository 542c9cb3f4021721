import type { ModelName } from '../../milp/formulate.js';
import { InputError } from '../../problem/input-error.js';
import type { Problem } from '../../problem/types.js';
import { defineCommand } from '../command.js';
import { chosenFormat, FILE_OUTPUT_FLAGS, writeLines } from '../file-output.js';
import { inputPaths, loadProblem, withProblemInput } from '../problem-input.js';
import { warn } from '../terminal.js';

const FORMATS = ['lp', 'mps', 'gcc', 'json'] as const;
type Format = (typeof FORMATS)[number];

export const exportCommand = defineCommand({
  command: 'export <file>',
  describe: 'Write the MILP model, or the problem in another format',
  builder: (yargs) =>
    withProblemInput(yargs)
      .option('format', {
        choices: FORMATS,
        requiresArg: true,
        describe: 'lp or mps: the model; gcc or json: the problem (default: by --output)',
      })
      .option('model', {
        choices: ['paper', 'strong', 'directed'] as const,
        requiresArg: true,
        describe: 'As published (default); the tightest and largest; or tighter and as small',
      })
      .options(FILE_OUTPUT_FLAGS),
  handler: async (argv) => {
    const format = chosenFormat(FORMATS, argv);
    if (format === undefined) {
      throw new InputError(`give --format, as one of ${FORMATS.join(', ')}`);
    }
    if (argv.model !== undefined && format !== 'lp' && format !== 'mps') {
      throw new InputError(`goes with the formats lp and mps, not ${format}`, '--model');
    }
    const { checkWritable } = await import('../../files/write.js');
    if (argv.output !== undefined) await checkWritable(argv.output, inputPaths(argv));
    const problem = await loadProblem(argv);
    await writeLines(await linesOf(problem, format, argv.model ?? 'paper'), argv.output);
  },
});

async function linesOf(
  problem: Problem,
  format: Format,
  model: ModelName,
): Promise<Iterable<string>> {
  if (format === 'json') return (await import('../../formats/write-json.js')).jsonLines(problem);
  if (format === 'gcc') {
    return (await import('../../formats/write-gcc.js')).gccLines(problem, { onWarning: warn });
  }
  return (await import('../../milp/model-lines.js')).modelLines(problem, { format, model });
}
