import { type Pace, Relaxation } from '../bounds/relaxation.js';
import { RootAscent } from '../bounds/root-ascent.js';
import type { Board } from '../core/board.js';
import { FREE, IN, OUT } from '../core/model.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import type { Enabled } from '../core/techniques.js';
import { T } from '../core/tune.js';
import { costScale } from '../heuristics/cost-scale.js';
import { Repair } from '../heuristics/repair.js';
import { Branching } from './branching.js';
import { NodeCodec } from './node-codec.js';
import { Decision, type OpenNode, OpenNodes } from './open-nodes.js';
import { checkWitness, nodeHoldsWitness } from './witness-check.js';

const STEPS = T('STEPS', 8),
  ROUNDS = T('ROUNDS', 2),
  MAXR = T('MAXR', 6),
  CONT = T('CONT', 0.5);
const OCR = T('OCR', 2),
  OCF = T('OCF', 1),
  TR = T('TR', 1),
  S1 = T('S1', 8),
  AVG = T('AVG', 0.1),
  GROW = T('GROW', 1),
  DEC = T('DEC', 0.9),
  AG = T('AG', 0.15),
  AU = T('AU', 0.05),
  AC = T('AC', 2),
  A0 = T('A0', 0),
  REAIM = T('REAIM', 1),
  SEP0 = T('SEP0', 0);
/** The share of the nodes that are spent on dives, which find trees but raise no bound. */
const DIVE_SHARE = T('DIVE', 0.1);
/** Work on repairs, relative to the work on bounds: at the root, and below it. */
const ROOT_REPAIR_SHARE = 0.5;
const REPAIR_SHARE = T('REPS', 0.03);
/** Rounds of the root's ascent between two attempts to fix edges. */
const ROOT_FIXING_INTERVAL = 10;

export class BranchAndBound {
  readonly open: OpenNodes = new OpenNodes();
  readonly relaxation: Relaxation;
  readonly repair: Repair;
  nodes: number = 0;
  private readonly codec: NodeCodec;
  private readonly branching: Branching;
  private readonly scale: number;
  private readonly pace: Pace = { averaging: AVG, aim: 0, growth: GROW, decay: DEC };
  /** The bound of the node at hand; Infinity between nodes. */
  private activeBound: number = Infinity;
  private diving: boolean = false;
  private diveNodes: number = 0;
  private repairCredit: number = 0;
  private creditedTicks: number = 0;

  constructor(
    private readonly board: Board,
    private readonly enabled: Enabled,
    random: Random,
  ) {
    this.relaxation = new Relaxation(board, enabled);
    this.repair = new Repair(board, random);
    this.codec = new NodeCodec(this.relaxation.lagrangian);
    this.branching = new Branching(this.relaxation.subproblem);
    this.scale = costScale(board.model);
  }

  /** No wanted tree in this search's nodes costs less. */
  get bound(): number {
    return Math.min(this.activeBound, this.open.bound);
  }

  /** Whether a node is at hand, part-way through its step. */
  get busy(): boolean {
    return this.activeBound < Infinity;
  }

  /** Takes the next open node: propagate, bound, fix, branch. There must be one. */
  *step(): Steps {
    const { board, relaxation } = this;
    const node = this.open.pop()!;
    this.activeBound = node.bound;
    if (node.decision !== Decision.Root) this.codec.load(node.parent);
    const heldWitness = nodeHoldsWitness(board, relaxation.subproblem, node);
    const alive = yield* node.decision === Decision.Root ? this.boundRoot() : this.boundChild(node);
    if (this.diving) this.diveNodes++;
    this.diving = alive && (this.diving || this.diveNodes <= DIVE_SHARE * this.nodes);
    const branched = alive && this.branch(node.depth);
    if (heldWitness) checkWitness(board, branched ? relaxation.subproblem : null, this.activeBound);
    this.activeBound = Infinity;
    this.nodes++;
    yield this.takeTicks();
  }

  private takeTicks(): number {
    const ticks = this.relaxation.takeTicks() + this.branching.ticks + 2000;
    this.branching.ticks = 0;
    return ticks;
  }

  /** The long ascent on the whole model, whose fixings go on the board. False if it is pruned. */
  private *boundRoot(): Steps<boolean> {
    const { board, relaxation } = this;
    const { subproblem, lagrangian } = relaxation;
    lagrangian.rows.count = 0;
    if (!subproblem.reset(board.state) || !relaxation.settle()) return false;
    const ascent = new RootAscent(relaxation, this.scale);
    do {
      this.activeBound = Math.max(this.activeBound, lagrangian.best);
      yield this.takeTicks();
      yield* this.repairWithin(ROOT_REPAIR_SHARE);
      yield* ascent.round();
      if (relaxation.exceedsCutoff) return false;
      if ((ascent.converged || ascent.rounds % ROOT_FIXING_INTERVAL === 0) && !this.tighten())
        return false;
    } while (!ascent.converged);
    for (let i = 0; i < subproblem.chosenCount; i++) board.fix(subproblem.chosen[i], IN);
    for (let e = 0; e < board.model.m; e++) {
      if (subproblem.localEdge[e] < 0 && board.state[e] === FREE) board.fix(e, OUT);
    }
    return true;
  }

