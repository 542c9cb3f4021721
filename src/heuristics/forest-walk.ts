// A random walk over conflict-free forests, which ignores costs. It grows the forest whenever it
// can, swaps an edge for one that only this edge kept out, and now and then drops an edge. Conflicts
// are never broken, so one number an edge finds the few possible moves in a fast scan.
import type { Board } from '../core/board.js';
import { needsTree } from '../core/needs-tree.js';
import { OUT } from '../graph/graph.js';
import type { Random } from '../graph/random.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { Blockers } from './blockers.js';
import { Forest } from './forest.js';

/** The chance of making a possible swap. At 1, a scan would undo many of its own swaps. */
const SWAP_CHANCE = 0.8;
/** In a repair, the chance that a joining edge evicts several rivals: more escapes, more damage. */
const EVICTION_CHANCE = 0.02;
const SCAN_TICKS = 2;
const TRY_TICKS = 30;
const MOVE_TICKS = 70;

/** Offers the board the first spanning tree that it meets. */
export class ForestWalk {
  /** The fewest edges that the forest has lacked since its start. */
  leastMissing: number = 0;
  private readonly forest: Forest;
  private readonly blockers: Blockers;
  /** How many of the board's fixed edges have been read. */
  private fixedRead: number = 0;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
    private readonly name: string,
  ) {
    this.forest = new Forest(board.model);
    this.blockers = new Blockers(board.model);
  }

  /** Starts again from the forest that takes each edge it can, in this order. */
  *startFrom(order: Int32Array): Steps {
    const { board, forest, blockers } = this;
    for (const e of forest.edges()) {
      blockers.release(e);
      if (this.ticks >= STEP_TICKS) yield this.takeTicks();
    }
    forest.clear();
    while (this.fixedRead < board.fixed.length) {
      const e = board.fixed[this.fixedRead++];
      if (board.state[e] === OUT) blockers.ban(e);
    }
    for (let i = 0; i < order.length; i++) {
      if (forest.joins(order[i]) && blockers.load(order[i]) === 0) this.add(order[i]);
      forest.ticks += TRY_TICKS;
      if (this.ticks >= STEP_TICKS) yield this.takeTicks();
    }
    this.leastMissing = board.model.n;
    this.noteSize();
    yield this.takeTicks();
  }

  /** Moves only edges between components: on a large graph, all other moves are wasted work. */
  *repair(sweeps: number): Steps {
    const { forest, board } = this;
    const m = board.model.m;
    for (let sweep = 0; sweep < sweeps && needsTree(board); sweep++) {
      for (let e = this.repairFrom(0); e < m; e = this.repairFrom(e)) yield this.takeTicks();
      forest.ticks += (2 * SCAN_TICKS * m) | 0;
      this.noteSize();
      if (this.ticks >= STEP_TICKS) yield this.takeTicks();
    }
  }

  /** Drops random edges before each sweep. Their mean number falls geometrically. */
  *anneal(sweeps: number, firstDrops: number, lastDrops: number): Steps {
    const { random, forest, board } = this;
    const { n, m } = board.model;
    for (let sweep = 0; sweep < sweeps && needsTree(board); sweep++) {
      const meanDrops = firstDrops * (lastDrops / firstDrops) ** (sweep / sweeps);
      for (let drops = meanDrops; random.fraction() < drops; drops--) {
        const e = forest.parentEdge[random.below(n)];
        if (e >= 0) this.remove(e);
        if (this.ticks >= STEP_TICKS) yield this.takeTicks();
      }
      for (let e = this.sweepFrom(0); e < m; e = this.sweepFrom(e)) yield this.takeTicks();
      forest.ticks += (SCAN_TICKS * m + MOVE_TICKS) | 0;
      this.noteSize();
      if (this.ticks >= STEP_TICKS) yield this.takeTicks();
    }
  }

  private get ticks(): number {
    return this.forest.ticks + this.blockers.ticks;
  }

  private takeTicks(): number {
    const ticks = this.ticks;
    this.forest.ticks = this.blockers.ticks = 0;
    return ticks;
  }

  private noteSize(): void {
    const missing = this.board.model.n - 1 - this.forest.size;
    this.leastMissing = Math.min(this.leastMissing, missing);
    if (missing === 0) this.board.offer(this.forest.edges(), this.name);
  }

  /** Tries the edges from e on until it is time to pause, and returns the next one. */
  private sweepFrom(e: number): number {
    const pairLoad = this.blockers.pairLoad;
    const m = this.board.model.m;
    const several = 2 * m;
    for (; e < m; e++) {
      if (pairLoad[e] >= several) continue;
      this.tryEdge(e);
      if (this.ticks >= STEP_TICKS) return e + 1;
    }
    return m;
  }

  /** Like `sweepFrom`, for the edges between components. */
  private repairFrom(e: number): number {
    const m = this.board.model.m;
    for (; e < m; e++) {
      if (!this.forest.joins(e)) continue;
      if (this.random.fraction() < EVICTION_CHANCE) this.evictRivals(e);
      this.tryEdge(e);
      if (this.ticks >= STEP_TICKS) return e + 1;
    }
    return m;
  }

  private evictRivals(e: number): void {
    const { start, items } = this.board.model.rivals;
    if (this.board.state[e] === OUT) return;
    for (let k = start[e]; k < start[e + 1]; k++) {
      if (this.forest.has(items[k])) this.remove(items[k]);
    }
    this.forest.ticks += 4 * (start[e + 1] - start[e]);
  }

  /** Brings e in, if that costs the forest at most one edge. */
  private tryEdge(e: number): void {
    const { forest, random, blockers } = this;
    const m = this.board.model.m;
    const load = blockers.load(e);
    forest.ticks += TRY_TICKS;
    if (load >= 2 * m) return;
    const blocker = (load - m) | 0;
    if (forest.joins(e)) {
      if (load > 0 && random.fraction() >= SWAP_CHANCE) return;
      if (load > 0) this.remove(blocker);
      this.add(e);
      return;
    }
    const f = load > 0 ? blocker : forest.edgeOnCycle(e, random.fraction());
    const endBelow = forest.endBelow(e, f);
    if (endBelow < 0 || random.fraction() >= SWAP_CHANCE) return;
    forest.exchange(f, e, endBelow);
    blockers.release(f);
    blockers.choose(e);
    forest.ticks += 2 * MOVE_TICKS;
  }

  private add(e: number): void {
    this.forest.link(e);
    this.blockers.choose(e);
    this.forest.ticks += MOVE_TICKS;
  }

  private remove(e: number): void {
    this.forest.cut(e);
    this.blockers.release(e);
    this.forest.ticks += MOVE_TICKS;
  }
}
