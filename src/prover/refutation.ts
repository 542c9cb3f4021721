// A second search, depth first and with a cutoff that is known from the start, whose every deduction
// is written down. The checker may know more fixed edges than this search does, and never fewer.

import { Relaxation, type StepRule } from '../bounds/relaxation.js';
import { RootAscent } from '../bounds/root-ascent.js';
import { TagBound, tagsDominate } from '../bounds/tag-bound.js';
import { tagsOf } from '../bounds/tags.js';
import { Board } from '../core/board.js';
import type { ConflictSets } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import type { Subproblem } from '../core/subproblem.js';
import { ALL_ENABLED } from '../core/techniques.js';
import { FREE } from '../graph/graph.js';
import { listAt } from '../graph/lists.js';
import { Random } from '../graph/random.js';
import { costScale } from '../core/cost-scale.js';
import { reduce } from '../presolve/reduce.js';
import type { Limit } from '../problem/instance.js';
import { startTrial } from '../search/branch-and-bound.js';
import { Branching, type Choice } from '../search/branching.js';
import { NodeCodec } from '../search/node-codec.js';
import { type OpenNode, rootNode } from '../search/open-nodes.js';
import { PenaltyNodes, type Trial } from '../search/penalty-nodes.js';
import { LagrangianSteps } from './lagrangian-steps.js';
import { PenaltySteps } from './penalty-steps.js';
import type { Space } from './space.js';
import type { Writer } from './writer.js';

/** As in the first search: steps before rows are sought, and in each round after. */
const FIRST_STEPS = 8;
const ROUND_STEPS = 12;
const MAX_ROUNDS = 5;
/** Another round is run if the last one gained this share of what is left to the cutoff. */
const PROMISING_GAIN = 0.3;
/** A round's first target: a share of the gap plus one of a typical multiplier, up to a limit. */
const TARGET = { perGap: 0.15, perMultiplier: 0.05, mostPerMultiplier: 2 };
/** Fixing takes a line of the proof, which must be worth at least this share of the edges. */
const MIN_FIXED_SHARE = 0.08;
const TICKS_PER_NODE = 2000;

/** What all refutations of one text share. */
export interface Context {
  writer: Writer;
  /** The instance's. */
  limits: readonly Limit[];
  /** Those of the whole problem, on the grid. */
  sets: ConflictSets;
  /** Tried before each branch. A rule returns whether it has closed the case. */
  rules: readonly ((node: Refutation) => Steps<boolean>)[];
  /** Once true, each open case is closed at its first bound, by a lower goal. */
  isStopped: () => boolean;
  /** Writes the line that lowers the goal. */
  writeGoal: (goal: number) => void;
}

/** Shows that the current case of the proof holds no tree of a space below the goal. */
export class Refutation {
  readonly board: Board;
  readonly relaxation: Relaxation;
  readonly subproblem: Subproblem;
  readonly steps: LagrangianSteps;
  nodes: number = 0;
  /** Asked about each node that has had to wait. Returns whether it has taken the node over. */
  defers: (node: OpenNode, depth: number) => boolean = () => false;
  /** The penalty bound is still to come at this node, so a stopped proof waits for that. */
  awaitsPenalties: boolean = false;
  private writtenGoal: number;
  /** What the penalty bound has shown at this node. */
  private readonly atHand: { bound: number } = { bound: -Infinity };
  private readonly penaltySteps: PenaltySteps;
  private readonly penalties: PenaltyNodes;
  private readonly codec: NodeCodec;
  private readonly branching: Branching;
  private readonly costScale: number;
  private readonly tagBound: TagBound | null;
  private readonly tagsDominate: boolean;
  private readonly hasStandIns: boolean;
  /** Set if the node at hand is to branch on a tag without an ascent. */
  private tagChoice: Choice | null = null;

  /** The proof has this goal already. */
  constructor(
    readonly context: Context,
    readonly space: Space,
    goal: number,
  ) {
    const board = (this.board = new Board(space.model));
    board.lowerCutoff((this.writtenGoal = goal));
    const relaxation = (this.relaxation = new Relaxation(board, ALL_ENABLED));
    this.subproblem = relaxation.subproblem;
    this.steps = new LagrangianSteps(context.writer, space, context.limits, board, relaxation);
    this.codec = new NodeCodec(relaxation.lagrangian);
    this.branching = new Branching(relaxation.lagrangian);
    this.costScale = costScale(space.model);
    this.tagBound = tagsOf(space.model).count > 0 ? new TagBound(relaxation.lagrangian) : null;
    this.tagsDominate = tagsDominate(space.model);
    this.hasStandIns = space.problemEdge.includes(-1);
    this.penaltySteps = new PenaltySteps(this);
    this.penalties = new PenaltyNodes(board, relaxation, this.atHand, this.penaltySteps, () =>
      this.startTrial(),
    );
  }

