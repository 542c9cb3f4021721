import type { Witness } from '../core/board.js';
import type { Model } from '../core/model.js';
import type { TechniqueStatistics } from '../problem/types.js';
import type { OpenNode } from '../search/open-nodes.js';
import type { Assignment, Inheritance } from '../solver/schedule/portfolio.js';

/** What a worker is started with. */
export interface Setup {
  model: Model;
  witness: Witness | null;
  assignment: Assignment;
  /** In shared memory: how many more nodes the workers may take together. */
  nodesLeft: BigInt64Array | null;
}

/** What one board has learnt since it last told another. */
export interface News {
  tree: Int32Array | null;
  source: string;
  bound: number;
  boundBy: string;
  fixedIn: number[];
  fixedOut: number[];
  /** Of the independent parts that have any, with their places. */
  parts: [number, News][];
}

/** The work that is left on one thread, or on all. */
export interface Snapshot extends Inheritance {
  /** As `packNodes` gives them. */
  nodes: Uint8Array[];
  /** Their least bound. */
  bound: number;
}

/** From the pool to a worker. */
export interface Order {
  news: News;
  /** Nodes to search. */
  nodes?: OpenNode[];
  /** Give up some nodes for another worker. */
  share?: boolean;
  /** Send a copy of all that a checkpoint needs, under this number. */
  snapshot?: number;
}

/** From a worker to the pool. */
export interface Report {
  news: News;
  /** The least bound of the nodes that it holds, counting `batches` orders with nodes. */
  searchBound: number;
  batches: number;
  nodes: number;
  openNodes: number;
  /** Its open nodes have used up their memory. */
  full: boolean;
  outOfNodes: boolean;
  /** Since its last report. */
  statistics: TechniqueStatistics[];
  /** The answer to `share`; these nodes no longer count in `searchBound`. */
  given?: OpenNode[];
  snapshot?: Snapshot & { request: number };
}
