// Splits the cost of each edge in a region into a *price* and a rest. Then every tree costs at least
//
//   the Lagrangian bound with the prices as costs  +  for each region, the least sum of its rests,
//
// whatever the prices are. A region's problem has its own edges with their conflicts, limits and
// penalties, and joins for nothing the nodes at which other edges end. It is solved exactly, so the
// bound gains what the region's conflicts cost beyond their multipliers.

import type { Lagrangian } from '../../bounds/lagrangian.js';
import { HARD } from '../../bounds/rows.js';
import type { Subproblem } from '../../core/subproblem.js';
import type { Graph } from '../../graph/graph.js';
import { constraintsAmong, type InnerModel } from '../parts/part-model.js';
import type { Partition } from './clusters.js';
import { levelledWeights } from './prices.js';

/** In units: the rests of a tree, and one penalty. They keep a region's sums exact. */
const MAX_RESTS = 2 ** 50;
const MAX_PENALTY = 2 ** 32;

export interface Region {
  /** By the subproblem's numbers, in rising order. */
  edges: number[];
  /** These edges, and after them the stand-ins for the outside. Its costs are whole units. */
  model: InnerModel;
  /** A power of two. */
  unit: number;
}

/**
 * Leaves the prices in the subproblem's costs, and evaluates them with the rows that no region has
 * taken over. `fineUnit` serves where prices cannot be whole.
 */
export function decompose(
  lagrangian: Lagrangian,
  partition: Partition,
  fineUnit: number,
): Region[] {
  const { subproblem, rows, weight } = lagrangian;
  const { m, cost, model } = subproblem;
  const { region, graph } = partition;
  const { from, to } = graph;
  const isInside = (r: number): boolean => {
    const edges = rows.entryEdge.subarray(rows.start[r], rows.start[r + 1]);
    return edges.every((e) => region[e] >= 0 && region[e] === region[edges[0]]);
  };
  // Of a soft group across a border, a region would charge some pairs a second time.
  for (let r = 0; r < rows.count; r++) {
    const isSoftGroup = rows.set[r] !== HARD && rows.start[r + 1] - rows.start[r] > 2;
    if (isSoftGroup && !isInside(r)) rows.multiplier[r] = 0;
  }
  lagrangian.restart();
  const levelled = levelledWeights(lagrangian, partition);
  for (let r = 0; r < rows.count; r++) if (isInside(r)) rows.multiplier[r] = 0;
  lagrangian.restart();

  const edgesOf = Array.from({ length: partition.count }, (): number[] => []);
  const isBorder = new Uint8Array(graph.n);
  for (let e = 0; e < m; e++) {
    if (region[e] >= 0) edgesOf[region[e]].push(e);
    else isBorder[from[e]] = isBorder[to[e]] = 1;
  }
  const maxRest = Math.floor(MAX_RESTS / subproblem.n);
  const regions = edgesOf
    .filter((edges) => edges.length > 0)
    .map((edges) => {
      const isWhole = model.wholeCosts && edges.every((e) => weight[e] === cost[e]);
      const unit = isWhole ? 1 : fineUnit;
      const rests = edges.map((e) => {
        const units = Math.round((weight[e] - levelled[e]) / unit);
        return Math.max(-maxRest, Math.min(units, maxRest));
      });
      edges.forEach((e, i) => (cost[e] -= rests[i] * unit));
      return { edges, model: regionModel(subproblem, graph, edges, rests, unit, isBorder), unit };
    });
  lagrangian.restart();
  lagrangian.ticks += 400 * m + 20 * model.rivals.items.length;
  return regions;
}

function regionModel(
  subproblem: Subproblem,
  apart: Graph,
  edges: number[],
  rests: number[],
  unit: number,
  isBorder: Uint8Array,
): InnerModel {
  const newNode = new Map<number, number>();
  const numberOf = (v: number): number => newNode.get(v) ?? newNode.set(v, newNode.size).size - 1;
  const from = edges.map((e) => numberOf(apart.from[e]));
  const to = edges.map((e) => numberOf(apart.to[e]));
  const [hub, ...others] = [...newNode.keys()].filter((v) => isBorder[v]).map(numberOf);
  for (const v of others) {
    from.push(hub);
    to.push(v);
  }
  const graph = {
    n: newNode.size,
    m: from.length,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
  };
  const cost = new Float64Array(graph.m);
  cost.set(rests);
  const inUnits = (penalty: number): number =>
    penalty === Infinity ? penalty : Math.min(Math.floor(penalty / unit), MAX_PENALTY);
  const constraints = constraintsAmong(subproblem, edges, graph, inUnits);
  return { ...graph, cost, offset: 0, wholeCosts: true, tieTolerance: 0, ...constraints };
}
