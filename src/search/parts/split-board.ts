import { Board, type Witness } from '../../core/board.js';
import { sumMargin } from '../../core/cost-units.js';
import type { Model } from '../../core/model.js';
import { Subproblem } from '../../core/subproblem.js';
import { treeCost } from '../../core/tree-cost.js';
import { minimumForest } from '../../graph/kruskal.js';
import { CompensatedSum } from '../../problem/decimals.js';
import { findParts } from './find-parts.js';
import { partModel } from './part-model.js';

/**
 * Gives a board one board for each independent part of its model, unless it has them already.
 * They depend on the model alone, so all threads agree on them. Returns whether there are any.
 */
export function splitBoard(board: Board): boolean {
  const { model, witness, parts } = board;
  if (parts.length > 0) return true;
  const subproblem = new Subproblem(model);
  subproblem.reset(new Uint8Array(model.m));
  for (const part of findParts(subproblem)) {
    const own = partModel(subproblem, part);
    const edges = Int32Array.from(part.edges);
    const partBoard = new Board(own, witness && witnessOn(own, edges, witness));
    const plainCosts = Array.from(minimumForest(own, own.cost), (e) => own.cost[e]);
    partBoard.raiseBound(boundOfSum(own, plainCosts));
    parts.push({ board: partBoard, edges });
  }
  return parts.length > 0;
}

/** The edges of a part that a tree of the whole uses, by the part's numbers. */
export function treeOn(edges: Int32Array, uses: Uint8Array): Int32Array {
  const tree: number[] = [];
  edges.forEach((original, e) => uses[original] && tree.push(e));
  return Int32Array.from(tree);
}

/** The sum of finite terms, less a margin for rounding unless the model's costs are whole. */
export function boundOfSum(
  { wholeCosts }: Pick<Model, 'wholeCosts'>,
  terms: readonly number[],
): number {
  const sum = new CompensatedSum();
  for (const term of terms) sum.add(term);
  const magnitude = terms.reduce((total, term) => total + Math.abs(term), 0);
  return sum.value - (wholeCosts ? 0 : sumMargin(magnitude));
}

function witnessOn(model: Model, edges: Int32Array, whole: Witness): Witness {
  const uses = Uint8Array.from(edges, (e) => whole.uses[e]);
  return { uses, cost: treeCost(model, treeOn(edges, whole.uses)) };
}
