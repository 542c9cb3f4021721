import { defineCommand } from '../command.js';
import { JSON_FLAG } from '../options.js';
import { inputPaths, loadProblem, withPath, withProblemInput } from '../problem-input.js';
import { formatPenalties } from '../summary.js';
import { EXIT_CHECK_FAILED, printJson, printLines, warn } from '../terminal.js';

export const verifyCommand = defineCommand({
  command: 'verify <file> <result>',
  describe: 'Check a tree against a problem, and print its cost or what it breaks',
  builder: (yargs) =>
    withPath(
      withProblemInput(yargs),
      'result',
      "The tree, as solve --output saves it, or a MILP solver's solution file",
    ).option('json', JSON_FLAG),
  handler: async (argv) => {
    const { checkOneStandardInput } = await import('../../files/read.js');
    const { loadTree } = await import('../../files/read-tree.js');
    checkOneStandardInput([...inputPaths(argv), argv.result]);
    const { verification } = await loadTree(argv.result, await loadProblem(argv), {
      ...argv,
      onWarning: warn,
    });
    const { valid, cost, violations } = verification;
    if (argv.json) printJson(verification);
    else if (valid)
      printLines([`The tree is valid. Cost: ${cost}`, ...formatPenalties(verification)]);
    else printLines(['The tree is not valid:', ...violations.map((text) => `  ${text}`)]);
    if (!valid) process.exitCode = EXIT_CHECK_FAILED;
  },
});
