// The conflict-repair heuristic. Kruskal runs over the edges in the order that a Lagrangian
// solution prefers, passing over those with a rival in the tree; whatever stays apart is joined
// regardless. Exchanges then swap conflicting edges out across their cuts, and dear ones too.

import type { Board } from '../core/board.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import type { Subproblem } from '../core/subproblem.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { costScale } from './cost-scale.js';
import { TreeWalk } from './tree-walk.js';

/** Passes over the edges. Later ones mostly move a conflict about, and now and then end it. */
const MOST_SWEEPS = 6;
/** Edges tried between two pauses. */
const EDGES_PER_STEP = 4000;

export class Repair {
  /** The last tree before its exchanges; it may have conflicts. */
  readonly tree: Int32Array;
  hasTree: boolean = false;
  private readonly walk: TreeWalk;
  private readonly components: UnionFind;
  private readonly sorter: WeightOrder;
  private readonly preference: Float64Array;
  private readonly scale: number;

  constructor(
    private readonly board: Board,
    random: Random,
  ) {
    const { n, m, cost } = board.model;
    this.tree = new Int32Array(n - 1);
    this.walk = new TreeWalk(board, random);
    this.components = new UnionFind(n);
    this.sorter = new WeightOrder(m);
    this.preference = new Float64Array(m);
    this.scale = costScale(board.model);
    // Just warm enough to break ties; and no saving in cost is worth a conflict.
    this.walk.temperature = this.scale / 1000;
    this.walk.penalty = 2 * cost.reduce((most, c) => Math.max(most, Math.abs(c)), this.scale);
  }

  /** `weight` holds the Lagrangian weights of the subproblem, which is connected. */
  *run(subproblem: Subproblem, weight: Float64Array): Steps {
    const { walk } = this;
    const { m } = this.board.model;
    this.buildGreedily(subproblem, weight);
    yield 30 * subproblem.m;
    walk.start(this.tree);
    walk.offerBest('repair');
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const { violations, cost } = walk.tally;
      for (let tried = 0; tried < m; tried += EDGES_PER_STEP) {
        walk.advance(Math.min(EDGES_PER_STEP, m - tried));
        yield walk.takeTicks();
      }
      walk.offerBest('repair');
      if (violations === 0 && walk.tally.cost >= cost) return;
    }
  }

  private buildGreedily(subproblem: Subproblem, weight: Float64Array): void {
    const { n, m, from, to, average, modelEdge, chosen, chosenCount } = subproblem;
    const { tree, components, sorter, preference } = this;
    const { tally } = this.walk;
    for (let e = 0; e < m; e++) preference[e] = weight[e] - this.scale * average[e];
    sorter.sort(preference, m);
    components.reset(n);
    tally.clear();
    let size = 0;
    for (; size < chosenCount; size++) tree[size] = chosen[size];
    for (const avoidsConflicts of [true, false]) {
      for (let i = 0; i < m && size < tree.length; i++) {
        const e = sorter.order[i];
        if (avoidsConflicts && tally.isBlocked(modelEdge[e])) continue;
        if (!components.union(from[e], to[e])) continue;
        tree[size++] = modelEdge[e];
        tally.change(modelEdge[e], 1);
      }
    }
    this.hasTree = true;
  }
}
