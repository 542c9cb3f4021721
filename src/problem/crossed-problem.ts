import type { Problem } from './types.js';

/**
 * A problem with its crossings apart from the user's conflicts. There can be millions, and as
 * lists they would take ten times the memory. `compile` adds them to the hard pairs.
 */
export interface CrossedProblem extends Problem {
  /** Flat: the edges at positions 2i and 2i + 1 cross. */
  crossings?: Int32Array;
}

/** A user's own key of this name is no typed array, and is passed over like any other. */
export function crossingsOf({ crossings }: CrossedProblem): Int32Array | undefined {
  return ArrayBuffer.isView(crossings) ? crossings : undefined;
}

/** The crossings, each as a conflict. */
export function* crossingConflicts(problem: CrossedProblem): Generator<(string | number)[]> {
  const pairs = crossingsOf(problem) ?? [];
  const idOf = (e: number): string | number => problem.edges[e].id ?? e;
  for (let i = 0; i < pairs.length; i += 2) yield [idOf(pairs[i]), idOf(pairs[i + 1])];
}

/** The problem as plain data, with its crossings after its own conflicts. */
export function listCrossings(problem: CrossedProblem): Problem {
  if (crossingsOf(problem) === undefined) return problem;
  const conflicts = [...(problem.conflicts ?? []), ...crossingConflicts(problem)];
  const listed: CrossedProblem = { ...problem, conflicts };
  delete listed.crossings;
  return listed;
}
