import { InputError, OptionError, quote } from '../problem/input-error.js';
import { checkNumber, type NumberOption } from '../problem/options.js';
import { resolveOptions, type SolveOptions } from '../solver/options.js';

export const DEFAULT_CHECKPOINT_SECONDS = 60;

export const CHECKPOINT_EVERY_OPTION: NumberOption = {
  help: `Seconds between two saves of the checkpoint (default: ${DEFAULT_CHECKPOINT_SECONDS})`,
  least: 0,
  most: Infinity,
  whole: false,
};

export interface SolveAsyncOptions extends SolveOptions {
  /** Aborting resolves with the result so far, and the stop reason `interrupted`. */
  signal?: AbortSignal;
  /** The path of a file to go on from, if it exists, and to save the search in. */
  checkpoint?: string;
  checkpointEvery?: number;
  /** The path of a file for a proof of the result; gzipped if it ends in `.gz`. */
  proof?: string;
}

/** Checks the options, and gives those that `solve` takes too. */
export function checkAsyncOptions(options: SolveAsyncOptions): SolveOptions {
  if (typeof options !== 'object' || options === null) resolveOptions(options);
  const { checkpoint, checkpointEvery, proof, ...common } = options;
  resolveOptions(common);
  if (options.signal !== undefined && typeof options.signal?.aborted !== 'boolean') {
    throw new InputError('must be an AbortSignal', 'signal');
  }
  for (const [name, path] of Object.entries({ checkpoint, proof })) {
    if (path === undefined || typeof path === 'string') continue;
    throw new OptionError(`must be the path of a file, not ${quote(path)}`, name);
  }
  if (checkpointEvery !== undefined) {
    checkNumber(checkpointEvery, CHECKPOINT_EVERY_OPTION, 'checkpointEvery');
    if (checkpoint === undefined)
      throw new OptionError('goes with `checkpoint`', 'checkpointEvery');
  }
  return common;
}
