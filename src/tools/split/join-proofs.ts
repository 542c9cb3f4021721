// Joins the parts' fragments into one proof, and proves what they leave uncovered.

import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { writeProof } from '../../files/write-proof.js';
import { InputError } from '../../problem/input-error.js';
import type { ProofOutcome, Result } from '../../problem/types.js';
import { type Cube, END_OF_PROOF } from '../../prover/claim.js';
import type { Run } from '../../solver/run.js';
import { proveOnThreads } from '../../threads/proof-threads.js';
import type { Found, Piece } from './coverage.js';
import type { MergeOptions } from './options.js';

export interface Fragment {
  path: string;
  cubes: Cube[];
}

/** The fragments that can be joined. Warns of each part that has none. */
export async function fragmentsOf(pieces: readonly Piece[], run: Run): Promise<Fragment[]> {
  const fragments: Fragment[] = [];
  const tree: Branch = {};
  for (const { path, file } of pieces) {
    const fragment = file && (await fragmentOf(file));
    if (fragment && fragment.cubes.every((cube) => addPath(tree, cube))) fragments.push(fragment);
    else run.warn(`${path} has no proof of its own, so its share is proved here`);
  }
  return fragments;
}

async function fragmentOf({ path: checkpoint, proof, cubes }: Found): Promise<Fragment | null> {
  if (proof === undefined) return null;
  const path = resolve(dirname(checkpoint), proof.path);
  const stats = await stat(path).catch(() => null);
  return stats?.size === proof.bytes ? { path, cubes } : null;
}

/** A leaf, or a branch on an edge with its sides: in, and out. */
interface Branch {
  isLeaf?: boolean;
  edge?: number;
  sides?: [Branch, Branch];
}

/** Returns false if the cube is no new leaf of the tree, as after a search that a dead thread restarted. */
function addPath(branch: Branch, cube: Cube): boolean {
  for (const literal of cube) {
    const edge = literal < 0 ? ~literal : literal;
    if (branch.isLeaf || (branch.edge ??= edge) !== edge) return false;
    branch = (branch.sides ??= [{}, {}])[Number(literal < 0)];
  }
  if (branch.isLeaf || branch.edge !== undefined) return false;
  return (branch.isLeaf = true);
}

export function joinProofs(
  path: string,
  run: Run,
  result: Result,
  fragments: readonly Fragment[],
  { threads, timeLimit, signal }: MergeOptions,
): Promise<ProofOutcome> {
  const joined = { cubes: fragments.flatMap(({ cubes }) => cubes) };
  return writeProof(path, async (write) => {
    const options = { threads, timeLimit, signal, joined, onProof: write };
    const outcome = await proveOnThreads(run.instance, run.claim(result), options);
    for (const fragment of fragments) {
      for await (const piece of piecesOf(fragment.path)) await write(piece);
    }
    await write(END_OF_PROOF);
    return outcome;
  });
}

async function* piecesOf(path: string): AsyncGenerator<Uint8Array> {
  const file = createReadStream(path);
  try {
    yield* /\.gz$/i.test(path) ? pipeline(file, createGunzip(), () => {}) : file;
  } catch (error) {
    throw new InputError(`cannot be read: ${(error as Error).message}`, path);
  }
}
