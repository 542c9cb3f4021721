import type { Status } from '../../problem/types.js';

export interface MethodValue {
  method: string;
  /** Null if a heuristic found no tree, or a bound proved that there is none. */
  value: number | null;
  seconds: number;
}

/** A method's best value after some of its work. */
export interface TracePoint {
  method: string;
  iteration: number;
  seconds: number;
  value: number;
}

/** Each bound and heuristic, run by itself on one problem. */
export interface BoundProfile {
  /** `mst`, `pairs`, `cliques`, `root` and, where they suit the problem, `quadratic`, `penalty-bound` and `tag-counts`. */
  lowerBounds: MethodValue[];
  /** `repair` and `local-search`. */
  upperBounds: MethodValue[];
  /** The cost of the best tree that any method found, verified. */
  bestCost: number | null;
  status: Status;
  trace: TracePoint[];
}

export interface ProfileOptions {
  /** Seconds for each method. */
  timeLimit?: number;
  seed?: number;
  /** Run only these methods. */
  methods?: readonly string[];
  forbidCrossings?: boolean;
}
