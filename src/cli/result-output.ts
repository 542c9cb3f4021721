// What `solve` and `merge` share: they read a problem, and print and save a result.

import { basename } from 'node:path';
import type { ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import type { ResultSaver } from '../files/result-saver.js';
import type { Reading } from '../formats/reading.js';
import type { Instance } from '../problem/instance.js';
import type { Problem, Result } from '../problem/types.js';
import type { Progress } from '../solver/options.js';
import type { RESULT_FLAGS } from './options.js';
import { inputPaths, loadReading, type ProblemArguments } from './problem-input.js';
import { formatStatistics, formatSummary } from './summary.js';
import { EXIT_INTERNAL_ERROR, log, printJson, printLines, warn } from './terminal.js';

type ResultArguments = ProblemArguments &
  ArgumentsCamelCase<InferredOptionTypes<typeof RESULT_FLAGS>> & {
    initial?: string;
    stats?: boolean;
    json?: boolean;
  };

export class ResultOutput {
  readonly problem: Problem;
  readonly instance: Instance;

  private constructor(
    private readonly argv: ResultArguments,
    private readonly reading: Reading,
    readonly saver: ResultSaver | undefined,
  ) {
    this.problem = reading.problem;
    this.instance = reading.instance;
  }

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
    // The summary has the caveat about generated links; JSON has no place for it.
    const reading = await loadReading(argv, argv.json ? warn : () => {});
    const { problem, instance } = reading;
    if (report !== undefined) {
      const { checkReportPath } = await import('../report/report-path.js');
      checkReportPath(report, instance.n);
    }
    if (output === undefined) {
      if (argv.keepColumns) warn('there is no `output`, so `keepColumns` is not used');
      return new ResultOutput(argv, reading, undefined);
    }

    const { resultWriter } = await import('../formats/result-files.js');
    const { ResultSaver } = await import('../files/result-saver.js');
    const format = await resultWriter(output, reading, { keepColumns: argv.keepColumns });
    const saver = await ResultSaver.open(output, problem, { format, onWarning: warn });
    return new ResultOutput(argv, reading, saver);
  }

  async finish(result: Result, history: Progress[]): Promise<void> {
    const { argv, problem } = this;
    const { summary: read, caveat: note } = this.reading;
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
      else printLines(formatSummary(result, { read, note, savedTo }));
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
