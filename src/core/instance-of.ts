import { withCrossingConflicts } from '../geometry/crossings.js';
import { compile } from '../problem/compile.js';
import type { Instance } from '../problem/instance.js';
import type { Problem } from '../problem/types.js';

/** The options that add constraints to a problem. */
export interface ConstraintOptions {
  forbidCrossings?: boolean;
}

/** Validates and numbers a problem, with what the options add to it. */
export function instanceOf(problem: Problem, options: ConstraintOptions): Instance {
  return compile(options.forbidCrossings ? withCrossingConflicts(problem) : problem);
}
