import { withCrossings } from '../geometry/crossings.js';
import { compile } from '../problem/compile.js';
import type { Instance } from '../problem/instance.js';
import { withMaxDegree } from '../problem/max-degree.js';
import type { Problem } from '../problem/types.js';

/** The options that add constraints to a problem. */
export interface ConstraintOptions {
  /** Edges whose straight lines cross, touch or overlap are in conflict. */
  forbidCrossings?: boolean;
  /** At most this many tree edges meet at a node that has no `maxDegree` of its own. */
  maxDegree?: number;
}

/** The problem with what the options add to it. Its crossings are not in `conflicts`. */
export function constrained(problem: Problem, options: ConstraintOptions): Problem {
  const { forbidCrossings, maxDegree } = options;
  if (maxDegree !== undefined) problem = withMaxDegree(problem, compile(problem), maxDegree);
  return forbidCrossings ? withCrossings(problem).problem : problem;
}

/** Validates and numbers a problem, with what the options add to it. */
export function instanceOf(problem: Problem, options: ConstraintOptions): Instance {
  return compile(constrained(problem, options));
}
