// What a set of checkpoints shows about the whole search. A split's parts cover what was split, so
// its bound is the least of theirs; and where several accounts cover one part, the best one counts.

import { dirname, join } from 'node:path';
import type { Checkpoint, Split } from '../../files/checkpoint-file.js';

export type Found = Pick<
  Checkpoint,
  'tree' | 'bound' | 'ownBound' | 'nodes' | 'splits' | 'cubes' | 'proof'
> & {
  path: string;
};

/** A part that has no further split, or whose own file has come further than that. */
export interface Piece {
  path: string;
  bound: number;
  /** Null if it is missing, and counts with its bound at the split. */
  file: Found | null;
}

export interface Coverage {
  bound: number;
  nodes: number;
  pieces: Piece[];
}

/** `files` is not empty. */
export function coverageOf(files: readonly Found[]): Coverage {
  return bestAccount(files, 0)!;
}

/** The files agree in their first `depth` splits, and in which part of each they stem from. */
function bestAccount(files: readonly Found[], depth: number): Coverage | undefined {
  const deeper = files.filter(({ splits }) => splits.length > depth);
  const ids = new Set(deeper.map(({ splits }) => splits[depth].id));
  const accounts = [
    ...Array.from(ids, (id) =>
      ofSplit(
        deeper.filter(({ splits }) => splits[depth].id === id),
        depth,
      ),
    ),
    ...files
      .filter(({ splits }) => splits.length === depth)
      .map((file) => ({
        bound: file.ownBound,
        nodes: file.nodes,
        pieces: [{ path: file.path, bound: file.ownBound, file }],
      })),
  ];
  return accounts.reduce<Coverage | undefined>(
    (best, next) => (best === undefined || next.bound > best.bound ? next : best),
    undefined,
  );
}

function ofSplit(files: readonly Found[], depth: number): Coverage {
  const { nodes, parts }: Split = files[0].splits[depth];
  const nearest = files.find(({ splits }) => splits.length === depth + 1) ?? files[0];
  const ofPart = parts.map((): Found[] => []);
  for (const file of files) ofPart[file.splits[depth].index].push(file);
  const accounts = parts.map(({ name, bound }, i): Coverage => {
    const missing = { path: join(dirname(nearest.path), name), bound, file: null };
    return bestAccount(ofPart[i], depth + 1) ?? { bound, nodes: 0, pieces: [missing] };
  });
  return {
    bound: Math.min(...accounts.map(({ bound }) => bound)),
    nodes: accounts.reduce((sum, account) => sum + account.nodes, nodes),
    pieces: accounts.flatMap(({ pieces }) => pieces),
  };
}
