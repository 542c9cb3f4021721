// The conflict-repair heuristic. Kruskal runs over the edges in the order that a Lagrangian
// solution prefers, passing over those with a rival in the tree; whatever stays apart is joined
// regardless. The edges forced in like that go first in the next pass, where their rivals give way.
// Exchanges then swap the remaining conflicting edges out across their cuts, and dear ones too.
// Under limits, chains of exchanges take their place.

import type { Board } from '../core/board.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import type { Subproblem } from '../core/subproblem.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { ChainSearch } from './chain-search.js';
import { costScale } from '../core/cost-scale.js';
import { TreeWalk } from './tree-walk.js';

/** Kruskal passes go on while each leaves fewer conflicts than the last, up to this many. */
const MAX_PASSES = 12;
/** Sweeps of exchanges over the edges. Later ones mostly move a conflict about. */
const MAX_SWEEPS = 6;
/** An exchange walks its cycle, which is long in a large graph: this limits their work. */
const MAX_EXCHANGE_TICKS_PER_EDGE = 200;
/** In cost scales: how much an edge is preferred for being in every recent Lagrangian tree. */
const AVERAGE_WEIGHT = 1;
/** Under limits, chains find the trees that annealing finds elsewhere, and so get more work. */
const CHAIN_EFFORT = 3;

export class Repair {
  private readonly tree: Int32Array;
  private readonly walk: TreeWalk;
  private readonly components: UnionFind;
  private readonly sorter: WeightOrder;
  private readonly preference: Float64Array;
  private readonly scale: number;
  private readonly chains: ChainSearch | null;

  constructor(
    private readonly board: Board,
    random: Random,
    usesChains: boolean = true,
  ) {
    const { n, m, cost } = board.model;
    this.tree = new Int32Array(n - 1);
    this.walk = new TreeWalk(board, random);
    this.components = new UnionFind(n);
    this.sorter = new WeightOrder(m);
    this.preference = new Float64Array(m);
    this.scale = costScale(board.model);
    const hasLimits = board.model.limits.count > 0;
    this.chains = usesChains && hasLimits ? new ChainSearch(board, random, this.scale) : null;
    // Just warm enough to break ties; and no saving in cost is worth a conflict.
    this.walk.temperature = this.scale / 1000;
    let dearest = this.scale;
    for (let e = 0; e < m; e++) dearest = Math.max(dearest, Math.abs(cost[e]));
    this.walk.penalty = 2 * dearest;
  }

  /** How many times its usual share of the work the repair deserves. */
  get effort(): number {
    return this.chains === null ? 1 : CHAIN_EFFORT;
  }

  /** `weight` holds the Lagrangian weights of the subproblem, which is connected. */
  *run(subproblem: Subproblem, weight: Float64Array): Steps {
    const { walk, preference } = this;
    const { m, average } = subproblem;
    for (let e = 0; e < m; e++)
      preference[e] = weight[e] - AVERAGE_WEIGHT * this.scale * average[e];
    this.sorter.sort(preference, m);
    const urgent: number[] = [];
    for (let pass = 0, before = Infinity; pass < MAX_PASSES; pass++) {
      yield 15 * m + walk.takeTicks();
      const forced = this.buildGreedily(subproblem, urgent);
      if (forced === 0 || forced >= before) break;
      before = forced;
    }
    yield walk.takeTicks();
    walk.start(this.tree);
    walk.offerBest('repair');
    yield* this.chains?.run(this.tree, subproblem, weight) ?? this.exchange();
  }

  /** Takes the urgent edges first, newest first. Adds to them those it had to force, and counts those. */
  private buildGreedily(subproblem: Subproblem, urgent: number[]): number {
    const { n, m, from, to, modelEdge, chosen, chosenCount } = subproblem;
    const { tree, components } = this;
    const { order } = this.sorter;
    const { tally } = this.walk;
    components.reset(n);
    tally.clear();
    let size = 0;
    for (; size < chosenCount; size++) tree[size] = chosen[size];
    const take = (e: number): boolean => {
      if (!components.union(from[e], to[e])) return false;
      tree[size++] = modelEdge[e];
      tally.change(modelEdge[e], 1);
      return true;
    };
    for (let i = urgent.length - 1; i >= 0; i--) {
      if (!tally.isBlocked(modelEdge[urgent[i]])) take(urgent[i]);
    }
    for (let i = 0; i < m && size < tree.length; i++) {
      if (!tally.isBlocked(modelEdge[order[i]])) take(order[i]);
    }
    const forced = tree.length - size;
    for (let i = 0; i < m && size < tree.length; i++) if (take(order[i])) urgent.push(order[i]);
    return forced;
  }

  private *exchange(): Steps {
    const { walk } = this;
    const { m } = this.board.model;
    let ticksLeft = MAX_EXCHANGE_TICKS_PER_EDGE * m;
    for (let sweep = 0; sweep < MAX_SWEEPS && ticksLeft > 0; sweep++) {
      const { violations, cost } = walk.tally;
      for (let tried = 0; tried < m && ticksLeft > 0;) {
        tried += walk.advance(m - tried);
        const ticks = walk.takeTicks();
        ticksLeft -= ticks;
        yield ticks;
      }
      if (violations === 0 && walk.tally.cost >= cost) break;
    }
    walk.offerBest('repair');
  }
}
