import type { Instance } from '../../problem/instance.js';
import type { EngineName } from './engines.js';
import type { SolvedModel } from './solve-milp.js';

/** Beyond these sizes, as `problemSize` counts them, an engine seldom finishes in a minute. */
const LARGEST_PROBLEM = { highs: 7000, yalps: 700 } as const;

/** The paper's relaxation is weak: beyond these, the directed model is solved in its place. */
const LARGEST_PAPER_MODEL = {
  highs: { nodes: 10, edges: 30 },
  yalps: { nodes: 7, edges: 15 },
} as const;

export interface MilpPlan {
  solver: EngineName;
  model: SolvedModel;
}

/** How to solve a problem independently; null if it is too large and no solver was asked for. */
export function planMilp(
  instance: Instance,
  wanted: Partial<MilpPlan>,
  hasHighs: boolean,
): MilpPlan | null {
  const solver = wanted.solver ?? (hasHighs ? 'highs' : 'yalps');
  if (wanted.solver === undefined && problemSize(instance) > LARGEST_PROBLEM[solver]) return null;
  const { nodes, edges } = LARGEST_PAPER_MODEL[solver];
  const suitsPaper = instance.n <= nodes && instance.m <= edges;
  return { solver, model: wanted.model ?? (suitsPaper ? 'paper' : 'cuts') };
}

/** About the number of rows of the directed model. */
function problemSize({ n, m, pairs, rules }: Instance): number {
  let size = n + m + pairs.length / 2;
  for (const { first, second } of rules) size += first.length + (second?.length ?? 0);
  return size;
}
