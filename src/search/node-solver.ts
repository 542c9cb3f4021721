import { type StepRule, Relaxation } from '../bounds/relaxation.js';
import { RootAscent } from '../bounds/root-ascent.js';
import { TagBound, tagsDominate } from '../bounds/tag-bound.js';
import type { Board } from '../core/board.js';
import { FREE, IN, OUT } from '../graph/graph.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import { tagsOf } from '../bounds/tags.js';
import type { Enabled } from '../core/techniques.js';
import { costScale } from '../core/cost-scale.js';
import { Repair } from '../heuristics/repair.js';
import { Branching, type Choice } from './branching.js';
import { isRoot, type OpenNode } from './open-nodes.js';
import { fixPart } from './parts/node-parts.js';

/** Steps before rows are sought, and in each round after: more steps a node, or more nodes. */
const FIRST_STEPS = 8;
const ROUND_STEPS = 12;
const MAX_ROUNDS = 5;
/** Another round is run if the last one gained this share of what is left to the cutoff. */
const PROMISING_GAIN = 0.5;
/** The newest tree's share of the average, which a node inherits from its parent. */
const AVERAGING = 0.1;
/** Far from the best multipliers gets further in few steps; see `Lagrangian.iterate`. */
const DRIFT = 0.7;
/** The target is multiplied by this after a step that fails to raise the bound. */
const TARGET_DECAY = 0.9;
/** A round's first target: a share of the gap plus one of a typical multiplier, up to a limit. */
const TARGET_PER_GAP = 0.15;
const TARGET_PER_MULTIPLIER = 0.05;
const MAX_TARGET_PER_MULTIPLIER = 2;
/** Work on repairs, relative to the work on bounds: at the root, and below it. */
const ROOT_REPAIR_SHARE = 0.2;
const REPAIR_SHARE = 0.03;

/** Does one node of the search: propagates, bounds, fixes edges, and now and then repairs a tree. */
export class NodeSolver {
  readonly relaxation: Relaxation;
  /** Of the node at hand, as far as it has come. */
  bound: number = Infinity;
  readonly branching: Branching;
  /** Set if the node at hand was bounded by its tags alone: the tag to branch on. */
  tagChoice: Choice | null = null;
  private readonly tagBound: TagBound | null;
  private readonly tagsDominate: boolean;
  private readonly repair: Repair;
  private readonly scale: number;
  private readonly stepRule: StepRule = {
    averaging: AVERAGING,
    drift: DRIFT,
    target: 0,
    growth: 1,
    decay: TARGET_DECAY,
  };
  private repairCredit: number = 0;
  private creditedTicks: number = 0;

  constructor(
    private readonly board: Board,
    private readonly enabled: Enabled,
    random: Random,
  ) {
    this.relaxation = new Relaxation(board, enabled);
    const { lagrangian } = this.relaxation;
    this.branching = new Branching(lagrangian, enabled.tags);
    const hasTags = enabled.tags && tagsOf(board.model).count > 0;
    this.tagBound = hasTags ? new TagBound(lagrangian) : null;
    this.tagsDominate = hasTags && tagsDominate(board.model);
    this.repair = new Repair(board, random, enabled.chains);
    this.scale = costScale(board.model);
  }

  /** Unless the node is the root, its parent has been loaded. Returns false if it is pruned. */
  solve(node: OpenNode): Steps<boolean> {
    this.bound = node.bound;
    this.tagChoice = null;
    return isRoot(node) ? this.solveRoot() : this.solveChild(node);
  }

  /** The long ascent on the whole model. What it fixes holds everywhere, so it goes on the board. */
  private *solveRoot(): Steps<boolean> {
    const { board, relaxation } = this;
    const { subproblem, lagrangian } = relaxation;
    lagrangian.rows.count = 0;
    if (!subproblem.reset(board.state)) return false;
    const solvedParts = board.parts.filter((part) => part.board.closed);
    for (const {
      board: { incumbent },
      edges,
    } of solvedParts) {
      if (incumbent === null) return false;
      fixPart(board, relaxation, edges, incumbent);
    }
    if (!relaxation.settle()) return false;
    if (this.choosesTag()) return this.addTagGain();
    const ascent = new RootAscent(relaxation, this.scale);
    for (let isDone = false; !isDone;) {
      this.bound = Math.max(this.bound, lagrangian.best);
      yield relaxation.takeTicks();
      yield* this.repairWithin(ROOT_REPAIR_SHARE);
      yield* ascent.round();
      if (relaxation.exceedsCutoff) return false;
      isDone = ascent.converged || ascent.hasStalled(board.cutoff);
      // Fixing pays early on easy problems, and is wasted on hard ones: try it ever less often.
      const isDue = isDone || Number.isInteger(Math.log2(ascent.rounds));
      if (isDue && !this.fixEdges()) return false;
    }
    if (!this.addTagGain()) return false;
    this.repairCredit = 0;
    yield* this.repairWithin(ROOT_REPAIR_SHARE);
    // Other wanted trees differ in the solved parts.
    if (solvedParts.length > 0) return true;
    for (let i = 0; i < subproblem.chosenCount; i++) board.fix(subproblem.chosen[i], IN);
    for (let e = 0; e < board.model.m; e++) {
      if (subproblem.localEdge[e] < 0 && board.state[e] === FREE) board.fix(e, OUT);
    }
    return true;
  }

