import { parseResult } from '../formats/result-files.js';
import { type ReadOptions, readSource } from './read.js';
import { InputError } from '../problem/input-error.js';
import type { Problem, TreeInput } from '../problem/types.js';
import { type Verification, verify } from '../problem/verify.js';

type TreeFileOptions = Pick<ReadOptions, 'encoding' | 'decimal' | 'onWarning'>;

export interface TreeFile {
  name: string;
  tree: TreeInput;
  verification: Verification;
}

/** Reads a saved tree and checks it. Throws InputError only if the file holds no such thing. */
export async function loadTree(
  path: string,
  problem: Problem,
  { encoding, decimal, onWarning }: TreeFileOptions = {},
): Promise<TreeFile> {
  const source = await readSource(path, { encoding, onWarning });
  const tree = parseResult(source, problem, { decimal, onWarning });
  try {
    return { name: source.name, tree, verification: verify(problem, tree) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, source.name) : error;
  }
}

/** The tree to start from, if there is one. Throws an InputError unless it is valid. */
export async function loadInitialTree(
  path: string | undefined,
  problem: Problem,
  options?: TreeFileOptions,
): Promise<TreeInput | undefined> {
  if (path === undefined) return undefined;
  const { name, tree, verification } = await loadTree(path, problem, options);
  if (verification.valid) return tree;
  const [first, ...others] = verification.violations;
  const rest = others.length > 0 ? ' (mstc verify lists the other faults)' : '';
  throw new InputError(`not a valid initial tree: ${first}${rest}`, name);
}
