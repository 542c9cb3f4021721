import type { ProofCheck } from '../../prover/check-proof.js';
import { defineCommand } from '../command.js';
import { formatCount } from '../figures.js';
import { JSON_FLAG, QUIET_FLAG } from '../options.js';
import { inputPaths, loadProblem, withPath, withProblemInput } from '../problem-input.js';
import { EXIT_CHECK_FAILED, log, printJson, printLines } from '../terminal.js';

const MILLISECONDS_BETWEEN_REPORTS = 2000;

export const checkCommand = defineCommand({
  command: 'check <file> <proof>',
  describe: 'Check a proof against a problem, in exact arithmetic',
  builder: (yargs) =>
    withPath(withProblemInput(yargs), 'proof', 'The proof, as solve --proof saves it')
      .option('json', JSON_FLAG)
      .option('quiet', QUIET_FLAG),
  handler: async (argv) => {
    const { checkOneStandardInput } = await import('../../files/read.js');
    const { checkProofFile } = await import('../../files/proof-file.js');
    const { compile } = await import('../../problem/compile.js');
    checkOneStandardInput([...inputPaths(argv), argv.proof]);
    const instance = compile(await loadProblem(argv));
    let lastReport = performance.now();
    const check = await checkProofFile(instance, argv.proof, {
      onProgress: ({ lines, characters }) => {
        if (argv.quiet || performance.now() < lastReport + MILLISECONDS_BETWEEN_REPORTS) return;
        lastReport = performance.now();
        log(`Checked ${formatCount(lines)} lines, ${Math.round(characters / 1e6)} MB`);
      },
    });
    if (argv.json) printJson(check);
    else printLines([describe(check, argv.proof)]);
    if (!check.valid) process.exitCode = EXIT_CHECK_FAILED;
  },
});

function describe({ status, cost, lowerBound, fault }: ProofCheck, path: string): string {
  if (fault !== undefined) {
    const rule = fault.rule === '' ? '' : `${fault.rule}: `;
    return `The proof is not valid: ${path}:${fault.line}: ${rule}${fault.cause}`;
  }
  if (status === 'infeasible') return 'The proof is valid: there is no tree.';
  if (status === 'optimal') {
    const within =
      lowerBound === cost ? '' : ` to within rounding: no tree costs less than ${lowerBound}`;
    return `The proof is valid: its tree, which costs ${cost}, is optimal${within}.`;
  }
  const tree = cost === null ? '' : ` Its tree costs ${cost}.`;
  return `The proof is valid: no tree costs less than ${lowerBound}.${tree}`;
}
