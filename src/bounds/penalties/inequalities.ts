// The inequalities of the spanning trees that the splitting keeps. They only guide it: the bound
// itself runs Kruskal's algorithm, which keeps them all.

import type { Graph } from '../../graph/graph.js';
import { minimumForest } from '../../graph/kruskal.js';
import { UnionFind } from '../../graph/union-find.js';

/** How close x must be to breaking a new inequality: more of them make each step dearer. */
const MAX_BUNDLE_SLACK = 0.7;
const MAX_SUBTOUR_SLACK = 0.3;

/** A tree has at least (sign 1) or at most (sign −1) `count` of these edges, in rising order. */
export interface Inequality {
  edges: number[];
  sign: number;
  count: number;
}

/** Those `inherited`, those of the nodes, and others that x comes close to breaking; each once. */
export function chooseInequalities(
  graph: Graph,
  x: Float64Array,
  inherited: Inequality[],
): Inequality[] {
  const slackOf = ({ edges, sign, count }: Inequality): number =>
    sign * (edges.reduce((sum, e) => sum + x[e], 0) - count);
  const all = [
    ...stars(graph),
    ...inherited,
    ...bundles(graph).filter((row) => slackOf(row) < MAX_BUNDLE_SLACK),
    ...subtours(graph, x).filter((row) => slackOf(row) < MAX_SUBTOUR_SLACK),
  ];
  return [...new Map(all.map((row) => [`${row.sign * row.count} ${row.edges}`, row])).values()];
}

/** Every node has an edge. */
function stars({ n, m, from, to }: Graph): Inequality[] {
  const list = Array.from({ length: n }, (): Inequality => ({ edges: [], sign: 1, count: 1 }));
  for (let e = 0; e < m; e++) for (const v of [from[e], to[e]]) list[v].edges.push(e);
  return list;
}

/** Two nodes have at most one edge between them. */
function bundles({ n, m, from, to }: Graph): Inequality[] {
  const between = new Map<number, number[]>();
  for (let e = 0; e < m; e++) {
    const ends = Math.min(from[e], to[e]) * n + Math.max(from[e], to[e]);
    if (between.get(ends)?.push(e) === undefined) between.set(ends, [e]);
  }
  return Array.from(between.values(), (edges) => ({ edges, sign: -1, count: 1 }));
}

/**
 * A set S of nodes has at most |S| − 1 edges inside, and so at least n − |S| others: the shorter
 * of the two rows, for the sets that Kruskal's algorithm forms by falling use.
 */
function subtours(graph: Graph, x: Float64Array): Inequality[] {
  const { n, m, from, to } = graph;
  const components = new UnionFind(n);
  const list: Inequality[] = [];
  const unused = x.map((use) => -use);
  for (const joining of minimumForest(graph, unused)) {
    components.union(from[joining], to[joining]);
    const leader = components.find(from[joining]);
    const size = components.sizeOf(leader);
    const inside: Inequality = { edges: [], sign: -1, count: size - 1 };
    const others: Inequality = { edges: [], sign: 1, count: n - size };
    for (let e = 0; e < m; e++) {
      const isInside = components.find(from[e]) === leader && components.find(to[e]) === leader;
      (isInside ? inside : others).edges.push(e);
    }
    if (size < n - 1 && inside.edges.length >= size) {
      list.push(inside.edges.length < others.edges.length ? inside : others);
    }
  }
  return list;
}
