// Parts below the root. When fixings have cut a node into independent parts, all but the largest
// are solved apart, and fixed to their best trees. That loses trees, but none cheaper than the best
// one that is left; so it holds in this node alone, and never goes on the board.

import type { Relaxation } from '../../bounds/relaxation.js';
import { Board } from '../../core/board.js';
import type { Model } from '../../core/model.js';
import { runFor, type Steps } from '../../core/steps.js';
import { IN, OUT } from '../../graph/graph.js';
import { replaceInWitness } from '../witness-check.js';
import { findParts, type Part, partTicks, tyingEdge } from './find-parts.js';
import { partModel } from './part-model.js';

/** Work on looks and attempts that come to nothing, relative to the work on bounds. */
const WASTE_SHARE = 0.02;
/** A part is given up after this much work, or as much as the search has had, if that is more. */
const MIN_ATTEMPT_TICKS = 1e8;
/** The solved parts are forgotten when their descriptions pass this many characters. */
const MAX_MEMORY = 1e7;

export class NodeParts {
  /** After `solve`: an edge to branch on so that further parts come apart, or −1. */
  tyingEdge: number = -1;
  /** The best tree of each part solved so far; null if it has none. */
  private readonly solved: Map<string, Int32Array | null> = new Map();
  private memory: number = 0;
  private wasted: number = 0;

  constructor(
    private readonly board: Board,
    private readonly relaxation: Relaxation,
    /** Searches until the board's incumbent is optimal, or there is known to be none. */
    private readonly search: (part: Board) => Steps,
  ) {}

  get isDue(): boolean {
    return this.wasted <= WASTE_SHARE * this.relaxation.totalTicks;
  }

  /** The relaxation is settled, and is left so. Returns false if the node is pruned. */
  *solve(): Steps<boolean> {
    const { relaxation } = this;
    const { subproblem } = relaxation;
    const parts = findParts(subproblem).filter((part) => part.isConstrained);
    let isSmaller = false;
    for (const part of parts.slice(0, -1)) {
      const tree = yield* this.bestTree(part);
      if (tree === undefined) break;
      if (tree === null) return false;
      const edges = part.edges.map((e) => subproblem.modelEdge[e]);
      fixPart(this.board, relaxation, edges, tree);
      isSmaller = true;
    }
    const ticks = partTicks(subproblem);
    relaxation.lagrangian.ticks += ticks;
    if (isSmaller && !relaxation.settle()) return false;
    this.tyingEdge = tyingEdge(subproblem);
    if (!isSmaller && this.tyingEdge < 0) this.wasted += ticks;
    return true;
  }

  /** Null if the part has no tree; undefined if it takes too long. */
  private *bestTree(part: Part): Steps<Int32Array | null | undefined> {
    const { subproblem, totalTicks } = this.relaxation;
    const model = partModel(subproblem, part);
    const key = describe(model);
    yield 20 * key.length;
    if (this.solved.has(key)) return this.solved.get(key);
    const board = new Board(model);
    const allowance = Math.max(MIN_ATTEMPT_TICKS, totalTicks);
    const { statistics } = this.board;
    const outer = statistics.switchTo('parts');
    const hasEnded = yield* runFor(this.search(board), allowance);
    statistics.switchTo(outer);
    if (!hasEnded) {
      // The next attempt is due when the search has had four times this work.
      this.wasted = 4 * WASTE_SHARE * allowance;
      return undefined;
    }
    if ((this.memory += key.length) > MAX_MEMORY) {
      this.solved.clear();
      this.memory = 0;
    }
    this.solved.set(key, board.incumbent);
    return board.incumbent;
  }
}

/** Puts in the edges of a part's best tree, and its others out. `edges` are by the model's numbers. */
export function fixPart(
  board: Board,
  { subproblem }: Relaxation,
  edges: readonly number[] | Int32Array,
  tree: Int32Array,
): void {
  const used = Array.from(tree, (e) => edges[e]);
  replaceInWitness(board, subproblem, edges, used);
  const { state, localEdge } = subproblem;
  for (const e of edges) state[localEdge[e]] = OUT;
  for (const e of used) state[localEdge[e]] = IN;
}

/** Equal for two models only if they are the same problem. */
function describe({ from, to, cost, rivals, sets, limits }: Model): string {
  const lists = [rivals, sets.members, limits.members].flatMap(({ start, items }) => [
    start,
    items,
  ]);
  return [from, to, cost, sets.opposite, sets.penalty, limits.atMost, ...lists].join(';');
}
