import type { Result } from '../../problem/types.js';
import type { Progress } from '../../solver/options.js';
import { CHECKPOINT_EVERY_OPTION } from '../../threads/options.js';
import type { ProofWatch } from '../../threads/prove-result.js';
import { defineCommand } from '../command.js';
import {
  JSON_FLAG,
  numberFlag,
  QUIET_FLAG,
  RESULT_FLAGS,
  SOLVER_FLAGS,
  solverOptions,
  textFlag,
} from '../options.js';
import { inputPaths, withProblemInput } from '../problem-input.js';
import { ProgressLog } from '../progress-log.js';
import { abortOnSignals } from '../signals.js';
import { log, warn } from '../terminal.js';

const SOLVING_FLAGS = {
  ...SOLVER_FLAGS,
  initial: textFlag('Start from the tree in this file'),
  checkpoint: textFlag('Go on from this file if it exists, and save the search in it'),
  'checkpoint-every': numberFlag('checkpoint-every', CHECKPOINT_EVERY_OPTION),
} as const;

export const solveCommand = defineCommand({
  command: 'solve <file>',
  describe: 'Find the cheapest conflict-free tree, with a proven lower bound',
  builder: (yargs) =>
    withProblemInput(yargs)
      .options(SOLVING_FLAGS)
      .group(Object.keys(SOLVING_FLAGS), 'Solving:')
      .options(RESULT_FLAGS)
      .option('stats', { type: 'boolean', describe: 'Also print what each technique cost and did' })
      .option('json', JSON_FLAG)
      .option('quiet', QUIET_FLAG),
  handler: async (argv) => {
    const { checkOneStandardInput } = await import('../../files/read.js');
    const { solveOnThreads } = await import('../../threads/solve-on-threads.js');
    const { ResultOutput } = await import('../result-output.js');
    const { checkpoint, checkpointEvery, proof } = argv;

    checkOneStandardInput([...inputPaths(argv), argv.initial]);
    const output = await ResultOutput.open(argv, [checkpoint]);
    const { problem, instance } = output;
    const trees = argv.initial === undefined ? undefined : await import('../../files/read-tree.js');
    const initial = await trees?.loadInitialTree(argv.initial, problem, {
      ...argv,
      onWarning: warn,
    });

    const signal = abortOnSignals();
    const progressLog = argv.quiet ? undefined : new ProgressLog(log);
    progressLog?.start(problem);
    const history: Progress[] = [];
    const onProgress = (progress: Progress): void => {
      progressLog?.update(progress);
      if (argv.report !== undefined) history.push(progress);
    };
    const onBetterTree = output.saver?.onBetterTree;
    let searched: Result | undefined;
    const onProving = (result: Result): ProofWatch => {
      searched = result;
      onBetterTree?.(() => result);
      progressLog?.finish(result);
      return { signal: abortOnSignals(), onProgress: progressLog?.startProof() };
    };
    try {
      const result = await solveOnThreads(
        problem,
        { ...solverOptions(argv), initial, checkpoint, checkpointEvery, proof, signal, onProgress },
        { instance, callerSearches: true, onBetterTree, onProving },
      );
      if (searched === undefined) progressLog?.finish(result);
      searched = result;
    } finally {
      // A proof that cannot be saved must not cost the user the result.
      if (searched !== undefined) await output.finish(searched, history);
    }
  },
});
