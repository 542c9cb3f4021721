// The options of `split` and `merge`. The command loads this at every start, so it imports little.

import type { ConstraintOptions } from '../../core/instance-of.js';
import type { NumberOption } from '../../problem/options.js';
import type { SolveAsyncOptions } from '../../threads/options.js';

export const DEFAULT_SPLIT_SECONDS = 5;

export const PARTS_OPTION: NumberOption = {
  help: 'The most parts to make',
  least: 1,
  // Each part lists all the others.
  most: 10_000,
  whole: true,
};

export interface SplitOptions extends Omit<
  SolveAsyncOptions,
  'checkpointEvery' | 'proof' | 'onProof'
> {
  parts: number;
  /** The folder for the parts. */
  into: string;
  /** The path of a saved search, or of a part, to split. It is left as it is. */
  checkpoint?: string;
}

export interface MergeOptions
  extends ConstraintOptions, Pick<SolveAsyncOptions, 'threads' | 'timeLimit' | 'signal'> {
  /** The path of a proof to write. It takes in the parts' own, and proves the rest. */
  proof?: string;
}
