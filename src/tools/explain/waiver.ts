// The fewest conflicts to waive, and the cheapest tree then.
//
// Every list that leaves a tree holds a member of each core, so the smallest hitting set of the
// known cores is a lower bound; if it leaves no tree, that gives a new core. This is the implicit
// hitting set method of Davies and Bacchus, "Solving MAXSAT by Solving a Sequence of Simpler SAT
// Instances", CP 2011.

import { STEP_TICKS, type Steps } from '../../core/steps.js';
import type { CrossedProblem } from '../../problem/crossed-problem.js';
import type { Instance } from '../../problem/instance.js';
import type { Conflict } from '../../problem/types.js';
import { verifyEdges } from '../../problem/verify.js';
import { Run } from '../../solver/run.js';
import { brokenBy, conflictAt, type Constraint, isWaivable } from './constraints.js';
import { waiving, without } from './constraints.js';
import { Core } from './core.js';
import { minimumHittingSet } from './hitting-set.js';
import type { Oracle } from './oracle.js';
import { advance, treeOf } from './work.js';

/** Most problems are settled by their cores in this much work, and are spared the other solve. */
const TICKS_BEFORE_PENALTIES = 1e8;
/** Under a time limit, that solve waits for no more than this share of it. */
const SHARE_BEFORE_PENALTIES = 0.1;
/** After this share, a cheap tree counts for more than a shorter list. */
const SHORTENING_SHARE = 0.8;
/** The work that goes to other lists of the same length: a cheaper tree against time. */
const MAX_EXCHANGE_TICKS = 1e8;

export interface WaivedTree {
  /** All that the tree breaks. */
  waived: Constraint[];
  tree: number[];
  cost: number;
  isCheapest: boolean;
}

export class Waiver {
  best: WaivedTree | null = null;
  /** No shorter list leaves a tree. Infinity if no list does. */
  private lowerBound: number = 1;
  private readonly cores: (readonly Constraint[])[] = [];
  /** With soft conflicts alone, so that it prices any tree. */
  private readonly prices: Instance;

  constructor(
    private readonly problem: CrossedProblem,
    private readonly constraints: readonly Constraint[],
    private readonly oracle: Oracle,
  ) {
    const { instance } = oracle;
    const rules = instance.rules.filter(({ penalty }) => penalty !== Infinity);
    const limits = instance.limits.filter(({ node }) => node !== null);
    this.prices = { ...instance, pairs: new Int32Array(0), rules, limits };
    // Once a list is proved shortest, its cheapest tree is sought, and no other list may displace it.
    oracle.onTree = (tree) => this.isFewest || this.offer(tree);
  }

  get isFewest(): boolean {
    return (this.best?.waived.length ?? Infinity) <= this.lowerBound;
  }

  /** `firstCore` leaves no tree, together with the limits and the required edges. */
  *hitCores(firstCore: readonly Constraint[]): Steps {
    const { constraints, cores, oracle } = this;
    if (firstCore.length === 0) this.lowerBound = Infinity;
    const background = constraints.filter((constraint) => !isWaivable(constraint));
    cores.push(firstCore);
    while (!this.isFewest) {
      const waived = yield* minimumHittingSet(cores, oracle.seed);
      this.lowerBound = Math.max(this.lowerBound, waived.length);
      // Going on until there is a tree gives several cores for each hitting set.
      while (!this.isFewest) {
        const verdict = yield* oracle.decide(without(constraints, waived), Infinity);
        if (verdict.tree !== undefined) break;
        const core = new Core(oracle, verdict.core!.filter(isWaivable), background);
        yield* core.shrink();
        cores.push(core.members);
        if (core.members.length === 0) this.lowerBound = Infinity;
        else waived.push(core.members[0]);
      }
    }
  }

  /** Runs beside `hitCores`. `timeUsed` is a share of the time limit. */
  *seekTrees(timeUsed: () => number): Steps {
    const isOver = (): boolean => this.isFewest || timeUsed() >= SHORTENING_SHARE;
    for (let idle = 0; idle < TICKS_BEFORE_PENALTIES; idle += STEP_TICKS) {
      if (this.isFewest || timeUsed() >= SHARE_BEFORE_PENALTIES) break;
      yield STEP_TICKS;
    }
    if (!this.isFewest) yield* this.solveWithPenalties(isOver);
    while (!this.isFewest || this.best?.isCheapest === false) {
      if (this.best?.isCheapest === false && isOver()) yield* this.cheapen(this.best);
      yield STEP_TICKS;
    }
  }

