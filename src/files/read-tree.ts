import { decodeText, isZip } from '../formats/decode.js';
import { type ReadOptions, readNamedBytes } from './read.js';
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
  const { parseResult, readResultWorkbook } = await import('../formats/read-result.js');
  const { parseSolution } = await import('../milp/read-solution.js');
  const { name, bytes } = await readNamedBytes(path);
  const options = { decimal, onWarning };
  let tree: TreeInput;
  if (isZip(bytes)) tree = await readResultWorkbook({ name, bytes }, problem, options);
  else {
    const source = { name, text: decodeText(bytes, name, encoding, onWarning) };
    tree = parseSolution(source, problem) ?? parseResult(source, problem, options);
  }
  try {
    return { name, tree, verification: verify(problem, tree) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, name) : error;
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