  /** A short ascent from the parent's multipliers. */
  private *solveChild(node: OpenNode): Steps<boolean> {
    const { board, relaxation } = this;
    const { lagrangian } = relaxation;
    if (!this.decide(node) || !this.applyBoard() || !relaxation.settle()) return false;
    if (this.choosesTag()) return this.addTagGain();
    const unit = lagrangian.meanMultiplier() || 0.1 * this.scale;
    yield* relaxation.ascend(FIRST_STEPS, this.stepRuleFor(unit));
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      if (relaxation.exceedsCutoff) return false;
      const before = lagrangian.best;
      yield* relaxation.separate(round === 1);
      yield* relaxation.ascend(ROUND_STEPS, this.stepRuleFor(unit));
      if (relaxation.exceedsCutoff || !this.fixEdges()) return false;
      if (lagrangian.best - before < PROMISING_GAIN * (board.cutoff - lagrangian.best)) break;
    }
    if (!this.addTagGain()) return false;
    yield* this.repairWithin(REPAIR_SHARE);
    return true;
  }

  /** Whether to branch on a tag without an ascent, as the plain tree has rival tags. */
  private choosesTag(): boolean {
    const { lagrangian } = this.relaxation;
    if (!this.tagsDominate || lagrangian.rows.count > 0) return false;
    this.tagChoice = this.branching.chooseTagOfTree();
    if (this.tagChoice === null) lagrangian.absorbTree(1);
    return this.tagChoice !== null;
  }

  /** The relaxation has just been settled. Returns false if the node is pruned. */
  private addTagGain(): boolean {
    const { board, tagBound } = this;
    if (tagBound === null) return true;
    const outer = board.statistics.switchTo('tags');
    this.bound = Math.max(this.bound, this.relaxation.lagrangian.value + tagBound.gain());
    board.statistics.switchTo(outer);
    return this.bound <= Math.min(board.cutoff, board.ceiling);
  }

  private stepRuleFor(multiplier: number): StepRule {
    const gap = this.board.cutoff - this.relaxation.lagrangian.best;
    const target = TARGET_PER_GAP * gap + TARGET_PER_MULTIPLIER * multiplier;
    this.stepRule.target = Math.min(target, MAX_TARGET_PER_MULTIPLIER * multiplier);
    return this.stepRule;
  }

  private decide({ decision }: OpenNode): boolean {
    const { subproblem } = this.relaxation;
    const { localEdge } = subproblem;
    return decision.every((e) =>
      e >= 0
        ? localEdge[e] >= 0 && subproblem.include(localEdge[e])
        : localEdge[~e] < 0 || subproblem.exclude(localEdge[~e]),
    );
  }

  /** Takes in what other techniques have fixed. Returns false if that clashes with the node. */
  private applyBoard(): boolean {
    const { subproblem } = this.relaxation;
    const { m, modelEdge, state } = subproblem;
    const boardState = this.board.state;
    for (let e = 0; e < m; e++) {
      const fixed = boardState[modelEdge[e]];
      if (fixed === FREE || fixed === state[e]) continue;
      if (!(fixed === IN ? subproblem.include(e) : subproblem.exclude(e))) return false;
    }
    return true;
  }

  /** Fixes edges by their reduced costs at the best multipliers. Returns false if pruned. */
  private fixEdges(): boolean {
    const { relaxation } = this;
    const { lagrangian } = relaxation;
    if (lagrangian.value !== lagrangian.best) lagrangian.restart();
    relaxation.offerTree();
    if (relaxation.exceedsCutoff) return false;
    const cutoff = this.enabled.fixing ? this.board.cutoff : Infinity;
    const { statistics } = this.board;
    const outer = statistics.switchTo(this.enabled.fixing ? 'fixing' : 'search');
    const isAlive = relaxation.fixByReducedCosts(cutoff) && relaxation.settle();
    statistics.switchTo(outer);
    if (!isAlive) return false;
    this.bound = Math.max(this.bound, lagrangian.best);
    return true;
  }

  /** Repairs the Lagrangian solution, if repairs have had less than this share of the work. */
  private *repairWithin(share: number): Steps {
    const { subproblem, lagrangian, totalTicks } = this.relaxation;
    this.repairCredit += this.repair.effort * share * (totalTicks - this.creditedTicks);
    this.creditedTicks = totalTicks;
    if (!this.enabled.repair || this.repairCredit < 0) return;
    const outer = this.board.statistics.switchTo('repair');
    for (const ticks of this.repair.run(subproblem, lagrangian.weight)) {
      this.repairCredit -= ticks;
      yield ticks;
    }
    this.board.statistics.switchTo(outer);
  }
}