  private *boundChild(node: OpenNode): Steps<boolean> {
    const { relaxation } = this;
    const edge = relaxation.subproblem.modelEdge[node.subject];
    const alive = this.decide(node) && relaxation.settle() && (yield* this.boundNode());
    const reached = alive ? relaxation.lagrangian.best : this.board.cutoff;
    if (node.decision !== Decision.SetOut && reached < Infinity) {
      this.branching.record(node, edge, reached - node.bound);
    }
    if (alive) yield* this.repairWithin(REPAIR_SHARE);
    return alive;
  }

  /** Repairs the Lagrangian solution, if repairs have had less than this share of the work. */
  private *repairWithin(share: number): Steps {
    const { subproblem, lagrangian, totalTicks } = this.relaxation;
    this.repairCredit += share * (totalTicks - this.creditedTicks);
    this.creditedTicks = totalTicks;
    if (!this.enabled.repair || this.repairCredit < 0) return;
    for (const ticks of this.repair.run(subproblem, lagrangian.weight)) {
      this.repairCredit -= ticks;
      yield ticks;
    }
  }

  /** Applies the node's decision, and what the board has fixed. Returns false if they clash. */
  private decide({ decision, subject }: OpenNode): boolean {
    const { subproblem } = this.relaxation;
    const { localEdge, modelEdge, state, model } = subproblem;
    if (decision === Decision.EdgeIn) subproblem.include(subject);
    else if (decision === Decision.EdgeOut) subproblem.exclude(subject);
    else {
      const { start, items } = model.sets.members;
      for (let k = start[subject]; k < start[subject + 1]; k++) {
        if (localEdge[items[k]] >= 0 && !subproblem.exclude(localEdge[items[k]])) return false;
      }
    }
    if (this.board.fixed.length === 0) return true;
    for (let e = 0; e < subproblem.m; e++) {
      const fixed = this.board.state[modelEdge[e]];
      if (fixed === FREE || fixed === state[e]) continue;
      if (!(fixed === IN ? subproblem.include(e) : subproblem.exclude(e))) return false;
    }
    return true;
  }

  /** A short ascent from the parent's multipliers. Returns false if the node is pruned. */
  private *boundNode(): Steps<boolean> {
    const { board, relaxation, pace } = this;
    const { lagrangian } = relaxation;
    const unit = lagrangian.meanMultiplier() || 0.1 * this.scale;
    if (A0 > 0) lagrangian.absorbTree(A0);
    for (let round = 1; ; round++) {
      const before = lagrangian.best;
      if (round === 1 || REAIM)
        pace.aim = Math.min(AG * (board.cutoff - before) + AU * unit, AC * unit);
      if (round > 1 || SEP0) yield* relaxation.separate(round === OCR && this.nodes % OCF === 0);
      yield* relaxation.ascend(round === 1 ? S1 : STEPS, pace);
      if (relaxation.exceedsCutoff) return false;
      if (round >= TR && !this.tighten()) return false;
      const gain = lagrangian.best - before;
      if (round >= MAXR || (round >= ROUNDS && gain < CONT * (board.cutoff - lagrangian.best)))
        return true;
    }
  }

  /** Fixes edges at the best multipliers until none enters the tree. Returns false if pruned. */
  private tighten(): boolean {
    const { relaxation } = this;
    const { lagrangian } = relaxation;
    if (lagrangian.value !== lagrangian.best) lagrangian.restart();
    relaxation.offerTree();
    if (relaxation.exceedsCutoff) return false;
    const cutoff = this.enabled.fixing ? this.board.cutoff : Infinity;
    if (relaxation.fixByReducedCosts(cutoff) < 0 || !relaxation.settle()) return false;
    this.activeBound = Math.max(this.activeBound, lagrangian.best);
    return true;
  }

  /** Opens the two children of the node at hand, unless its plain minimum tree settles it. */
  private branch(depth: number): boolean {
    const { relaxation, branching, open } = this;
    const { lagrangian, subproblem } = relaxation;
    if (!branching.choose(lagrangian.weight, lagrangian.meanMultiplier())) {
      const { rows } = lagrangian;
      const rowCount = rows.count;
      rows.count = 0;
      lagrangian.restart();
      rows.count = rowCount;
      branching.edge = relaxation.conflictingTreeEdge(true);
      // A minimum tree without any conflict is the best here, whatever the margins for rounding.
      if (branching.edge < 0) {
        relaxation.offerTree();
        return false;
      }
      branching.forecastIn = branching.forecastOut = 1;
    }
    const parent = this.codec.save();
    const child = (decision: Decision, subject: number, forecast: number): OpenNode => {
      return { bound: this.activeBound, parent, decision, subject, forecast, depth: depth + 1 };
    };
    if (branching.set >= 0) {
      open.push(child(Decision.SetOut, branching.set, 0));
      open.push(
        child(Decision.SetOut, subproblem.model.sets.opposite[branching.set], 0),
        this.diving,
      );
    } else {
      open.push(child(Decision.EdgeOut, branching.edge, branching.forecastOut));
      open.push(child(Decision.EdgeIn, branching.edge, branching.forecastIn), this.diving);
    }
    return true;
  }
}
