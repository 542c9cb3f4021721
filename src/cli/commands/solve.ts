import { basename } from 'node:path';
import type { Progress } from '../../solver/options.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, QUIET_FLAG, SOLVER_FLAGS, solverOptions, textFlag } from '../options.js';
import { inputPaths, loadProblem, withProblemInput } from '../problem-input.js';
import { ProgressLog } from '../progress-log.js';
import { abortOnSignals } from '../signals.js';
import { formatStatistics, formatSummary } from '../summary.js';
import { log, printJson, printLines, warn } from '../terminal.js';

export const solveCommand = defineCommand({
  command: 'solve <file>',
  describe: 'Find the cheapest conflict-free tree, with a proven lower bound',
  builder: (yargs) =>
    withProblemInput(yargs)
      .options(SOLVER_FLAGS)
      .option('initial', textFlag('Start from the tree in this file'))
      .group([...Object.keys(SOLVER_FLAGS), 'initial'], 'Solving:')
      .option('output', textFlag('Also save the result: .json, or the tree as .csv or .geojson'))
      .option('report', textFlag('Also write a self-contained page that draws the tree'))
      .option('stats', { type: 'boolean', describe: 'Also print what each technique cost and did' })
      .option('json', JSON_FLAG)
      .option('quiet', QUIET_FLAG),
  handler: async (argv) => {
    const { checkResultPath, formatResult } = await import('../../formats/result-files.js');
    const { checkOneStandardInput } = await import('../../files/read.js');
    const files = await import('../../files/write.js');
    const { solveOnThreads } = await import('../../threads/solve-on-threads.js');
    const { compile } = await import('../../problem/compile.js');
    const { loadInitialTree } = await import('../../files/read-tree.js');
    const { output, report } = argv;

    checkOneStandardInput([...inputPaths(argv), argv.initial]);
    // The --initial file may be replaced: the new tree is at least as good.
    if (output !== undefined) await files.checkWritable(output, inputPaths(argv));
    if (report !== undefined) {
      await files.checkOutputFiles([report], [...inputPaths(argv), argv.initial, output]);
    }
    let note: string | undefined;
    const problem = await loadProblem(argv, (caveat) => (note = caveat));
    if (argv.json && note !== undefined) warn(note);
    if (output !== undefined) checkResultPath(output, problem);
    const initial = await loadInitialTree(argv.initial, problem, { ...argv, onWarning: warn });
    // Part of reading: from here on, the time limit and Ctrl-C must hold.
    const instance = compile(problem);

    const signal = abortOnSignals();
    const progressLog = argv.quiet ? undefined : new ProgressLog(log);
    progressLog?.start(problem);
    const history: Progress[] = [];
    const options = {
      ...solverOptions(argv),
      initial,
      signal,
      onProgress: (progress: Progress): void => {
        progressLog?.update(progress);
        if (report !== undefined) history.push(progress);
      },
    };
    const result = await solveOnThreads(problem, options, { instance, callerSearches: true });
    progressLog?.finish(result);
    result.warnings?.forEach(warn);

    let savedTo: string | undefined;
    try {
      if (output !== undefined) {
        await files.writeAtomically(output, formatResult(result, output, problem));
        savedTo = output;
      }
    } finally {
      // A full disk must not cost the user the result.
      if (argv.json) printJson(result);
      else printLines(formatSummary(result, { note, savedTo }));
      if (argv.stats && !argv.json) printLines(['', ...formatStatistics(result)]);
    }
    if (report !== undefined) {
      const { solvePage } = await import('../../report/solve-page.js');
      const name = basename(argv.file);
      await files.writeAtomically(report, solvePage({ name, problem, result, history, note }));
    }
  },
});
