/** A node's name or an edge's id. A number and its text (1 and "1") are the same name. */
export type Name = string | number;

export interface ProblemNode {
  id: Name;
  x?: number;
  y?: number;
  lat?: number;
  lon?: number;
  /** At most this many tree edges meet here. */
  maxDegree?: number;
}

export interface ProblemEdge {
  /** Defaults to the edge's position, from 0. */
  id?: Name;
  from: Name;
  to: Name;
  cost: number;
  tags?: readonly string[];
  /** The edge must be in the tree. */
  required?: boolean;
}

/**
 * At most one of the listed edges may be used; or, with `between`, no edge of one tag together
 * with an edge of the other. With a `penalty`, each such pair is allowed at that price. With
 * `atMost`, and no penalty, that many of the listed edges may be used.
 */
export type Conflict =
  | readonly Name[]
  | { edges: readonly Name[]; penalty?: number; atMost?: number }
  | { between: readonly string[]; penalty?: number };

export interface Problem {
  /** Names, nodes with coordinates, or a count n for nodes 0 to n − 1. Default: the edges' ends. */
  nodes?: number | readonly (Name | ProblemNode)[];
  edges: readonly ProblemEdge[];
  conflicts?: readonly Conflict[];
}

export interface TreeEdge {
  edge: Name;
  from: Name;
  to: Name;
  cost: number;
}

/** A pair of tree edges in a soft conflict, and the price paid for it. */
export interface PaidPenalty {
  edges: [Name, Name];
  penalty: number;
}

/** An edge of a given tree. Without `edge`, the cheapest edge between `from` and `to` is meant. */
export type TreeEntry = Name | Partial<TreeEdge>;

/** A tree from outside: a result, or just its edges. */
export type TreeInput =
  | readonly TreeEntry[]
  | { tree: readonly TreeEntry[] | null; cost?: number | null; lowerBound?: number | null };

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export type StopReason = 'finished' | 'time-limit' | 'node-limit' | 'gap' | 'interrupted';

export interface Result {
  version: 1;
  status: Status;
  stopReason: StopReason;
  /** Why there is no tree, when the status is `infeasible`. */
  reason?: string;
  /** The tree's edges and penalties together. */
  cost: number | null;
  /** Holds for every tree of the problem; null when the status is `infeasible`. */
  lowerBound: number | null;
  gap: number | null;
  tree: TreeEdge[] | null;
  /** Present when there is a tree and the problem has soft conflicts. */
  penalties?: PaidPenalty[];
  /** Pairs that are paid for in `cost` but too many to list. */
  penaltiesOmitted?: number;
  /** Events that a user should know of, such as a thread that died. */
  warnings?: string[];
  /** Present if a proof was asked for. */
  proof?: ProofOutcome;
  /** Of the search alone. */
  seconds: number;
  stats: {
    nodes: number;
    threads: number;
    /** Absent only in results that an earlier release saved. */
    techniques?: TechniqueStatistics[];
  };
}

/** What `checkProof` will establish. */
export interface ProofOutcome {
  status: 'optimal' | 'infeasible' | 'bounded';
  lowerBound: number | null;
  seconds: number;
  /** The time ran out or the run was interrupted, so the proof shows less than was claimed. */
  cutShort: boolean;
  /** The claim could not be proved, which is a fault in mstc. */
  fault?: string;
}

/** What a technique cost and did, on all threads together. */
export interface TechniqueStatistics {
  name: string;
  seconds: number;
  /** Better trees. */
  trees: number;
  /** For `fixing`, at every search node; otherwise for the whole problem. */
  fixedEdges: number;
  /** Inequalities added to the Lagrangian relaxation. */
  rows: number;
}
