import type { Board } from '../core/board.js';
import { FLOAT_ZERO } from '../core/float-zero.js';
import type { Model } from '../core/model.js';
import { OUT } from '../graph/graph.js';
import { Random } from '../graph/random.js';
import { RootedTree } from '../graph/rooted-tree.js';
import { ConflictTally } from './conflict-tally.js';

/** A larger tree takes too long to copy after every gain; it is copied after each `advance`. */
const MAX_NODES_COPIED_OFTEN = 1000;
/** Ends an `advance` early, so that long cycles cannot hold up a time limit. */
const MAX_TICKS_PER_ADVANCE = 4e6;
const NOISE_SIZE = 4096;
/**
 * Gumbel variates: the largest of value + temperature × noise is a Boltzmann choice. Walks read runs
 * of this table from random places, which is much cheaper than drawing each value.
 */
const NOISE = new Float64Array(NOISE_SIZE);

/** Left to the first walk that moves, since it takes longer than all else on a tiny problem. */
function fillNoise(): void {
  for (let i = 0; i < NOISE_SIZE; i++) NOISE[i] = -Math.log(-Math.log((i + 0.5) / NOISE_SIZE));
  new Random(0).shuffle(NOISE);
}

/**
 * A walk over spanning trees, conflicts allowed: add an edge, and drop one of the cycle that it
 * closes. An edge's *burden* is its cost plus `penalty` for each conflict that it has in the tree;
 * the most burdened edge of the cycle goes, blurred by `temperature`.
 */
