import type { Board } from '../core/board.js';
import { FLOAT_ZERO } from '../core/float-zero.js';
import { takeRoom } from '../core/limits.js';
import { range } from '../graph/lists.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { Subproblem } from '../core/subproblem.js';
import type { Enabled } from '../core/techniques.js';
import { ExchangeCosts } from '../graph/exchange-costs.js';
import { CliqueSeparator } from './clique-separator.js';
import { Lagrangian } from './lagrangian.js';
import { LimitSeparator } from './limit-separator.js';
import { OddCycleSeparator } from './odd-cycle-separator.js';
import { SetSeparator } from './set-separator.js';

/** Edges whose cliques are sought between two pauses. */
const EDGES_PER_STEP = 256;
/** Covers the rounding of a reduced cost, which the bound's own margin does not. */
const REDUCED_COST_SHRINK = 1 - 2 ** -30;

/** How an ascent moves; see `Lagrangian.iterate`. */
export interface StepRule {
  averaging: number;
  drift: number;
  /** The target is multiplied by `growth` after a step that raises the bound, else by `decay`. */
  target: number;
  growth: number;
  decay: number;
}

/** A subproblem with its Lagrangian bound, and the operations that a search applies to them. */
export class Relaxation {
  readonly subproblem: Subproblem;
  readonly lagrangian: Lagrangian;
  totalTicks: number = FLOAT_ZERO;
  private readonly growsCliques: boolean;
  private readonly cliques: CliqueSeparator;
  private readonly cycles: OddCycleSeparator | null;
  private readonly sets: SetSeparator;
  private readonly limits: LimitSeparator;
  private readonly room: Int32Array;
  private readonly exchanges: ExchangeCosts;
  private readonly sameNumbers: Int32Array;
  private readonly wholeTree: Int32Array;

  constructor(
    private readonly board: Board,
    enabled: Enabled,
  ) {
    const { n, m } = board.model;
    this.subproblem = new Subproblem(board.model);
    this.lagrangian = new Lagrangian(this.subproblem);
    this.growsCliques = enabled.cliques;
    this.cliques = new CliqueSeparator(this.subproblem, this.lagrangian.rows, enabled.cliques);
    this.cycles = enabled.oddCycles
      ? new OddCycleSeparator(this.subproblem, this.lagrangian.rows)
      : null;
    this.sets = new SetSeparator(this.subproblem, this.lagrangian.rows, enabled.tags);
    this.limits = new LimitSeparator(this.subproblem, this.lagrangian.rows);
    this.room = new Int32Array(board.model.limits.count);
    this.exchanges = new ExchangeCosts(n, m);
    this.sameNumbers = range(m);
    this.wholeTree = new Int32Array(n - 1);
  }

  /** The subproblem holds no wanted tree. */
  get exceedsCutoff(): boolean {
    const { best } = this.lagrangian;
    return best > this.board.cutoff || best > this.board.ceiling;
  }

  /** Returns the work done since the last call. */
  takeTicks(): number {
    const { lagrangian, cliques, sets, limits } = this;
    const ticks = lagrangian.ticks + cliques.ticks + sets.ticks + limits.ticks;
    lagrangian.ticks = cliques.ticks = sets.ticks = limits.ticks = 0;
    this.totalTicks += ticks;
    return ticks;
  }

  /** Applies the pending fixings and evaluates what is left. Returns false if no wanted tree is. */
  settle(): boolean {
    if (!this.lagrangian.contract()) return false;
    this.lagrangian.restart();
    return !this.exceedsCutoff;
  }

  /** Takes steps until the cutoff is passed, at most `count`. */
  *ascend(count: number, stepRule: StepRule): Steps {
    while ((count = this.ascendBriefly(count, stepRule)) > 0) yield this.takeTicks();
  }

  /** Returns the steps that are left for after a pause. */
  private ascendBriefly(count: number, stepRule: StepRule): number {
    const { lagrangian } = this;
    for (; count > 0 && !this.exceedsCutoff; count--) {
      if (lagrangian.ticks > 5 * STEP_TICKS) return count;
      stepRule.target *= lagrangian.iterate(stepRule.averaging, stepRule.target, stepRule.drift)
        ? stepRule.growth
        : stepRule.decay;
    }
    return 0;
  }

