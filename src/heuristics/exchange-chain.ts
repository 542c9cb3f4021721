// A single exchange seldom helps where limits are tight: the edge that comes in breaks one. A chain
// goes on from there. It drops an edge of the broken limit, or the rival, joins the two sides again,
// and so on until an edge fits. On a path these are the 2-opt and Or-opt moves, and longer chains
// those of Lin and Kernighan (Operations Research 21, 1973), whose gain rule ends a hopeless one.

import type { Model } from '../core/model.js';
import { PreorderTree } from '../graph/preorder-tree.js';
import type { Random } from '../graph/random.js';
import { type CandidateEdges, CANDIDATES_PER_NODE } from './candidate-edges.js';
import { ConflictTally } from './conflict-tally.js';

/** Longer chains find more, and take longer to fail. */
const MAX_LENGTH = 30;
/** A smaller gain may be mere rounding. */
const MIN_GAIN_SHARE = 2 ** -44;
/** Edges of a broken limit that are tried for one step. */
const MAX_DROPS_TRIED = 4;
/** A larger side of a cut is not scanned whole, but only where the chain has made room. */
const MAX_SIDE_SCANNED = 12;

/** The best exchange of one kind that a step has seen. */
class Exchange {
  dropped: number = -1;
  added: number = -1;
  score: number = 0;

  consider(dropped: number, added: number, score: number): void {
    if (!(score > this.score)) return;
    this.dropped = dropped;
    this.added = added;
    this.score = score;
  }

  reset(leastScore: number): void {
    this.added = -1;
    this.score = leastScore;
  }
}

/** A spanning tree, which may break rules, and the chains of exchanges that change it. */
export class ExchangeChain {
  readonly tally: ConflictTally;
  readonly tree: PreorderTree;
  /** The exchanges so far, as pairs of the edge dropped and the edge added. */
  readonly log: number[] = [];
  /** An edge with the latest stamp has been moved by this chain, and stays as it is. */
  private readonly movedBy: Int32Array;
  private stamp: number = 0;
  private readonly drops: number[] = [];
  /** Scored by the cost that it saves. */
  private readonly ending: Exchange = new Exchange();
  /** Scored by the Lagrangian weight that it saves. */
  private readonly onward: Exchange = new Exchange();
  private blur: number = 0;

  constructor(
    private readonly model: Model,
    private readonly candidates: CandidateEdges,
    private readonly random: Random,
  ) {
    this.tally = new ConflictTally(model);
    this.tree = new PreorderTree(model);
    this.movedBy = new Int32Array(model.m);
  }

  start(tree: Int32Array): void {
    this.tally.clear();
    for (const e of tree) this.tally.change(e, 1);
    this.tree.build(tree);
    this.log.length = 0;
    this.movedBy.fill((this.stamp = 0));
  }

  /**
   * Drops the tree edge `first`, and seeks a chain that lowers the cost and adds no violation.
   * A forced chain ends at any cost, but takes at least `forcedLength` steps, chosen with this much
   * `blur`. Returns whether it came to an end; if not, the caller may `undoTo` where it began.
   */
  run(first: number, forcedLength: number = 0, blur: number = 0): boolean {
    const { tally, drops, ending, onward } = this;
    const { weight } = this.candidates;
    const isForced = forcedLength > 0;
    const targetCost = tally.cost - MIN_GAIN_SHARE * Math.abs(tally.cost);
    this.stamp++;
    this.blur = blur;
    drops.length = 0;
    drops.push(first);
    for (let length = 1, gain = 0; length <= MAX_LENGTH; length++) {
      ending.reset(isForced ? -Infinity : tally.cost - targetCost);
      onward.reset(isForced ? -Infinity : -gain);
      for (let i = 0; i < drops.length; i++) this.tryDrop(drops[i], first);
      if (ending.added >= 0 && (length >= forcedLength || onward.added < 0)) {
        this.apply(ending);
        return true;
      }
      if (onward.added < 0) break;
      gain += weight[onward.dropped] - weight[onward.added];
      this.apply(onward);
      this.listDrops(onward.added);
    }
    return false;
  }

  undoTo(logLength: number): void {
    const { log } = this;
    while (log.length > logLength) this.exchange(log.pop()!, log.pop()!);
  }

  private apply({ dropped, added }: Exchange): void {
    this.exchange(dropped, added);
    this.movedBy[dropped] = this.movedBy[added] = this.stamp;
    this.log.push(dropped, added);
  }

  private exchange(dropped: number, added: number): void {
    this.tally.change(dropped, -1);
    this.tally.change(added, 1);
    this.tree.exchange(dropped, added);
  }

  /** Lists some of the edges whose loss would mend the one violation that e has brought. */
  private listDrops(e: number): void {
    const { drops, movedBy, stamp } = this;
    drops.length = 0;
    this.tally.listBlockers(e, drops);
    let count = 0;
    for (const f of drops) if (movedBy[f] !== stamp) drops[count++] = f;
    for (; count > MAX_DROPS_TRIED; count--) drops[this.random.below(count)] = drops[count - 1];
    drops.length = count;
  }

  private tryDrop(f: number, first: number): void {
    const { tally, tree } = this;
    const { n, from, to } = this.model;
    const top = tree.childOf(f);
    const [start, size] = [tree.position[top], tree.size[top]];
    const costBefore = tally.cost;
    tally.change(f, -1);
    const saved = costBefore - tally.cost;
    if (size <= MAX_SIDE_SCANNED) {
      for (let i = start; i < start + size; i++) this.tryAdding(tree.order[i], f, top, saved);
    } else if (n - size <= MAX_SIDE_SCANNED) {
      for (let i = start + size; i < start + n; i++)
        this.tryAdding(tree.order[i % n], f, top, saved);
    } else {
      this.tryAdding(from[f], f, top, saved);
      this.tryAdding(to[f], f, top, saved);
      if (f !== first) {
        this.tryAdding(from[first], f, top, saved);
        this.tryAdding(to[first], f, top, saved);
      }
    }
    tally.change(f, 1);
  }

  /** Tries the candidates at node v in place of f, whose lower end is `top`. */
  private tryAdding(v: number, f: number, top: number, saved: number): void {
    const { tally, tree, movedBy, stamp, blur } = this;
    const { edges, count, weight } = this.candidates;
    const { from, to } = this.model;
    const isBelow = tree.isBelow(v, top);
    const end = v * CANDIDATES_PER_NODE + count[v];
    for (let k = end - count[v]; k < end; k++) {
      const e = edges[k];
      if (tree.isBelow(from[e] ^ to[e] ^ v, top) === isBelow || e === f) continue;
      if (movedBy[e] === stamp) continue;
      const violations = tally.violationsOf(e);
      if (violations === 0) this.ending.consider(f, e, saved - tally.costOf(e));
      if (violations !== 1) continue;
      const luck = blur > 0 ? blur * this.random.fraction() : 0;
      this.onward.consider(f, e, weight[f] - weight[e] + luck);
    }
    tree.ticks += 15 + 6 * count[v];
  }
}
