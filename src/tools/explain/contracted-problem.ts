import { UnionFind } from '../../graph/union-find.js';
import type { Instance } from '../../problem/instance.js';
import type { Conflict, Problem, ProblemEdge } from '../../problem/types.js';
import type { Constraint } from './constraints.js';

export interface ContractedProblem {
  /** Without costs. The id of an edge is its number in the instance. */
  problem: Problem;
  /** With these edges, a tree of `problem` spans the instance. */
  contracted: number[];
}

/**
 * A problem that has a tree exactly if the instance has one under these constraints alone.
 *
 * The edges that no constraint names are contracted, in `order`, as far as they form a forest with
 * the required ones. That loses nothing: the edges of any valid tree extend this forest to a
 * spanning tree, which uses no constrained edge that the valid one does not.
 */
export function contractedProblem(
  { n, from, to }: Instance,
  constraints: readonly Constraint[],
  order: Iterable<number>,
): ContractedProblem {
  const named = new Map<number, ProblemEdge & { tags: string[] }>();
  const edgeAt = (e: number): ProblemEdge & { tags: string[] } => {
    if (!named.has(e)) named.set(e, { id: e, from: from[e], to: to[e], cost: 0, tags: [] });
    return named.get(e)!;
  };
  const tags = new Map<readonly number[], string>();
  const tagOf = (edges: readonly number[]): string => {
    if (!tags.has(edges)) {
      tags.set(edges, String(tags.size));
      for (const e of edges) edgeAt(e).tags.push(tags.get(edges)!);
    }
    return tags.get(edges)!;
  };

  const joined = new UnionFind(n);
  const conflicts: Conflict[] = [];
  for (const { kind, index, edges, opposite, atMost } of constraints) {
    edges.forEach(edgeAt);
    if (kind === 'required') {
      edgeAt(index).required = true;
      joined.union(from[index], to[index]);
    } else if (opposite !== undefined) {
      conflicts.push({ between: [tagOf(edges), tagOf(opposite)] });
    } else if (edges.length > 1) {
      conflicts.push({ edges, atMost });
    } else {
      // A limit of 0 on a node's only edge. A group needs two edges, but a loop is in no tree either.
      edgeAt(edges[0]).to = from[edges[0]];
    }
  }

  const merged = new UnionFind(n);
  const contracted: number[] = [];
  for (const e of order) {
    if (named.has(e) || !joined.union(from[e], to[e])) continue;
    merged.union(from[e], to[e]);
    contracted.push(e);
  }
  const numbers = new Map<number, number>();
  for (let v = 0; v < n; v++) if (merged.find(v) === v) numbers.set(v, numbers.size);
  const edges = [...named.values()];
  for (const edge of edges) {
    edge.from = numbers.get(merged.find(edge.from as number))!;
    edge.to = numbers.get(merged.find(edge.to as number))!;
  }
  return { problem: { nodes: numbers.size, edges, conflicts }, contracted };
}
