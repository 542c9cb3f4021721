import type { Relaxation } from '../bounds/relaxation.js';
import type { Board } from '../core/board.js';
import { listAt } from '../graph/lists.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import type { Enabled } from '../core/techniques.js';
import { Branching, type Choice } from './branching.js';
import { NodeCodec } from './node-codec.js';
import { NodeSolver } from './node-solver.js';
import { isRoot, OpenNodes } from './open-nodes.js';
import { checkWitness, nodeHoldsWitness } from './witness-check.js';

/** The share of the nodes that are spent on dives, which find trees but raise no bound. */
const DIVE_SHARE = 0.1;
const TICKS_PER_NODE = 2000;

/** Best-first branch-and-bound on conflicting edges, with a dive from the best node at times. */
export class BranchAndBound {
  readonly open: OpenNodes = new OpenNodes();
  readonly relaxation: Relaxation;
  nodes: number = 0;
  private readonly solver: NodeSolver;
  private readonly codec: NodeCodec;
  private readonly branching: Branching;
  private diving: boolean = false;
  private diveNodes: number = 0;

  constructor(
    private readonly board: Board,
    enabled: Enabled,
    random: Random,
  ) {
    this.solver = new NodeSolver(board, enabled, random);
    this.relaxation = this.solver.relaxation;
    this.codec = new NodeCodec(this.relaxation.lagrangian);
    this.branching = new Branching(this.relaxation.lagrangian);
  }

  /** No wanted tree in this search's nodes costs less. */
  get bound(): number {
    return Math.min(this.solver.bound, this.open.bound);
  }

  /** Whether a node is at hand, part-way through its step. */
  get busy(): boolean {
    return this.solver.bound < Infinity;
  }

  /** Takes the next open node, of which there must be one; solves it; and branches. */
  *step(): Steps {
    const { board, relaxation, solver } = this;
    const node = this.open.pop()!;
    if (!isRoot(node)) this.codec.load(node.parent);
    const heldWitness = nodeHoldsWitness(board, relaxation.subproblem, node);

    const isAlive = yield* solver.solve(node);
    const choice = isAlive ? (this.branching.choose() ?? this.chooseFromPlainTree()) : null;
    if (this.diving) this.diveNodes++;
    this.diving = choice !== null && (this.diving || this.diveNodes <= DIVE_SHARE * this.nodes);
    if (choice !== null) this.branch(choice);

    if (heldWitness) checkWitness(board, choice && relaxation.subproblem, solver.bound);
    solver.bound = Infinity;
    this.open.inHand = null;
    this.nodes++;
    yield relaxation.takeTicks() + TICKS_PER_NODE;
  }

  /**
   * A conflicting edge of the minimum tree without multipliers. If it has none, that tree is the
   * best of the node, whatever the margins for rounding: so every branch comes to an end.
   */
  private chooseFromPlainTree(): Choice | null {
    const { relaxation } = this;
    relaxation.lagrangian.rows.count = 0;
    relaxation.lagrangian.restart();
    const edge = relaxation.conflictingTreeEdge(true);
    if (edge >= 0) return { edge };
    relaxation.offerTree();
    return null;
  }

  private branch(choice: Choice): void {
    const { open, diving } = this;
    const { bound } = this.solver;
    const parent = this.codec.save();
    const [later, sooner] = this.decisionsFor(choice);
    open.push({ bound, parent, decision: later });
    open.push({ bound, parent, decision: sooner }, diving);
  }

  private decisionsFor(choice: Choice): [number[], number[]] {
    const { modelEdge, localEdge, model } = this.relaxation.subproblem;
    if ('edge' in choice) return [[~modelEdge[choice.edge]], [modelEdge[choice.edge]]];
    const { members, opposite } = model.sets;
    const without = (s: number): number[] =>
      Array.from(
        listAt(members, s).filter((e) => localEdge[e] >= 0),
        (e) => ~e,
      );
    return [without(choice.set), without(opposite[choice.set])];
  }
}
