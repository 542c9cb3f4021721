import type { Board } from '../core/board.js';
import { returnRoom, takeRoom } from '../core/limits.js';
import type { Model } from '../core/model.js';
import { pairPrices } from '../core/pair-prices.js';
import { Subproblem } from '../core/subproblem.js';
import { OUT } from '../graph/graph.js';
import type { Random } from '../graph/random.js';
import { RootedTree } from '../graph/rooted-tree.js';

/** An edge stays out, or in, for up to this many moves for each node: longer roams further. */
const OUT_TENURE = 0.8;
const IN_TENURE = 0.2;
const MIN_OUT_TENURE = 3;

/**
 * A spanning tree that takes the best exchange of two edges that is not tabu, even if that makes it
 * dearer. It knows what each edge costs beside the tree, so an exchange is priced by three lookups.
 * Hard conflicts and limits may be broken, at `hardPrice` each.
 */
export class TabuWalk {
  readonly tree: Int32Array;
  cost: number = 0;
  violations: number = 0;
  hardPrice: number = 1;
  private readonly model: Model;
  /** For each two edges, their penalty, and 1 if they are in a hard conflict instead. */
  private readonly penalty: Float64Array;
  private readonly clash: Uint8Array;
  private readonly highestPenalty: Float64Array;
  /** For each edge, its cost with its penalties against the tree, and its rivals in the tree. */
  private readonly burden: Float64Array;
  private readonly clashes: Int32Array;
  private readonly room: Int32Array;
  private readonly used: Uint8Array;
  private readonly tabuUntil: Int32Array;
  private readonly rooted: RootedTree;
  private moves: number = 0;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const { n, m, limits } = (this.model = board.model);
    const whole = new Subproblem(this.model);
    whole.reset(new Uint8Array(m));
    const penalty = (this.penalty = pairPrices(whole));
    this.clash = new Uint8Array(m * m);
    this.highestPenalty = new Float64Array(m);
    for (let e = 0; e < m; e++) {
      for (let at = e * m; at < (e + 1) * m; at++) {
        if (penalty[at] === Infinity) [penalty[at], this.clash[at]] = [0, 1];
        this.highestPenalty[e] = Math.max(this.highestPenalty[e], penalty[at]);
      }
    }
    this.tree = new Int32Array(n - 1);
    this.burden = new Float64Array(m);
    this.clashes = new Int32Array(m);
    this.room = new Int32Array(limits.count);
    this.used = new Uint8Array(m);
    this.tabuUntil = new Int32Array(m);
    this.rooted = new RootedTree(n);
  }

  start(tree: Int32Array): void {
    const { cost, offset, limits } = this.model;
    this.tree.set(tree);
    this.burden.set(cost);
    this.room.set(limits.atMost);
    for (const counts of [this.clashes, this.used, this.tabuUntil]) counts.fill(0);
    this.cost = offset;
    this.violations = this.moves = 0;
    for (const e of tree) this.change(e, 1);
  }

  /** A tabu exchange is allowed if it takes the cost below `record`. Returns the ticks. */
  move(record: number): number {
    const { model, tree, burden, clashes, penalty, clash, used, tabuUntil, hardPrice } = this;
    const { n, m, from, to, limits } = model;
    const { parent, parentEdge, rank } = this.rooted;
    const { state } = this.board;
    const moves = ++this.moves;
    const hasLimits = limits.count > 0;
    const aspiration = record - this.cost - hardPrice * this.violations;
    this.rooted.build(model, tree);
    let heaviest = -Infinity;
    for (const f of tree) {
      const relief = clashes[f] + 1 + (hasLimits ? this.brokenLimits(f) : 0);
      heaviest = Math.max(heaviest, burden[f] + (this.violations > 0 ? hardPrice * relief : 0));
    }
    let best = Infinity;
    let entering = -1;
    let leaving = -1;
    let visits = 0;
    // Ties go to the first edge, so the round starts at a random one.
    for (let i = 0, e = this.random.below(m); i < m; i++, e = e + 1 === m ? 0 : e + 1) {
      const least = burden[e] + hardPrice * Math.max(0, clashes[e] - 1) - this.highestPenalty[e];
      if (least - heaviest >= best || used[e] || state[e] === OUT) continue;
      if (hasLimits) takeRoom(limits, this.room, e);
      const added = clashes[e] + (hasLimits ? this.brokenLimits(e) : 0);
      for (let u = from[e], v = to[e]; u !== v; visits++) {
        const lower = rank[u] < rank[v] ? u : v;
        const f = parentEdge[lower];
        v ^= u ^ lower;
        u = parent[lower];
        const removed = clashes[f] + clash[e * m + f] + (hasLimits ? this.brokenLimits(f) : 0);
        const rise = burden[e] - burden[f] - penalty[e * m + f] + hardPrice * (added - removed);
        if (rise >= best) continue;
        if (rise >= aspiration && (tabuUntil[e] > moves || tabuUntil[f] > moves)) continue;
        best = rise;
        entering = e;
        leaving = f;
      }
      if (hasLimits) returnRoom(limits, this.room, e);
    }
    if (entering >= 0) this.exchange(entering, leaving);
    return 20 * n + 8 * m + (hasLimits ? 16 : 8) * visits;
  }

  private exchange(entering: number, leaving: number): void {
    const { tree, tabuUntil, random, moves } = this;
    this.change(leaving, -1);
    this.change(entering, 1);
    tree[tree.indexOf(leaving)] = entering;
    tabuUntil[leaving] = moves + MIN_OUT_TENURE + random.below(OUT_TENURE * tree.length);
    tabuUntil[entering] = moves + 1 + random.below(IN_TENURE * tree.length + 1);
  }

  private change(e: number, change: 1 | -1): void {
    const { burden, clashes, penalty, clash, room } = this;
    const { m, limits } = this.model;
    if (change > 0) takeRoom(limits, room, e);
    this.violations += change * (clashes[e] + this.brokenLimits(e));
    if (change < 0) returnRoom(limits, room, e);
    this.cost += change * burden[e];
    this.used[e] += change;
    for (let f = 0, at = e * m; f < m; f++, at++) {
      burden[f] += change * penalty[at];
      clashes[f] += change * clash[at];
    }
  }

  private brokenLimits(e: number): number {
    const { start, items } = this.model.limits.ofEdge;
    let count = 0;
    for (let k = start[e]; k < start[e + 1]; k++) count += +(this.room[items[k]] < 0);
    return count;
  }
}
