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
  const subproblem = new Subproblem(board.model);
  for (let freed = Math.min(20, n - 1); ;) {
    const edges = board.incumbent!.slice();
    random.shuffle(edges);
    const state = new Uint8Array(board.model.m);
    for (const e of edges.subarray(Math.round(freed))) state[e] = IN;
    subproblem.reset(state);
    subproblem.contract();
    const reduction = reduce(subproblem);
    const part = new Board(reduction.model);
    part.lowerCutoff(board.incumbentCost);
    part.onIncumbent = () => board.offer(expandTree(reduction, part.incumbent!), 'neighbourhood');
    const search = new BranchAndBound(part, enabled, random);
    search.open.push(rootNode());
    yield 1e5 + 50 * board.model.m;
    while (search.open.prune(part.cutoff) && search.nodes < MAX_NODES) yield* search.step();
    freed = Math.max(2, Math.min(n - 1, freed * (search.open.size === 0 ? 1.02 : 0.96)));
  }
}
