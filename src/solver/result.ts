import { hasSoftConflicts, type Instance } from '../problem/instance.js';
import type { Result, StopReason } from '../problem/types.js';
import { verifyEdges } from '../problem/verify.js';

/** How a run ended. */
export interface Outcome {
  /** By the instance's numbers. */
  tree: Int32Array | null;
  /** No better tree exists or, without a tree, none at all. */
  closed: boolean;
  lowerBound: number | null;
  /** Used if there is proved to be no tree. */
  reason: string;
  stopReason: StopReason;
  warnings: string[];
  stats: Result['stats'];
  /** Read last, so that it includes the check of the tree. */
  seconds: () => number;
}

/** Null where it has no value: without a tree, or for a tree of cost 0 that is not proved best. */
export function relativeGap(cost: number | null, lowerBound: number | null): number | null {
  if (cost === null || lowerBound === null) return null;
  if (lowerBound >= cost) return 0;
  return cost === 0 ? null : (cost - lowerBound) / Math.abs(cost);
}

/** The result in the user's names. No tree leaves the solver without passing the checker. */
export function buildResult(instance: Instance, outcome: Outcome): Result {
  const { closed, stopReason, warnings, stats } = outcome;
  const findings =
    outcome.tree === null ? withoutTree(outcome) : withTree(instance, outcome.tree, outcome);
  const [open, proved] =
    outcome.tree === null
      ? (['unknown', 'infeasible'] as const)
      : (['feasible', 'optimal'] as const);
  return {
    version: 1,
    status: closed ? proved : open,
    stopReason,
    ...findings,
    ...(warnings.length > 0 && { warnings }),
    seconds: outcome.seconds(),
    stats,
  };
}

type Findings = Omit<Result, 'version' | 'status' | 'stopReason' | 'seconds' | 'stats'>;

function withoutTree({ closed, reason, lowerBound }: Outcome): Findings {
  return { ...(closed && { reason }), cost: null, lowerBound, gap: null, tree: null };
}

function withTree(instance: Instance, tree: Int32Array, outcome: Outcome): Findings {
  const edges = Array.from(tree.slice().sort());
  const { cost, violations, penalties, penaltiesOmitted } = verifyEdges(instance, edges);
  if (cost === null) throw new Error(`the solver's tree is not valid: ${violations[0]}`);
  const lowerBound = outcome.closed ? cost : Math.min(outcome.lowerBound!, cost);
  const nodes = instance.nodeIndex.names;
  return {
    cost,
    lowerBound,
    gap: relativeGap(cost, lowerBound),
    tree: edges.map((e) => ({
      edge: instance.edgeIndex.names[e],
      from: nodes[instance.from[e]],
      to: nodes[instance.to[e]],
      cost: instance.cost[e],
    })),
    ...(hasSoftConflicts(instance) && { penalties }),
    ...(penaltiesOmitted > 0 && { penaltiesOmitted }),
  };
}
