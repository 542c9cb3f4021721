import type { Graph } from '../graph/graph.js';
import type { Lists } from '../graph/lists.js';

/**
 * The conflicts that are not kept as hard pairs: soft ones, large groups and tags. Each edge of
 * set s conflicts with every other edge of set `opposite[s]`. A group is its own opposite; two
 * sets that face each other share no edge.
 */
export interface ConflictSets {
  count: number;
  members: Lists;
  /** For each edge, the sets that hold it. */
  ofEdge: Lists;
  opposite: Int32Array;
  /** The price of each pair; Infinity for a hard conflict. */
  penalty: Float64Array;
}

/** A tree has at most `atMost[l]` of the edges of limit l, which are in rising order. */
export interface Limits {
  count: number;
  members: Lists;
  /** For each edge, the limits that hold it. */
  ofEdge: Lists;
  atMost: Int32Array;
}

/** What the techniques work on. Plain data, so that it can be sent to a thread. */
export interface Model extends Graph {
  cost: Float64Array;
  /** Added to the cost of every tree: what the edges cost that were contracted away. */
  offset: number;
  /** Every cost and penalty is a whole number, so a better tree is better by at least 1. */
  wholeCosts: boolean;
  /** Otherwise, trees count as equal if their costs differ by less than this, or by rounding. */
  tieTolerance: number;
  /** For each edge, the edges in a hard pair with it, in rising order. */
  rivals: Lists;
  sets: ConflictSets;
  /** On groups and on nodes alike. `buildModel` keeps the numbers of the instance. */
  limits: Limits;
}
