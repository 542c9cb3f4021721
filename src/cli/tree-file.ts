import { parseResult } from '../formats/result-files.js';
import { readSource } from '../node/files.js';
import { InputError } from '../problem/input-error.js';
import type { Problem, TreeInput } from '../problem/types.js';
import { type Verification, verify } from '../problem/verify.js';
import { warn } from './terminal.js';

export interface TreeFile {
  name: string;
  tree: TreeInput;
  verification: Verification;
}

/** Reads a saved tree and checks it. Throws InputError only if the file holds no such thing. */
export async function loadTree(
  path: string,
  problem: Problem,
  encoding?: string,
): Promise<TreeFile> {
  const source = await readSource(path, { encoding, onWarning: warn });
  const tree = parseResult(source);
  try {
    return { name: source.name, tree, verification: verify(problem, tree) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, source.name) : error;
  }
}