  /** Exchanges one waived conflict for another that hits the same cores, where that is cheaper. */
  *exchange(): Steps {
    let ticksLeft = MAX_EXCHANGE_TICKS;
    for (const given of this.best?.waived ?? []) {
      const others = without(this.best!.waived, [given]);
      const unhit = this.cores.filter((core) => !others.some((other) => core.includes(other)));
      for (const taken of unhit[0] ?? []) {
        if (taken === given || !unhit.every((core) => core.includes(taken))) continue;
        const run = new Run(waiving(this.problem, [...others, taken]), { seed: this.oracle.seed });
        for (const ticks of advance(run)) {
          if ((ticksLeft -= ticks) < 0) return;
          yield ticks;
        }
        const tree = treeOf(run);
        if (tree !== null && this.offer(tree)) this.best!.isCheapest = true;
      }
    }
  }

  /** With no costs and a penalty of 1 on each conflict, the solver itself seeks a short list. */
  private *solveWithPenalties(isOver: () => boolean): Steps {
    const { problem, oracle } = this;
    const ids = oracle.instance.edgeIndex.names;
    const softened = this.constraints.filter((one) => isWaivable(one) && one.atMost === 1);
    const conflicts = softened.map(({ index, edges, opposite }): Conflict => {
      if (opposite === undefined) return { edges: edges.map((e) => ids[e]), penalty: 1 };
      return { between: conflictAt(problem, index).between!, penalty: 1 };
    });
    const edges = problem.edges.map((edge) => ({ ...edge, cost: 0 }));
    const run = new Run({ nodes: problem.nodes, edges, conflicts }, { seed: oracle.seed });
    // A larger conflict may be paid for several times, though it is waived only once.
    const boundHolds = softened.every(({ edges, opposite }) => edges.length === 2 && !opposite);
    for (const ticks of this.follow(run)) {
      if (boundHolds) this.lowerBound = Math.max(this.lowerBound, run.lowerBound() ?? Infinity);
      if (isOver()) return;
      yield ticks;
    }
  }

  private *cheapen({ waived, tree }: WaivedTree): Steps {
    const { seed, instance } = this.oracle;
    const initial = tree.map((e) => ({ edge: instance.edgeIndex.names[e] }));
    const run = new Run(waiving(this.problem, waived), { seed, initial });
    const isCovered = (): boolean => without(this.best!.waived, waived).length === 0;
    for (const ticks of this.follow(run)) {
      if (!isCovered()) return;
      yield ticks;
    }
    // A tree that breaks only some of the list is the cheapest for those too, if it costs no more.
    const isAsCheap = (): boolean =>
      this.best!.waived.length === waived.length || this.best!.cost <= run.result('finished').cost!;
    if (isCovered() && isAsCheap()) this.best!.isCheapest = true;
  }

  /** Steps a run to its end, and offers each of its trees. */
  private *follow(run: Run): Steps {
    let offered: number | null = null;
    for (const ticks of advance(run)) {
      if (run.cost() !== offered) this.offer(treeOf(run)!);
      offered = run.cost();
      yield ticks;
    }
  }

  /** Keeps a tree that breaks fewer conflicts, or as many at a lower cost. Returns whether it did. */
  private offer(tree: number[]): boolean {
    const { best, prices } = this;
    const waived = brokenBy(tree, this.constraints, prices);
    if (waived.length > (best?.waived.length ?? Infinity) || !waived.every(isWaivable))
      return false;
    const { cost, violations } = verifyEdges(prices, tree);
    if (cost === null) throw new Error(`the tree of a waiver is not valid: ${violations[0]}`);
    if (waived.length === best?.waived.length && cost >= best.cost) return false;
    this.best = { waived, tree: tree.toSorted((e, f) => e - f), cost, isCheapest: false };
    return true;
  }
}
