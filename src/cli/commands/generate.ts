import {
  FAMILIES,
  type Family,
  GENERATE_NUMBERS,
  type GenerateOptions,
  generateProblem,
  resolveGenerateOptions,
} from '../../generate/generate.js';
import { defineCommand } from '../command.js';
import { chosenFormat, FILE_OUTPUT_FLAGS, writeLines } from '../file-output.js';
import { numberFlag } from '../options.js';

const FORMATS = ['gcc', 'json'] as const;

export const generateCommand = defineCommand({
  command: 'generate',
  describe: 'Make a random instance',
  builder: (yargs) =>
    yargs
      .options({
        nodes: numberFlag('nodes', GENERATE_NUMBERS.nodes),
        edges: numberFlag('edges', GENERATE_NUMBERS.edges),
        conflicts: numberFlag('conflicts', GENERATE_NUMBERS.conflicts),
        seed: numberFlag('seed', GENERATE_NUMBERS.seed),
        family: {
          choices: Object.keys(FAMILIES) as Family[],
          requiresArg: true,
          describe: 'ccpr (default): costs 10 to 30, planted; zkp: costs 0 to 500, not planted',
        },
        planted: {
          type: 'boolean',
          describe: 'Keep a hidden tree free of conflicts; --no-planted does not',
        },
        'min-cost': numberFlag('min-cost', GENERATE_NUMBERS.minCost),
        'max-cost': numberFlag('max-cost', GENERATE_NUMBERS.maxCost),
        format: {
          choices: FORMATS,
          requiresArg: true,
          describe: 'Default: by --output, or else gcc',
        },
        ...FILE_OUTPUT_FLAGS,
      })
      .demandOption(['nodes', 'edges', 'conflicts']),
  handler: async (argv) => {
    const format = chosenFormat(FORMATS, argv) ?? 'gcc';
    const { nodes, edges, conflicts, seed, family, planted, minCost, maxCost } = argv;
    const settings = resolveGenerateOptions({
      nodes,
      edges,
      conflicts,
      seed,
      family,
      planted,
      minCost,
      maxCost,
    });
    const { checkWritable } = await import('../../files/write.js');
    const { gccLines } = await import('../../formats/write-gcc.js');
    const { jsonLines } = await import('../../formats/write-json.js');
    if (argv.output !== undefined) await checkWritable(argv.output, []);
    const problem = generateProblem(settings);
    const lines = format === 'json' ? jsonLines(problem) : gccLines(problem, heading(settings));
    await writeLines(lines, argv.output);
  },
});

/** The file's name, and the command that makes it again. */
function heading(settings: Required<GenerateOptions>): { name: string; comment: string } {
  const { family, nodes, edges, conflicts, seed, planted, minCost, maxCost } = settings;
  const counts = `--nodes ${nodes} --edges ${edges} --conflicts ${conflicts} --seed ${seed}`;
  const style = `--min-cost ${minCost} --max-cost ${maxCost} --${planted ? '' : 'no-'}planted`;
  return {
    name: [family, nodes, edges, conflicts, seed].join('-'),
    comment: `mstc generate --family ${family} ${counts} ${style}`,
  };
}
