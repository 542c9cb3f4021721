import type { Instance } from '../../problem/instance.js';
import type { EngineName } from './engines.js';
import { hasHighs } from './highs.js';
import { findProgram } from './native.js';
import type { SolvedModel } from './solve-milp.js';

/** Beyond these sizes, as `problemSize` counts them, an engine seldom finishes in a minute. */
const MAX_PROBLEM_SIZE = { highs: 7000, scip: 7000, yalps: 700 } as const;

/** The paper's relaxation is weak: beyond these, the directed model is solved in its place. */
const MAX_PAPER_MODEL = {
  highs: { nodes: 10, edges: 30 },
  scip: { nodes: 10, edges: 30 },
  yalps: { nodes: 7, edges: 15 },
} as const;

/** In the order of preference. */
export const ENGINE_NAMES: readonly EngineName[] = ['highs', 'scip', 'yalps'];

export interface MilpPlan {
  solver: EngineName;
  /** The path of the native program; absent if the solver is an npm package. */
  program?: string;
  model: SolvedModel;
}

export function isInstalled(solver: EngineName): boolean {
  if (solver === 'yalps' || findProgram(solver) !== undefined) return true;
  return solver === 'highs' && hasHighs();
}

/** How to solve a problem independently; null if it is too large and no solver was asked for. */
export function planMilp(instance: Instance, wanted: Partial<MilpPlan>): MilpPlan | null {
  const solver = wanted.solver ?? ENGINE_NAMES.find(isInstalled)!;
  if (wanted.solver === undefined && problemSize(instance) > MAX_PROBLEM_SIZE[solver]) return null;
  const { nodes, edges } = MAX_PAPER_MODEL[solver];
  const suitsPaper = instance.n <= nodes && instance.m <= edges;
  const program = solver === 'yalps' ? undefined : findProgram(solver);
  const model = wanted.model ?? (suitsPaper ? 'paper' : 'cuts');
  return program === undefined ? { solver, model } : { solver, program, model };
}

/** About the number of rows of the directed model. */
function problemSize({ n, m, pairs, rules, limits }: Instance): number {
  let size = n + m + pairs.length / 2 + limits.length;
  for (const { first, second } of rules) size += first.length + (second?.length ?? 0);
  return size;
}
