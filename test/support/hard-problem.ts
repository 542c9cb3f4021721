import { generateProblem } from '../../src/generate/generate.js';

/** Has trees that are easy to find, and is far too hard to be proved optimal during a test. */
export function hardProblem() {
  return generateProblem({ nodes: 100, edges: 990, conflicts: 15_000, seed: 1 });
}
