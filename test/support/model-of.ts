import { buildModel } from '../../src/core/build-model.js';
import { compile } from '../../src/problem/compile.js';

/** The model of a problem, with the same edges. */
export const modelOf = (problem) => buildModel(compile(problem)).model;

/** A problem from `[from, to, cost]` triples; `maxDegree` is a number, or a list by node. */
export function smallProblem(triples, conflicts = [], maxDegree = undefined) {
  const n = 1 + Math.max(...triples.flatMap(([from, to]) => [from, to]));
  const limitOf = (id) => (Array.isArray(maxDegree) ? maxDegree[id] : maxDegree);
  const nodes = Array.from({ length: n }, (_, id) => ({ id, maxDegree: limitOf(id) }));
  return { nodes, edges: triples.map(([from, to, cost = 1]) => ({ from, to, cost })), conflicts };
}

/** The triples of a complete graph, in the order 0–1, 0–2, … */
export function completeGraph(n, costOf = undefined) {
  const nodes = [...Array(n).keys()];
  return nodes.flatMap((u) => nodes.slice(u + 1).map((v) => [u, v, costOf?.(u, v)]));
}

/** One problem whose independent parts are these generated ones, which are of one size. */
export function joinAtOneNode(pieces) {
  const size = pieces[0].edges.length;
  const place = (node, i) => (node === pieces[i].edges[0].from ? 'hub' : `${i}-${node}`);
  return {
    edges: pieces.flatMap(({ edges }, i) =>
      edges.map(({ from, to, cost }) => ({ from: place(from, i), to: place(to, i), cost })),
    ),
    conflicts: pieces.flatMap(({ conflicts }, i) =>
      conflicts.map((pair) => pair.map((edge) => edge + i * size)),
    ),
  };
}
