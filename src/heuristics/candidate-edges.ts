import type { Board } from '../core/board.js';
import type { Subproblem } from '../core/subproblem.js';
import { ExchangeCosts } from '../graph/exchange-costs.js';
import { OUT } from '../graph/graph.js';
import { kruskal } from '../graph/kruskal.js';
import { UnionFind } from '../graph/union-find.js';
import { WeightOrder } from '../graph/weight-order.js';

/** More find better moves, and make each one dearer. */
export const CANDIDATES_PER_NODE = 8;
export const TICKS_PER_CANDIDATE_UPDATE = 90;

/**
 * The most promising edges at each node: those with the least reduced costs under Lagrangian
 * weights (the α-nearness of Helsgaun, European Journal of Operational Research 126, 2000).
 */
export class CandidateEdges {
  /** The latest Lagrangian weight of each edge of the model. */
  readonly weight: Float64Array;
  /** Those of node v are the `count[v]` from v × CANDIDATES_PER_NODE on. */
  readonly edges: Int32Array;
  readonly count: Int32Array;
  private readonly sorter: WeightOrder;
  private readonly exchanges: ExchangeCosts;

  constructor(private readonly board: Board) {
    const { n, m, cost } = board.model;
    this.weight = cost.slice();
    this.edges = new Int32Array(n * CANDIDATES_PER_NODE);
    this.count = new Int32Array(n);
    this.sorter = new WeightOrder(m);
    this.exchanges = new ExchangeCosts(n, m);
  }

  /** Takes over the weights of a subproblem's edges. */
  update(subproblem: Subproblem, localWeight: Float64Array): void {
    const { weight, edges, count, sorter } = this;
    const { model, state } = this.board;
    const { n, m, from, to } = model;
    for (let e = 0; e < subproblem.m; e++) weight[subproblem.modelEdge[e]] = localWeight[e];
    // The weight of an edge that is out is stale, and must not put it in the tree.
    const heaviest = weight.reduce((most, own) => Math.max(most, own));
    const current = weight.map((own, e) => (state[e] === OUT ? heaviest : own));
    const tree = new Int32Array(n - 1);
    const inTree = new Uint8Array(m);
    sorter.sort(current, m);
    kruskal(model, sorter.order, m, new UnionFind(n), tree);
    for (const e of tree) inTree[e] = 1;
    const { reducedCost } = this.exchanges;
    this.exchanges.compute(model, current, sorter.order, tree, inTree);
    for (const e of tree) reducedCost[e] = 0;
    sorter.sort(reducedCost, m);
    count.fill(0);
    for (let i = 0; i < m; i++) {
      const e = sorter.order[i];
      if (state[e] === OUT) continue;
      const [u, v] = [from[e], to[e]];
      if (count[u] < CANDIDATES_PER_NODE) edges[u * CANDIDATES_PER_NODE + count[u]++] = e;
      if (count[v] < CANDIDATES_PER_NODE) edges[v * CANDIDATES_PER_NODE + count[v]++] = e;
    }
  }
}