  /** The first goal, unless the proof was stopped or a cheaper tree has turned up. */
  get goal(): number {
    return this.board.incumbentCost;
  }

  lowerGoal(goal: number): void {
    this.board.lowerCutoff(goal);
  }

  /** From the states of the edges, or from a node that was deferred. Returns the goal reached. */
  *run(start: Uint8Array | OpenNode = new Uint8Array(this.space.model.m)): Steps<number> {
    const { context, relaxation, codec } = this;
    const waiting: OpenNode[] = [];
    let node = 'parent' in start ? start : rootNode();
    let solving = 'parent' in start ? this.solveWaiting(start) : this.solveRoot(start);
    for (;;) {
      this.awaitsPenalties = node.warmStart !== undefined;
      const isOpen = (yield* solving) && (yield* this.boundPenalties(node));
      const choice = isOpen ? yield* this.choose() : null;
      this.nodes++;
      yield relaxation.takeTicks() + TICKS_PER_NODE;
      if (choice !== null) {
        const [first, second] = this.branch(choice);
        const bound = Math.max(relaxation.lagrangian.best, this.atHand.bound);
        node = {
          bound,
          parent: codec.save(),
          decision: second,
          warmStart: this.penalties.warmStart,
        };
        waiting.push(node);
        solving = this.solveChild(first);
        continue;
      }
      let next: OpenNode | undefined;
      do {
        if ((next = waiting.pop()) === undefined) return this.goal;
        context.writer.line('refuted');
      } while (this.defers(next, waiting.length));
      solving = this.solveWaiting((node = next));
    }
  }

  /** Applies the pending fixings. Returns false if that closes the case, which is then written. */
  settle(): boolean {
    const { lagrangian } = this.relaxation;
    if (!lagrangian.contract()) return this.closeBySpanning();
    lagrangian.restart();
    return this.staysOpen();
  }

  /** To be called before a step that relies on the goal. */
  writeGoal(): void {
    if (this.goal < this.writtenGoal) this.context.writeGoal((this.writtenGoal = this.goal));
  }

  private closeBySpanning(): false {
    this.context.writer.line('span');
    return false;
  }

  private staysOpen(): boolean {
    const { relaxation, steps } = this;
    const { lagrangian } = relaxation;
    if (lagrangian.best === Infinity) return this.closeBySpanning();
    let scale = relaxation.exceedsCutoff ? steps.roundToClose() : 0;
    if (scale === 0 && !this.awaitsPenalties && this.context.isStopped()) {
      scale = steps.roundFinely();
      this.lowerGoal(Math.ceil(lagrangian.best));
    }
    if (scale === 0) return true;
    this.writeGoal();
    steps.write(scale, lagrangian.best > this.board.cutoff);
    return false;
  }

  private *solveRoot(state: Uint8Array): Steps<boolean> {
    const { relaxation, board } = this;
    relaxation.lagrangian.rows.count = 0;
    if (!this.subproblem.reset(state)) return this.closeBySpanning();
    if (!this.settle()) return false;
    if (this.choosesTag()) return true;
    const ascent = new RootAscent(relaxation, this.costScale);
    for (let isDone = false; !isDone;) {
      yield* ascent.round();
      isDone = ascent.converged || ascent.hasStalled(board.cutoff);
      const isDue = isDone || Number.isInteger(Math.log2(ascent.rounds));
      if (!this.staysOpen() || (isDue && !this.fixEdges())) return false;
    }
    return true;
  }

  private solveWaiting({ parent, decision }: OpenNode): Steps<boolean> {
    this.codec.load(parent);
    return this.solveChild(decision);
  }

