// For tests: follows a known optimal tree down the search, and throws at the node that loses it.

import type { Board } from '../core/board.js';
import { IN } from '../graph/graph.js';
import type { Subproblem } from '../core/subproblem.js';
import { treeCost } from '../core/tree-cost.js';
import { range } from '../graph/lists.js';
import { isRoot, type OpenNode } from './open-nodes.js';

/** The subproblem is the node's parent, just loaded. */
export function nodeHoldsWitness(board: Board, subproblem: Subproblem, node: OpenNode): boolean {
  const uses = board.wantedWitness?.uses;
  if (uses === undefined) return false;
  if (isRoot(node)) return true;
  return holds(subproblem, uses) && node.decision.every((e) => (e >= 0 ? uses[e] : !uses[~e]));
}

/** `subproblem` is what became of a node that held the witness; null if the node was closed. */
export function checkWitness(board: Board, subproblem: Subproblem | null, bound: number): void {
  const uses = board.wantedWitness?.uses;
  if (uses === undefined) return;
  if (subproblem === null) throw new Error('a node that holds the witness was closed');
  if (!holds(subproblem, uses)) throw new Error('a fixing at a node cuts off the witness');
  if (board.exceedsWitness(bound)) throw new Error(`the node bound ${bound} cuts off the witness`);
}

/** A part of a node is being fixed to the tree `used`, which must be as good as the witness's. */
export function replaceInWitness(
  board: Board,
  subproblem: Subproblem,
  edges: Iterable<number>,
  used: readonly number[],
): void {
  const witness = board.wantedWitness;
  if (witness === null || !holds(subproblem, witness.uses)) return;
  const { uses } = witness;
  for (const e of edges) uses[e] = 0;
  for (const e of used) uses[e] = 1;
  const cost = treeCost(
    board.model,
    range(uses.length).filter((e) => uses[e] === 1),
  );
  if (board.exceedsWitness(cost - board.model.tieTolerance)) {
    throw new Error("a part's best tree is worse than the witness's");
  }
  witness.cost = cost;
}

function holds(subproblem: Subproblem, uses: Uint8Array): boolean {
  const { m, modelEdge, state, chosen, chosenCount, model } = subproblem;
  let found = 0;
  for (let i = 0; i < chosenCount; i++) {
    if (!uses[chosen[i]]) return false;
    found++;
  }
  for (let e = 0; e < m; e++) {
    if (uses[modelEdge[e]]) found++;
    else if (state[e] === IN) return false;
  }
  return found === model.n - 1;
}
