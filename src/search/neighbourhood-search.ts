// Large neighbourhood search: keep most of the incumbent, and let the branch-and-bound find the
// best way to complete it. The part set free grows while it is solved quickly, and shrinks when not.

import { Board } from '../core/board.js';
import { IN } from '../graph/graph.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import { Subproblem } from '../core/subproblem.js';
import type { Enabled } from '../core/techniques.js';
import { expandTree, reduce } from '../presolve/reduce.js';
import { BranchAndBound } from './branch-and-bound.js';
import { rootNode } from './open-nodes.js';

const MAX_NODES = 100;

export function* searchNeighbourhoods(board: Board, enabled: Enabled, random: Random): Steps {
  const { n } = board.model;
  const neighbourhoods = new Neighbourhoods(board, enabled, random, 'neighbourhood');
  for (let freed = Math.min(20, n - 1); ;) {
    const edges = board.incumbent!.slice();
    random.shuffle(edges);
    const isSolved = yield* neighbourhoods.search(edges.subarray(Math.round(freed)), MAX_NODES);
    freed = Math.max(2, Math.min(n - 1, freed * (isSolved ? 1.02 : 0.96)));
  }
}

export class Neighbourhoods {
  private readonly subproblem: Subproblem;

  constructor(
    private readonly board: Board,
    private readonly enabled: Enabled,
    private readonly random: Random,
    private readonly source: string,
  ) {
    this.subproblem = new Subproblem(board.model);
  }

  /** Seeks a better tree with these edges of the incumbent. Returns whether the search ended. */
  *search(kept: Int32Array, maxNodes: number): Steps<boolean> {
    const { board, subproblem } = this;
    const state = new Uint8Array(board.model.m);
    for (const e of kept) state[e] = IN;
    subproblem.reset(state);
    subproblem.contract();
    const reduction = reduce(subproblem);
    const part = new Board(reduction.model);
    part.lowerCutoff(board.incumbentCost);
    part.onIncumbent = () => board.offer(expandTree(reduction, part.incumbent!), this.source);
    const search = new BranchAndBound(part, this.enabled, this.random);
    search.open.push(rootNode());
    yield 1e5 + 50 * board.model.m;
    while (search.open.prune(part.cutoff) && search.nodes < maxNodes) yield* search.step();
    return search.open.size === 0;
  }
}