  private *solveChild(decision: readonly number[]): Steps<boolean> {
    const { relaxation, subproblem, board } = this;
    const { lagrangian } = relaxation;
    for (const literal of decision) {
      if (literal >= 0) subproblem.include(subproblem.localEdge[literal]);
      else subproblem.exclude(subproblem.localEdge[~literal]);
    }
    if (!this.settle()) return false;
    if (this.choosesTag()) return true;
    const multiplier = lagrangian.meanMultiplier() || 0.1 * this.costScale;
    yield* relaxation.ascend(FIRST_STEPS, this.stepRuleFor(multiplier));
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      if (!this.staysOpen()) return false;
      const before = lagrangian.best;
      yield* relaxation.separate(round === 1);
      yield* relaxation.ascend(ROUND_STEPS, this.stepRuleFor(multiplier));
      if (lagrangian.best - before < PROMISING_GAIN * (board.cutoff - lagrangian.best)) break;
    }
    return this.staysOpen() && this.fixEdges();
  }

  /** Returns false if the case has been closed. The checker's forms know no stand-ins. */
  private *boundPenalties(node: OpenNode): Steps<boolean> {
    const { penalties, penaltySteps } = this;
    this.atHand.bound = -Infinity;
    if (this.goal === Infinity || this.hasStandIns) return true;
    this.awaitsPenalties = true;
    penaltySteps.hasClosed = false;
    // A trial that ends has shown that the linear bound will do, but has written nothing.
    yield* penalties.solve(node);
    this.awaitsPenalties = false;
    if (penalties.warmStart === undefined) this.atHand.bound = -Infinity;
    else this.tagChoice = null;
    return !penaltySteps.hasClosed;
  }

  private startTrial(): Trial {
    const board = new Board(reduce(this.subproblem).model);
    board.lowerCutoff(this.goal);
    return startTrial(board, ALL_ENABLED, new Random(0), this.context.isStopped);
  }

  private choosesTag(): boolean {
    const { lagrangian } = this.relaxation;
    if (!this.tagsDominate || lagrangian.rows.count > 0) return false;
    this.tagChoice = this.branching.chooseTagOfTree();
    if (this.tagChoice === null) lagrangian.absorbTree(1);
    return this.tagChoice !== null;
  }

  /** The rows of the tag bound are kept only if they close the case. */
  private closesByTags(): boolean {
    const { tagBound, board } = this;
    const { lagrangian } = this.relaxation;
    const gap = Math.min(board.cutoff, board.ceiling) - lagrangian.value;
    if (tagBound === null || !(tagBound.gain() > gap)) return false;
    const { count } = lagrangian.rows;
    tagBound.addRows(Math.floor(gap) + 1);
    lagrangian.restart();
    if (!this.staysOpen()) return true;
    lagrangian.rows.count = count;
    lagrangian.restart();
    return false;
  }

  private stepRuleFor(multiplier: number): StepRule {
    const gap = this.board.cutoff - this.relaxation.lagrangian.best;
    const wanted = TARGET.perGap * gap + TARGET.perMultiplier * multiplier;
    const target = Math.min(wanted, TARGET.mostPerMultiplier * multiplier);
    return { averaging: 0.1, drift: 0.7, target, growth: 1, decay: 0.9 };
  }

  private fixEdges(): boolean {
    const { steps, subproblem } = this;
    const scale = steps.roundFinely();
    this.relaxation.offerTree();
    if (!this.staysOpen()) return false;
    const fixed = steps.fixEdges();
    if (fixed >= 0 && fixed <= MIN_FIXED_SHARE * subproblem.m) {
      subproblem.state.fill(FREE, 0, subproblem.m);
      return true;
    }
    this.writeGoal();
    steps.write(scale, this.goal < Infinity);
    return fixed > 0 && this.settle();
  }

  /** Null if the case has been closed instead. */
  private *choose(): Steps<Choice | null> {
    const { relaxation, tagChoice } = this;
    this.tagChoice = null;
    if (this.closesByTags()) return null;
    const early = this.penalties.choose() ?? tagChoice;
    if (early !== null) return early;
    for (const rule of this.context.rules) if (yield* rule(this)) return null;
    const choice = this.branching.choose();
    if (choice !== null) return choice;
    // The tree without multipliers has a conflict, or is the best of the case: so every branch ends.
    relaxation.lagrangian.rows.count = 0;
    relaxation.lagrangian.restart();
    const edge = relaxation.conflictingTreeEdge(true);
    if (edge >= 0) return { edge };
    relaxation.offerTree();
    this.writeGoal();
    this.steps.write(1, true);
    return null;
  }

  /** Opens the case of the first child, and returns the decisions of both. */
  private branch(choice: Choice): [number[], number[]] {
    const { writer } = this.context;
    const { problemEdge, model } = this.space;
    const { modelEdge, localEdge } = this.subproblem;
    if ('edge' in choice) {
      const e = modelEdge[choice.edge];
      writer.assume([problemEdge[e]]);
      return [[e], [~e]];
    }
    const { members, opponents } = tagsOf(model);
    const sides = [members, opponents].map((lists) => Array.from(listAt(lists, choice.tag)));
    writer.makeRoom();
    const edges = sides.flat().map((e) => problemEdge[e]);
    writer.line('without', [writer.fact('sides', sides[0].length, edges)]);
    const [first, second] = sides.map((side) =>
      side.filter((e) => localEdge[e] >= 0).map((e) => ~e),
    );
    return [first, second];
  }
}
