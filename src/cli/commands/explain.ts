import { basename } from 'node:path';
import { defineCommand } from '../command.js';
import { JSON_FLAG, QUIET_FLAG, SOLVER_FLAGS, textFlag } from '../options.js';
import { inputPaths, loadReading, withProblemInput } from '../problem-input.js';
import { abortOnSignals } from '../signals.js';
import { log, printJson, printLines, warn } from '../terminal.js';

/** Longer lists would push the verdict off the screen; --json and --report have more. */
const MAX_ROWS_SHOWN = 40;
/** After this long, the user is told that it may take longer. */
const PATIENCE_MILLISECONDS = 3000;

export const explainCommand = defineCommand({
  command: 'explain <file>',
  describe: 'Say why there is no tree, and which conflicts to waive to get one',
  builder: (yargs) =>
    withProblemInput(yargs).options({
      'time-limit': SOLVER_FLAGS['time-limit'],
      seed: SOLVER_FLAGS.seed,
      report: textFlag('Also mark both on the network: a page (.html) or a picture (.svg)'),
      json: JSON_FLAG,
      quiet: QUIET_FLAG,
    }),
  handler: async (argv) => {
    const { checkOutputFiles, writeAtomically } = await import('../../files/write.js');
    const { tableLines } = await import('../../report/plain-table.js');
    const { checkReportPath } = await import('../../report/report-path.js');
    const { Explainer } = await import('../../tools/explain/explain.js');
    const { withPlaces } = await import('../../tools/explain/names.js');
    const { explanationText } = await import('../../tools/explain/text.js');
    const { runInSlices } = await import('../../tools/explain/slices.js');

    const { timeLimit, seed, report } = argv;
    await checkOutputFiles([report], inputPaths(argv));
    const reading = await loadReading(argv);
    const { problem, instance, caveat } = reading;
    if (caveat !== undefined) warn(caveat);
    if (report !== undefined) checkReportPath(report, instance.n);

    const signal = abortOnSignals();
    const explainer = new Explainer(problem, { timeLimit, seed });
    const notice = setTimeout(() => {
      if (!argv.quiet) log('Still at work; Ctrl-C prints what is known so far.');
    }, PATIENCE_MILLISECONDS).unref();
    await runInSlices(explainer.steps(() => signal.aborted));
    clearTimeout(notice);
    const explanation = withPlaces(explainer.result(), reading);

    const parts = explanationText(explanation, instance, MAX_ROWS_SHOWN);
    if (argv.json) printJson(explanation);
    else
      printLines(
        parts.flatMap((part) => (typeof part === 'string' ? part : ['', ...tableLines(part)])),
      );
    if (report !== undefined) {
      const { explainReport } = await import('../../tools/explain/page.js');
      const story = { name: basename(argv.file), problem, instance, explanation };
      await writeAtomically(report, explainReport(report, story));
    }
  },
});
