import type { Steps } from '../../core/steps.js';
import { range } from '../../graph/lists.js';
import type { Instance } from '../../problem/instance.js';
import { Run } from '../../solver/run.js';
import type { Constraint } from './constraints.js';
import { contractedProblem } from './contracted-problem.js';
import { greedyTree } from './greedy-tree.js';
import { advance, treeOf } from './work.js';

/** A local cause shows within a few rounds; otherwise more of them only delay the whole solve. */
const MAX_ROUNDS = 8;
/** A part of the constraints can be far harder to decide than all, so it gets little work. */
const MAX_ROUND_TICKS = 5e6;
/** Past this many obstacles at once, the cause is not local. */
const MAX_OBSTACLES = 150;
const GREEDY_TICKS_PER_ENTRY = 100;

/** A tree; or a core, some of the constraints that leave none; or neither, for want of ticks. */
export interface Verdict {
  tree?: number[];
  core?: readonly Constraint[];
}

/**
 * Decides whether some of the constraints leave a tree. The solver sees only those that have stopped
 * a greedy tree so far, and its own tree guides the next greedy one. So a local cause in a large
 * network is decided on a small problem, and gives a small core.
 */
export class Oracle {
  /** Sees each tree that is found. */
  onTree: ((tree: number[]) => void) | null = null;
  private readonly byCost: Int32Array;
  /** The next question is usually much like the last. */
  private lastTree: number[] = [];

  constructor(
    readonly instance: Instance,
    readonly seed: number,
  ) {
    const { m, cost } = instance;
    this.byCost = range(m).sort((e, f) => cost[e] - cost[f]);
  }

  *decide(constraints: readonly Constraint[], maxTicks: number): Steps<Verdict> {
    const verdict = yield* this.search(constraints, maxTicks);
    if (verdict.tree !== undefined) this.onTree?.((this.lastTree = verdict.tree));
    return verdict;
  }

  private *search(constraints: readonly Constraint[], maxTicks: number): Steps<Verdict> {
    const seen = new Set(constraints.filter(({ kind }) => kind === 'required'));
    let guide: number[] | undefined = this.lastTree;
    for (let round = 0; round < MAX_ROUNDS && guide !== undefined; round++) {
      const { tree, obstacles } = greedyTree(this.instance, constraints, guide, this.byCost);
      yield GREEDY_TICKS_PER_ENTRY * (this.instance.m + constraints.length);
      if (tree !== null) return { tree };
      for (const obstacle of obstacles) seen.add(obstacle);
      if (seen.size === constraints.length || obstacles.length > MAX_OBSTACLES) break;
      const verdict: Verdict = yield* this.solve([...seen], Math.min(maxTicks, MAX_ROUND_TICKS));
      if (verdict.core !== undefined) return verdict;
      guide = verdict.tree;
    }
    return yield* this.solve(constraints, maxTicks);
  }

  private *solve(constraints: readonly Constraint[], maxTicks: number): Steps<Verdict> {
    const { problem, contracted } = contractedProblem(this.instance, constraints, this.byCost);
    const run = new Run(problem, { seed: this.seed });
    if (!(yield* advance(run, maxTicks))) return {};
    const tree = treeOf(run)?.map((e) => problem.edges[e].id as number);
    return tree === undefined ? { core: constraints } : { tree: contracted.concat(tree) };
  }
}
