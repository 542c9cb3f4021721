// A set of edges is a spanning tree if and only if it is one in every block of the graph. So blocks
// that no conflict, penalty or limit ties together are problems of their own, whose optima add up.

import type { Subproblem } from '../../core/subproblem.js';
import { type Blocks, findBlocks } from './blocks.js';
import type { Graph } from '../../graph/graph.js';
import { listAt, type Lists } from '../../graph/lists.js';
import { UnionFind } from '../../graph/union-find.js';

/** In edges. Setting a smaller block free is not worth a branch that raises no bound. */
const MIN_LARGE_BLOCK = 30;
/** With more, the branches on ties outnumber the nodes that they save. */
const MAX_TIES_PER_BLOCK = 1.5;

export interface Part {
  /** By the subproblem's numbers, in rising order. */
  edges: number[];
  /** These edges, with the heads of their blocks made one node. */
  graph: Graph;
  /** False for the one part that gathers the blocks without any conflict or limit. */
  isConstrained: boolean;
}

/**
 * The independent parts of a contracted, connected subproblem, the smallest first; none unless at
 * least two are constrained.
 */
export function findParts(subproblem: Subproblem): Part[] {
  const blocks = findBlocks(subproblem);
  if (blocks.count < 2) return [];
  const { joined, isTied } = tieBlocks(subproblem, blocks);
  const constrained = new Set<number>();
  for (let b = 0; b < blocks.count; b++) if (isTied[b]) constrained.add(joined.find(b));
  if (constrained.size < 2) return [];

  const edgesOf = new Map<number, number[]>();
  for (let e = 0; e < subproblem.m; e++) {
    const b = blocks.ofEdge[e];
    const key = isTied[b] ? joined.find(b) : -1;
    if (!edgesOf.has(key)) edgesOf.set(key, []);
    edgesOf.get(key)!.push(e);
  }
  const newNode = new Int32Array(subproblem.n);
  return Array.from(edgesOf, ([key, edges]) => {
    const graph = gluedGraph(subproblem, blocks, edges, newNode);
    return { edges, graph, isConstrained: key >= 0 };
  }).sort((a, b) => a.edges.length - b.edges.length);
}

/**
 * If only a few hard pairs tie large blocks together, the most used edge of those pairs; else −1.
 * A branch on it removes a tie on both sides.
 */
export function tyingEdge(subproblem: Subproblem): number {
  const { m, modelEdge, localEdge, average, model } = subproblem;
  const { count, ofEdge } = findBlocks(subproblem);
  const size = new Int32Array(count);
  for (let e = 0; e < m; e++) size[ofEdge[e]]++;
  const isLarge = (e: number): boolean => size[ofEdge[e]] >= MIN_LARGE_BLOCK;
  const largeCount = size.filter((edges) => edges >= MIN_LARGE_BLOCK).length;
  let tiesLeft = largeCount > 1 ? MAX_TIES_PER_BLOCK * largeCount : -1;
  let best = -1;
  for (let e = 0; e < m && tiesLeft >= 0; e++) {
    for (const rival of isLarge(e) ? listAt(model.rivals, modelEdge[e]) : []) {
      const f = localEdge[rival];
      if (f < 0 || ofEdge[f] === ofEdge[e] || !isLarge(f)) continue;
      // Each tie is met from both its edges.
      tiesLeft -= 0.5;
      if (best < 0 || average[e] > average[best]) best = e;
    }
  }
  return tiesLeft >= 0 ? best : -1;
}

/** About the work of `findParts` and `tyingEdge`. */
export function partTicks({ m, model }: Subproblem): number {
  const { rivals, sets, limits } = model;
  const entries = sets.members.items.length + limits.members.items.length;
  return 5000 + 60 * m + (2 * rivals.items.length * m) / model.m + 5 * entries;
}

function tieBlocks(
  { m, modelEdge, localEdge, room, model: { rivals, sets, limits } }: Subproblem,
  blocks: Blocks,
): { joined: UnionFind; isTied: Uint8Array } {
  const joined = new UnionFind(blocks.count);
  const isTied = new Uint8Array(blocks.count);
  const tie = (e: number, { start, items }: Lists, i: number): void => {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const f = localEdge[items[k]];
      if (f < 0 || f === e) continue;
      joined.union(blocks.ofEdge[e], blocks.ofEdge[f]);
      isTied[blocks.ofEdge[e]] = isTied[blocks.ofEdge[f]] = 1;
    }
  };
  const freeOf = ({ start, items }: Lists, i: number): { last: number; count: number } => {
    const free = { last: -1, count: 0 };
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (localEdge[items[k]] < 0) continue;
      free.last = localEdge[items[k]];
      free.count++;
    }
    return free;
  };
  for (let e = 0; e < m; e++) tie(e, rivals, modelEdge[e]);
  for (let s = 0; s < sets.count; s++) {
    const { last, count } = freeOf(sets.members, s);
    if (count > 0) tie(last, sets.members, sets.opposite[s]);
  }
  for (let l = 0; l < limits.count; l++) {
    const { last, count } = freeOf(limits.members, l);
    if (count > room[l]) tie(last, limits.members, l);
  }
  return { joined, isTied };
}

/** `newNode` is zero for the nodes of these edges, but for heads, which it is not asked about. */
function gluedGraph(whole: Graph, blocks: Blocks, edges: number[], newNode: Int32Array): Graph {
  let n = 1;
  const endsAt = (ends: Int32Array): Int32Array =>
    Int32Array.from(edges, (e) =>
      ends[e] === blocks.head[blocks.ofEdge[e]] ? 0 : (newNode[ends[e]] ||= n++),
    );
  const from = endsAt(whole.from);
  const to = endsAt(whole.to);
  return { n, m: edges.length, from, to };
}
