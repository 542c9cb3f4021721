import { defineCommand } from '../command.js';
import { JSON_FLAG, QUIET_FLAG, SOLVER_FLAGS, textFlag } from '../options.js';
import { inputPaths, loadProblem, withProblemInput } from '../problem-input.js';
import { abortOnSignals } from '../signals.js';
import { EXIT_CHECK_FAILED, log, printJson, printLines, warn } from '../terminal.js';

const TRACE_COLUMNS = ['method', 'iteration', 'seconds', 'value'];

export const boundsCommand = defineCommand({
  command: 'bounds <file>',
  describe: 'Profile each lower bound and heuristic: its value, gap and time',
  builder: (yargs) =>
    withProblemInput(yargs).options({
      'time-limit': { ...SOLVER_FLAGS['time-limit'], describe: 'Seconds for each method' },
      seed: SOLVER_FLAGS.seed,
      methods: textFlag('Only these methods, with commas, such as pairs,cliques,repair'),
      trace: textFlag('Also save each value against iteration and time, as CSV'),
      report: textFlag('Also plot the trace: a page (.html) or a picture (.svg)'),
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { basename } = await import('node:path');
    const { publishedFigures } = await import('../../tools/published/lookup.js');
    const { checkOutputFiles, writeAtomically } = await import('../../files/write.js');
    const { boundsNotes, boundsTables } = await import('../../tools/bounds/tables.js');
    const { checkMethods, profileSteps } = await import('../../tools/bounds/profile.js');
    const { studyBounds } = await import('../../tools/bounds/study.js');
    const { tableLines } = await import('../../report/plain-table.js');
    const { checkReportPath } = await import('../../report/report-path.js');
    const { runInSlices } = await import('../../tools/explain/slices.js');

    const { timeLimit, seed, trace, report } = argv;
    if (report !== undefined) checkReportPath(report);
    await checkOutputFiles([trace, report], inputPaths(argv));
    const methods = argv.methods?.split(',').map((method) => method.trim());
    checkMethods(methods ?? []);
    const problem = await loadProblem(argv);
    const signal = abortOnSignals();
    if (!argv.quiet) log('Running each method in turn; Ctrl-C prints what there is so far.');
    const profile = await runInSlices(
      profileSteps(problem, { timeLimit, seed, methods }, () => signal.aborted),
    );
    if (signal.aborted)
      warn('interrupted: a method was cut short, and those after it are left out');
    const study = studyBounds(profile, publishedFigures(problem));

    const tables = boundsTables(study).flatMap((table) => [...tableLines(table), '']);
    if (argv.json) printJson({ ...study, trace: undefined });
    else printLines([...tables, ...boundsNotes(study)]);
    if (trace !== undefined) {
      const { csvText } = await import('../../report/csv.js');
      await writeAtomically(trace, csvText(TRACE_COLUMNS, study.trace));
    }
    if (report !== undefined) {
      const { boundsReport } = await import('../../tools/bounds/page.js');
      await writeAtomically(report, boundsReport(report, basename(argv.file), study));
    }
    if (study.contradictions.length > 0) process.exitCode = EXIT_CHECK_FAILED;
  },
});
