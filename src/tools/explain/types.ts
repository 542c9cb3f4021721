import type { ConstraintOptions } from '../../core/instance-of.js';
import type { Name, Status, StopReason, TreeEdge } from '../../problem/types.js';

export interface ExplainOptions extends ConstraintOptions {
  /** Seconds for the whole explanation. */
  timeLimit?: number;
  seed?: number;
}

interface Placed {
  /** The file and line, such as `conflicts.csv:12`, where they are known. */
  place?: string;
}

/** One of the problem's conflicts, with its `edges` or the tags that it is `between`. */
export interface NamedConflict extends Placed {
  /** In the problem's list of conflicts, from 0. Null for a crossing, which is in no list. */
  position: number | null;
  edges?: Name[];
  between?: string[];
  atMost?: number;
}

export interface NamedLimit extends Placed {
  node: Name;
  maxDegree: number;
}

export interface NamedEdge extends Placed {
  edge: Name;
  from: Name;
  to: Name;
}

/** Why a problem has no tree, and how to get one. All lists are empty if it has a tree. */
export interface Explanation {
  version: 1;
  /** That of the problem as it stands, as `solve` gives it. */
  status: Status;
  stopReason: StopReason;
  reason?: string;
  /** Together with `crossings`, `limits` and `required`, these leave no tree. */
  conflicts: NamedConflict[];
  crossings: NamedConflict[];
  limits: NamedLimit[];
  required: NamedEdge[];
  /** Without any one entry of those four lists, the others would leave a tree. */
  minimal: boolean;
  /** Conflicts and crossings without which there is a tree. */
  waive: NamedConflict[];
  /** No shorter list does it. With no `tree`: no list at all does. */
  fewest: boolean;
  /** A tree that breaks nothing but `waive`. */
  tree: TreeEdge[] | null;
  cost: number | null;
  /** No such tree costs less. */
  cheapest: boolean;
  seconds: number;
}
