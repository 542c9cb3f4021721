import { dirname, resolve } from 'node:path';
import { toUserBound } from '../../core/cost-units.js';
import { instanceOf } from '../../core/instance-of.js';
import { readCheckpoint } from '../../files/checkpoint-file.js';
import { checkOutputFiles } from '../../files/write.js';
import { InputError, quote } from '../../problem/input-error.js';
import { checkOptions } from '../../problem/options.js';
import type { Problem, Result } from '../../problem/types.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { Run } from '../../solver/run.js';
import { type Identity, identityOf } from '../../threads/resumption.js';
import { coverageOf, type Found } from './coverage.js';
import { checkpointsIn } from './folder.js';
import type { MergeOptions } from './options.js';

export interface MergeResult extends Result {
  /** The parts that must still be solved, or split again, for the search to end. */
  partsLeft: { path: string; missing: boolean; lowerBound: number }[];
}

/** The result of all the parts in a folder and its subfolders. `warnings` names what is left to do. */
export async function merge(
  problem: Problem,
  folder: string,
  options: MergeOptions = {},
): Promise<MergeResult> {
  const { threads, timeLimit } = NUMBER_OPTIONS;
  checkOptions(options, { threads, timeLimit }, [
    'forbidCrossings',
    'maxDegree',
    'proof',
    'signal',
  ]);
  if (typeof folder !== 'string')
    throw new InputError(`expected the path of a folder, not ${quote(folder)}`);
  const instance = instanceOf(problem, options);
  const { files, faults } = await readParts(folder, identityOf(instance));
  const { bound, nodes, pieces } = coverageOf(files);
  const inputs = files.flatMap(({ path, proof }) => [
    path,
    proof && resolve(dirname(path), proof.path),
  ]);
  await checkOutputFiles([options.proof], inputs);
  const resumption = {
    trees: [...new Map(files.flatMap(({ tree }) => (tree ? [[tree.join(), tree]] : []))).values()],
    bound: files.reduce((best, file) => Math.max(best, file.bound), bound),
    nodes,
    outsideBound: Infinity,
  };
  const run = new Run(problem, {}, { instance, resumption });
  for (const fault of faults) run.warn(`${fault.message}, and does not count`);

  const { board, units } = run;
  const partsLeft: MergeResult['partsLeft'] = [];
  for (const { path, bound, file } of pieces) {
    const isDone = board.closed || bound === Infinity || bound > board.cutoff;
    if (isDone) {
      if (file === null) run.warn(`${path} is missing, but can hold no better tree`);
      continue;
    }
    const least = Math.max(board.bound, board.model.wholeCosts ? Math.ceil(bound) : bound);
    const lowerBound = toUserBound(units, least);
    run.warn(
      `${path} is ${file === null ? 'missing' : 'unfinished'}, and counts with the bound ${lowerBound}`,
    );
    partsLeft.push({ path, missing: file === null, lowerBound });
  }
  if (options.proof === undefined) return { ...run.result('interrupted'), partsLeft };
  const { fragmentsOf, joinProofs } = await import('./join-proofs.js');
  const fragments = await fragmentsOf(pieces, run);
  const result = run.result('interrupted');
  return {
    ...result,
    partsLeft,
    proof: await joinProofs(options.proof, run, result, fragments, options),
  };
}

/** A file that cannot be used is as good as missing, unless there is no other. */
async function readParts(
  folder: string,
  identity: Identity,
): Promise<{ files: Found[]; faults: InputError[] }> {
  const files: Found[] = [];
  const faults: InputError[] = [];
  for (const path of await checkpointsIn(folder, true)) {
    try {
      const { tree, bound, ownBound, nodes, splits, cubes, proof } = await readCheckpoint(
        path,
        identity,
      );
      files.push({ path, tree, bound, ownBound, nodes, splits, cubes, proof });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  if (files.length === 0) throw faults[0] ?? new InputError('holds no .checkpoint file', folder);
  return { files, faults };
}
