// What `solve` and `merge` share: they read a problem, and print and save a result.

import { basename } from 'node:path';
import type { ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import type { ResultSaver } from '../files/result-saver.js';
import { compile } from '../problem/compile.js';
import type { Instance } from '../problem/instance.js';
import type { Problem, Result } from '../problem/types.js';
import type { Progress } from '../solver/options.js';
import type { RESULT_FLAGS } from './options.js';
import { inputPaths, loadProblem, type ProblemArguments } from './problem-input.js';
import { formatStatistics, formatSummary } from './summary.js';
import { EXIT_INTERNAL_ERROR, log, printJson, printLines, warn } from './terminal.js';

type ResultArguments = ProblemArguments &
  ArgumentsCamelCase<InferredOptionTypes<typeof RESULT_FLAGS>> & {
    initial?: string;
    stats?: boolean;
    json?: boolean;
  };

export class ResultOutput {
  private constructor(
    private readonly argv: ResultArguments,
    readonly problem: Problem,
    readonly instance: Instance,
    private readonly note: string | undefined,
    readonly saver: ResultSaver | undefined,
  ) {}

  /** Reads the problem, and fails now if a file cannot be written later. */
  static async open(
    argv: ResultArguments,
    otherOutputs: readonly (string | undefined)[],
  ): Promise<ResultOutput> {
    const { output, report, initial } = argv;
    const others = [report, argv.proof, ...otherOutputs].filter((path) => path !== undefined);
    if (output !== undefined || others.length > 0) {
      const { checkOutputFiles } = await import('../files/write.js');
      // The --initial file may be replaced: the new tree is at least as good.
      await checkOutputFiles([output], inputPaths(argv));
      await checkOutputFiles(others, [...inputPaths(argv), initial, output]);
    }
    let note: string | undefined;
    const problem = await loadProblem(argv, (caveat) => (note = caveat));
    // Part of reading: once the solve has begun, the time limit and Ctrl-C must hold.
    const instance = compile(problem);
    if (report !== undefined) {
      const { checkReportPath } = await import('../report/report-path.js');
      checkReportPath(report, instance.n);
    }
    if (argv.json && note !== undefined) warn(note);
    if (output === undefined) return new ResultOutput(argv, problem, instance, note, undefined);

    const { checkResultPath, formatResult } = await import('../formats/result-files.js');
    const { ResultSaver } = await import('../files/result-saver.js');
    checkResultPath(output, problem);
    const format = (result: Result): string => formatResult(result, output, problem);
    const saver = await ResultSaver.open(output, problem, { format, onWarning: warn });
    return new ResultOutput(argv, problem, instance, note, saver);
  }

  async finish(result: Result, history: Progress[]): Promise<void> {
    const { argv, problem, note } = this;
    result.warnings?.forEach(warn);
    const fault = result.proof?.fault;
    if (fault !== undefined) {
      log(`mstc: internal error, please report it: the result could not be proved: ${fault}`);
      process.exitCode = EXIT_INTERNAL_ERROR;
    }
    let savedTo: string | undefined;
    try {
      await this.saver?.finish(result);
      savedTo = argv.output;
    } finally {
      // A full disk must not cost the user the result.
      if (argv.json) printJson(result);
      else printLines(formatSummary(result, { note, savedTo }));
      if (argv.stats && !argv.json) printLines(['', ...formatStatistics(result)]);
    }
    if (argv.report === undefined) return;
    const { writeAtomically } = await import('../files/write.js');
    const { solveReport } = await import('../report/solve-page.js');
    const name = basename(argv.file);
    await writeAtomically(
      argv.report,
      solveReport(argv.report, { name, problem, result, history, note }),
    );
  }
}