  /** Swaps idle rows for those that the average tree violates. */
  *separate(seeksCycles: boolean): Steps {
    const { subproblem, lagrangian, cliques } = this;
    const { rows } = lagrangian;
    const { statistics } = this.board;
    rows.renumber(this.sameNumbers);
    rows.index(subproblem.m + subproblem.n + 64);
    lagrangian.ticks += 10 * rows.entryCount + 2 * subproblem.m;
    this.limits.separate();
    if (subproblem.model.sets.count > 0) this.sets.separate();
    const outer = statistics.switchTo(this.growsCliques ? 'cliques' : 'search');
    let known = rows.count;
    for (let first = 0; first < subproblem.m; first += EDGES_PER_STEP) {
      cliques.separate(first, Math.min(first + EDGES_PER_STEP, subproblem.m));
      if (cliques.ticks > 5 * STEP_TICKS) yield this.takeTicks();
    }
    statistics.active.rows += rows.count - known;
    if (this.cycles !== null && seeksCycles) {
      statistics.switchTo('oddCycles');
      known = rows.count;
      this.cycles.separate();
      statistics.active.rows += rows.count - known;
      lagrangian.ticks += this.cycles.ticks;
      this.cycles.ticks = 0;
    }
    statistics.switchTo(outer);
  }

  /** Offers the last Lagrangian tree, with the chosen edges, if rivals and limits allow it. */
  offerTree(): void {
    if (this.conflictingTreeEdge(false) >= 0) return;
    this.subproblem.completeTree(this.lagrangian.tree, this.wholeTree);
    this.board.offer(this.wholeTree, 'search');
    this.lagrangian.ticks += 2000 + 50 * this.wholeTree.length;
  }

  /**
   * An edge of the last tree that breaks a limit or has a rival in it, or with `inSets` any
   * opponent; else −1.
   */
  conflictingTreeEdge(inSets: boolean): number {
    const { n, modelEdge, localEdge, model } = this.subproblem;
    const { tree, inTree } = this.lagrangian;
    const { start, items } = model.rivals;
    const { ofEdge, opposite } = model.sets;
    this.room.set(this.subproblem.room);
    const usedSets = inSets ? new Set<number>() : null;
    for (let i = 0; i < n - 1; i++) {
      const original = modelEdge[tree[i]];
      if (!takeRoom(model.limits, this.room, original)) return tree[i];
      for (let k = start[original]; k < start[original + 1]; k++) {
        const f = localEdge[items[k]];
        if (f >= 0 && inTree[f]) return tree[i];
      }
      if (usedSets === null) continue;
      for (let k = ofEdge.start[original]; k < ofEdge.start[original + 1]; k++) {
        if (usedSets.has(opposite[ofEdge.items[k]])) return tree[i];
        usedSets.add(ofEdge.items[k]);
      }
    }
    return -1;
  }

  /**
   * Fixes each edge whose opposite choice would lift the last evaluated bound above `cutoff`, and
   * each bridge. Returns false if the fixings clash.
   */
  fixByReducedCosts(cutoff: number): boolean {
    const { subproblem, lagrangian, exchanges } = this;
    const { weight, sorter, tree, inTree, value } = lagrangian;
    if (!Number.isFinite(value)) return true;
    const { reducedCost } = exchanges;
    exchanges.compute(subproblem, weight, sorter.order, tree, inTree);
    lagrangian.ticks += 25 * subproblem.m;
    const room = Math.min(cutoff - value, Number.MAX_VALUE / 2);
    for (let e = 0; e < subproblem.m; e++) {
      if (!(reducedCost[e] * REDUCED_COST_SHRINK > room)) continue;
      this.board.statistics.active.fixedEdges++;
      if (!(inTree[e] ? subproblem.include(e) : subproblem.exclude(e))) return false;
    }
    return true;
  }
}