export class TreeWalk {
  readonly tally: ConflictTally;
  temperature: number = FLOAT_ZERO;
  penalty: number = FLOAT_ZERO;
  /** The cheapest conflict-free tree since `start`. */
  readonly best: Int32Array;
  bestCost: number = Infinity;
  private walkTicks: number = 0;
  private readonly model: Model;
  private readonly rooted: RootedTree;
  private readonly visit: Int32Array;
  private stamp: number = 0;
  private noiseAt: number = 0;
  private nextEdge: number = 0;
  /** Rises with the graph, as the tree outgrows the caches. */
  private readonly ticksPerCycleEdge: number;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const { n } = (this.model = board.model);
    this.tally = new ConflictTally(this.model);
    this.rooted = new RootedTree(n);
    this.visit = new Int32Array(n);
    this.ticksPerCycleEdge = 6 + Math.min(24, n >> 11);
    this.best = new Int32Array(n - 1);
  }

  /** Returns the work done since the last call. */
  takeTicks(): number {
    const ticks = this.walkTicks + this.tally.ticks;
    this.walkTicks = this.tally.ticks = 0;
    return ticks;
  }

  start(tree: Int32Array): void {
    this.tally.clear();
    for (let i = 0; i < tree.length; i++) this.tally.change(tree[i], 1);
    this.rooted.build(this.model, tree);
    this.walkTicks += 30 * this.model.n + this.model.m;
    this.bestCost = Infinity;
    this.keepIfBest();
  }

  /** Tries to bring in each of the next edges, going round the model. Returns how many it tried. */
  advance(most: number): number {
    const { m, cost } = this.model;
    const { tally, temperature, penalty } = this;
    const { used, rivalsUsed, rivalsMixed } = tally;
    const { state } = this.board;
    if (NOISE[0] === 0) fillNoise();
    if (this.stamp > 2 ** 29) this.stamp = this.visit.fill(0)[0];
    let heaviest = this.heaviestBurden();
    let e = this.nextEdge;
    const offset = this.random.bits();
    this.noiseAt = this.random.bits() & (NOISE_SIZE - 1);
    const tickLimit = this.walkTicks + MAX_TICKS_PER_ADVANCE;
    let count = most;
    for (let i = 0; i < count; i++, e = e + 1 === m ? 0 : e + 1) {
      const luck = temperature * NOISE[(offset + i) & (NOISE_SIZE - 1)];
      const rivals = rivalsUsed[e];
      const bar = cost[e] + penalty * rivals + luck;
      // Most edges fail here: no tree edge is as burdened, unless it is their one rival.
      if (bar > heaviest) {
        if (rivals !== 1) continue;
        const f = rivalsMixed[e];
        if (bar > cost[f] + penalty * (rivalsUsed[f] + 1) + temperature) continue;
      }
      if (used[e] || state[e] === OUT) continue;
      const charge = tally.hasSets ? tally.setCharge(e, penalty) : 0;
      if (this.tryEdge(e, bar + charge)) {
        heaviest = Math.max(heaviest, bar + charge - luck + temperature);
      }
      if (this.walkTicks > tickLimit) count = i + 1;
    }
    this.keepIfBest();
    this.nextEdge = e;
    this.walkTicks += 4 * count;
    return count;
  }

  private heaviestBurden(): number {
    const { n, cost } = this.model;
    const { tally, penalty } = this;
    const { parentEdge } = this.rooted;
    let heaviest = -Infinity;
    for (let v = 1; v < n; v++) {
      const f = parentEdge[v];
      let burden = cost[f] + penalty * tally.rivalsUsed[f];
      if (tally.hasSets) burden += tally.setCharge(f, penalty);
      if (burden > heaviest) heaviest = burden;
    }
    this.walkTicks += 2 * n;
    return heaviest + this.temperature;
  }

  /** Brings e in if an edge of its cycle is more burdened than `bar`. */
  private tryEdge(e: number, bar: number): boolean {
    const { from, to, cost } = this.model;
    const { tally, temperature, penalty } = this;
    const { rivalsUsed, hasSets } = tally;
    const { parent, parentEdge } = this.rooted;
    const soleRival = rivalsUsed[e] === 1 ? tally.rivalsMixed[e] : -1;
    if (hasSets) tally.suppose(e, 1);
    const top = this.commonAncestor(from[e], to[e]);
    let noiseAt = this.noiseAt;
    let cut = -1;
    let cutSide = -1;
    for (let side = 0; side < 2; side++) {
      const end = side === 0 ? from[e] : to[e];
      for (let v = end; v !== top; v = parent[v]) {
        const f = parentEdge[v];
        let burden = cost[f] + penalty * (rivalsUsed[f] + +(f === soleRival));
        if (hasSets) burden += tally.setCharge(f, penalty);
        burden += temperature * NOISE[noiseAt++ & (NOISE_SIZE - 1)];
        if (burden > bar) {
          bar = burden;
          cut = v;
          cutSide = end;
        }
      }
    }
    this.walkTicks += 30 + this.ticksPerCycleEdge * (noiseAt - this.noiseAt);
    this.noiseAt = noiseAt & (NOISE_SIZE - 1);
    if (hasSets) tally.suppose(e, -1);
    if (cut < 0) return false;
    tally.change(parentEdge[cut], -1);
    tally.change(e, 1);
    this.rooted.exchange(e, cutSide, from[e] ^ to[e] ^ cutSide, cut);
    if (this.model.n <= MAX_NODES_COPIED_OFTEN) this.keepIfBest();
    return true;
  }

  /** Climbs from both ends in turn, so that the work depends on the cycle, not on the depth. */
  private commonAncestor(u: number, v: number): number {
    const { parent } = this.rooted;
    const { visit } = this;
    const stamp = ++this.stamp;
    for (;;) {
      if (u >= 0) {
        if (visit[u] === stamp) return u;
        visit[u] = stamp;
        u = parent[u];
      }
      if (v >= 0) {
        if (visit[v] === stamp) return v;
        visit[v] = stamp;
        v = parent[v];
      }
    }
  }

  private keepIfBest(): void {
    const { tally, best } = this;
    if (tally.violations > 0 || !(tally.cost < this.bestCost)) return;
    this.bestCost = tally.cost;
    const { parentEdge } = this.rooted;
    for (let i = 0; i < best.length; i++) best[i] = parentEdge[i + 1];
    this.walkTicks += best.length;
  }

  /** Offers the walk's best tree to the board, if it may be better than the incumbent. */
  offerBest(source: string): boolean {
    return (
      this.bestCost <= this.board.cutoff &&
      this.bestCost < Infinity &&
      this.board.offer(this.best, source)
    );
  }
}
