import type { Board } from '../../core/board.js';
import { range } from '../../graph/lists.js';
import { FREE, IN, OUT } from '../../graph/graph.js';
import { ExchangeCosts } from '../../graph/exchange-costs.js';
import { kruskal } from '../../graph/kruskal.js';
import { UnionFind } from '../../graph/union-find.js';
import type { ScaledCosts, Tangent } from './scaled-costs.js';

/**
 * The least value of the tangent on a spanning tree that obeys the board; Infinity if there is
 * none. Fixes each edge whose exchange would take that value above the cutoff.
 */
export function applyTangent(board: Board, costs: ScaledCosts, tangent: Tangent): number {
  const { model, state } = board;
  const forced = { [IN]: -Infinity, [OUT]: Infinity };
  const weight = tangent.slope.map((slope, e) => forced[state[e] as keyof typeof forced] ?? slope);
  const order = range(model.m).sort((e, f) => weight[e] - weight[f] || 0);
  const tree = new Int32Array(model.n - 1);
  kruskal(model, order, model.m, new UnionFind(model.n), tree);
  const inTree = new Uint8Array(model.m);
  let bound = tangent.constant;
  for (const e of tree) {
    inTree[e] = 1;
    bound += tangent.slope[e];
  }
  if (board.fixed.some((e) => (state[e] === IN) !== (inTree[e] === 1))) return Infinity;

  const exchanges = new ExchangeCosts(model.n, model.m);
  exchanges.compute(model, weight, order, tree, inTree);
  for (let e = 0; e < model.m; e++) {
    if (state[e] !== FREE) continue;
    const exchanged = costs.toModelBound(bound + exchanges.reducedCost[e]);
    if (exchanged > board.cutoff || exchanged === Infinity) board.fix(e, inTree[e] ? IN : OUT);
  }
  return bound;
}
