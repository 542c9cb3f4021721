// Local search over tags. One edge at a time, a tree cannot take up a tag while it has any edge of a
// rival. A move here admits a tag, gives up its rivals, keeps the tree's other tags, and lets
// Kruskal build the tree anew from the edges that none of these tags rules out.

import type { Board } from '../core/board.js';
import type { Steps } from '../core/steps.js';
import { mainTag, type Tags, tagsOf } from '../bounds/tags.js';
import { listAt } from '../graph/lists.js';
import type { Random } from '../graph/random.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';
import { ConflictTally } from '../heuristics/conflict-tally.js';

/** The temperature, as a share of what a move for the worse typically loses. */
const WARMTH = 0.15;
/** The newest such move's share of that average. */
const AVERAGING = 0.02;

export function* moveTags(board: Board, random: Random): Steps {
  const tags = tagsOf(board.model);
  const builder = new TagKruskal(board, tags);
  let current = builder.build([]);
  let typicalLoss = 0;
  for (;;) {
    yield builder.takeTicks();
    const admitted = random.below(tags.count);
    const isKept = (t: number): boolean => !tags.areRivals[admitted * tags.count + t];
    const next = builder.build([admitted, ...current.tags.filter(isKept)]);
    const loss = next.cost - current.cost;
    if (loss > 0) typicalLoss += AVERAGING * (loss - typicalLoss);
    const allowed = -WARMTH * typicalLoss * Math.log(1 - random.fraction());
    if (next.size > current.size || (next.size === current.size && loss <= allowed)) current = next;
  }
}

/** A conflict-free forest: its number of edges, its cost, and their main tags. */
interface Forest {
  size: number;
  cost: number;
  tags: number[];
}

class TagKruskal {
  private readonly tally: ConflictTally;
  private readonly components: UnionFind;
  private readonly order: Int32Array;
  private readonly isBanned: Uint8Array;
  private readonly tree: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly tags: Tags,
  ) {
    const { n, m, cost } = board.model;
    this.tally = new ConflictTally(board.model);
    this.components = new UnionFind(n);
    const sorter = new WeightOrder(m);
    sorter.sort(cost, m);
    this.order = sorter.order;
    this.isBanned = new Uint8Array(m);
    this.tree = new Int32Array(n - 1);
  }

  takeTicks(): number {
    const { ticks } = this.tally;
    this.tally.ticks = 0;
    return ticks;
  }

  /** The greedy forest without opponents of these tags. It is offered if it is a better tree. */
  build(kept: readonly number[]): Forest {
    const { board, tags, tally, components, order, isBanned, tree } = this;
    const { m, from, to } = board.model;
    isBanned.fill(0);
    for (const t of kept) {
      const opponents = listAt(tags.opponents, t);
      for (let k = 0; k < opponents.length; k++) isBanned[opponents[k]] = 1;
      tally.ticks += opponents.length;
    }
    tally.clear();
    components.reset();
    const used = new Set<number>();
    let size = 0;
    for (let i = 0; i < m && size < tree.length; i++) {
      const e = order[i];
      if (isBanned[e] || components.find(from[e]) === components.find(to[e])) continue;
      if (tally.isBlocked(e)) continue;
      components.union(from[e], to[e]);
      tally.change(e, 1);
      tree[size++] = e;
      used.add(mainTag(tags, e));
    }
    tally.ticks += 1000 + 5 * m + 80 * size;
    if (size === tree.length && tally.cost <= board.cutoff) board.offer(tree, 'tagMoves');
    used.delete(-1);
    return { size, cost: tally.cost, tags: [...used] };
  }
}
