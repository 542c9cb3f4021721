import type { QuadraticLeaves } from './quadratic-leaves.js';

/** What a search has found, and a proof is to show. Plain data, in the instance's edges. */
export interface Claim {
  tree: ArrayLike<number> | null;
  /** As in a result: null if there is no tree at all. */
  lowerBound: number | null;
  /** The tree is optimal or, without one, there is none. */
  closed: boolean;
  /** How long the search took. */
  seconds: number;
  /** The technique that last raised the bound, which is then the one to prove it with. */
  boundBy?: string;
  /** Where the quadratic bound had come to, which spares the proof a run of its own. */
  quadratic?: QuadraticLeaves;
}

/** A path in a tree of branches on edges: e for an edge in, and ~e for an edge out. */
export type Cube = readonly number[];

export interface ProofOptions {
  /** That of the search, in seconds. */
  timeLimit?: number;
  /** Write only the fragments that prove the claim on these cubes. */
  part?: { cubes: readonly Cube[] };
  /** Leave these cubes to their fragments, which the caller appends, and then END_OF_PROOF. */
  joined?: { cubes: readonly Cube[] };
}

export const END_OF_PROOF = 'end\n';
