import type { SavedLeaf } from '../bounds/quadratic/leaf.js';
import { quadraticBound, quadraticBoundFits } from '../bounds/quadratic/quadratic-bound.js';
import { ScaledCosts, type TangentOrigin } from '../bounds/quadratic/scaled-costs.js';
import { Board } from '../core/board.js';
import type { Memory } from '../core/memory.js';
import type { Steps } from '../core/steps.js';
import { Random } from '../graph/random.js';
import type { Reduction } from '../presolve/reduce.js';

/** The leaves of the quadratic bound, on a model that is the proof's but for fixed edges. */
export interface QuadraticLeaves {
  reduction: Reduction;
  leaves: SavedLeaf[];
}

/** What it takes to write a leaf's bound. Its edges are by the reduced model's numbers. */
export interface Certificate extends TangentOrigin {
  originalEdge: Int32Array;
  /** The cost that is 1 for the multipliers, the diagonal and the lift. */
  unit: number;
  /** For each core edge, by how much the tangent's slope passes its cost. */
  lift: Float64Array;
}

/** A bound this far beyond the cutoff survives the rounding of its certificate. */
const MARGIN = 0.05;

/** Runs the bound until it passes the cutoff. It gets none itself, as its fixings are not written. */
export function* raiseLeaves(
  reduction: Reduction,
  cutoff: number,
  isStopped: () => boolean,
): Steps<QuadraticLeaves> {
  const { model } = reduction;
  const memory: Memory<SavedLeaf[]> = {};
  let bound = -Infinity;
  const observe = (better: number): void => void (bound = better);
  if (quadraticBoundFits(model)) {
    for (const ticks of quadraticBound(new Board(model), new Random(0), observe, memory)) {
      if (bound > cutoff + MARGIN || isStopped()) break;
      yield ticks;
    }
  }
  return { reduction, leaves: memory.save?.() ?? [] };
}

/** The leaves that have a certificate, by their paths. `gridUnit` is in the costs of their model. */
export function certificatesOf(
  { reduction, leaves }: QuadraticLeaves,
  gridUnit: number,
): Map<number[], Certificate> {
  const { model, originalEdge } = reduction;
  const certificates = new Map<number[], Certificate>();
  if (leaves.length === 0) return certificates;
  const costs = new ScaledCosts(model);
  for (const { path, tangent } of leaves) {
    if (tangent?.origin === undefined) continue;
    const { origin, slope } = tangent;
    const lift = Float64Array.from(origin.core, (e) => slope[e] - costs.cost[e]);
    certificates.set(
      path.map((literal) => (literal >= 0 ? originalEdge[literal] : ~originalEdge[~literal])),
      { ...origin, originalEdge, unit: costs.unit / gridUnit, lift },
    );
  }
  return certificates;
}
