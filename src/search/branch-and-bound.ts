import { PenaltyBound } from '../bounds/penalties/penalty-bound.js';
import type { Relaxation } from '../bounds/relaxation.js';
import type { Board } from '../core/board.js';
import { tagsOf } from '../bounds/tags.js';
import { listAt, type Lists } from '../graph/lists.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import type { Enabled } from '../core/techniques.js';
import type { Choice } from './branching.js';
import { NodeCodec } from './node-codec.js';
import { NodeSolver } from './node-solver.js';
import { isRoot, OpenNodes, rootNode } from './open-nodes.js';
import { NodeParts } from './parts/node-parts.js';
import { PenaltyNodes, type Trial } from './penalty-nodes.js';
import { checkWitness, nodeHoldsWitness } from './witness-check.js';

/** The share of the nodes that are spent on dives, which find trees but raise no bound. */
const DIVE_SHARE = 0.1;
const TICKS_PER_NODE = 2000;
const START_TICKS = 1e5;
const START_TICKS_PER_EDGE = 200;

/** Best-first branch-and-bound on conflicting edges, with a dive from the best node at times. */
export class BranchAndBound {
  readonly open: OpenNodes = new OpenNodes();
  readonly relaxation: Relaxation;
  nodes: number = 0;
  private readonly solver: NodeSolver;
  private readonly codec: NodeCodec;
  private readonly parts: NodeParts | null;
  private readonly penalties: PenaltyNodes | null;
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
    const solvePart = (part: Board): Steps => searchToEnd(part, enabled, random);
    this.parts = enabled.parts ? new NodeParts(board, this.relaxation, solvePart) : null;
    const penaltyBound = new PenaltyBound(board, this.relaxation);
    this.penalties = enabled.penaltyBound
      ? new PenaltyNodes(board, this.relaxation, this.solver, penaltyBound, () =>
          startTrial(board, enabled, random),
        )
      : null;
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
    const { board, relaxation, solver, penalties } = this;
    const node = this.open.pop()!;
    if (!isRoot(node)) this.codec.load(node.parent);
    const heldWitness = nodeHoldsWitness(board, relaxation.subproblem, node);

    let isAlive = yield* solver.solve(node);
    if (isAlive && penalties !== null) isAlive = yield* penalties.solve(node);
    const choice = isAlive
      ? (penalties?.choose() ?? solver.tagChoice ?? (yield* this.choose()))
      : null;
    if (this.diving) this.diveNodes++;
    this.diving = choice !== null && (this.diving || this.diveNodes <= DIVE_SHARE * this.nodes);
    if (choice !== null) this.branch(choice);

    if (heldWitness) checkWitness(board, choice && relaxation.subproblem, solver.bound);
    solver.bound = Infinity;
    this.open.inHand = null;
    this.nodes++;
    yield relaxation.takeTicks() + TICKS_PER_NODE;
  }

  /** What to branch on, once any independent parts are out of the way. Null closes the node. */
  private *choose(): Steps<Choice | null> {
    const { parts, solver } = this;
    if (parts?.isDue) {
      if (!(yield* parts.solve())) return null;
      solver.bound = Math.max(solver.bound, this.relaxation.lagrangian.best);
      if (parts.tyingEdge >= 0) return { edge: parts.tyingEdge };
    }
    return solver.branching.choose() ?? this.chooseFromPlainTree();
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
    const warmStart = this.penalties?.warmStart;
    const [later, sooner] = this.decisionsFor(choice);
    const path = 'edge' in choice ? open.inHand!.path : undefined;
    open.push({ bound, parent, decision: later, warmStart, path: path?.concat(later) });
    open.push({ bound, parent, decision: sooner, warmStart, path: path?.concat(sooner) }, diving);
  }

  private decisionsFor(choice: Choice): [number[], number[]] {
    const { modelEdge, localEdge, model } = this.relaxation.subproblem;
    if ('edge' in choice) return [[~modelEdge[choice.edge]], [modelEdge[choice.edge]]];
    const { members, opponents } = tagsOf(model);
    const without = (lists: Lists): number[] => {
      const decision: number[] = [];
      for (const e of listAt(lists, choice.tag)) if (localEdge[e] >= 0) decision.push(~e);
      return decision;
    };
    return [without(members), without(opponents)];
  }
}

/** A search without the penalty bound, for that to race. */
export function startTrial(
  board: Board,
  enabled: Enabled,
  random: Random,
  isStopped: () => boolean = () => false,
): Trial {
  const search = new BranchAndBound(board, { ...enabled, penaltyBound: false }, random);
  function* steps(): Steps {
    search.open.push(rootNode());
    while (search.open.prune(board.cutoff) && !isStopped()) yield* search.step();
  }
  return { search, steps: steps() };
}

/** A whole search of its own on a small board, whose bound it keeps up. Ends when that is closed. */
export function* searchToEnd(board: Board, enabled: Enabled, random: Random): Steps {
  const search = new BranchAndBound(board, enabled, random);
  search.open.push(rootNode());
  yield START_TICKS + START_TICKS_PER_EDGE * board.model.m;
  while (search.open.prune(board.cutoff)) {
    yield* search.step();
    board.raiseBound(search.bound);
  }
  board.raiseBound(Infinity);
}
