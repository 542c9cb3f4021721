import { Random } from '../../graph/random.js';
import type { Instance } from '../../problem/instance.js';
import type { Conflict, Problem, ProblemNode } from '../../problem/types.js';

/**
 * The same problem with its nodes renumbered, its edges and pairs shuffled, and their ends swapped
 * at random. Edge e of the copy is edge `originalEdge[e]` of the instance.
 */
export function relabel(
  instance: Instance,
  seed: number,
): { problem: Problem; originalEdge: number[] } {
  const { n, m, from, to, cost, required, pairs, rules, limits } = instance;
  const random = new Random(seed);
  const permutation = (length: number): number[] => {
    const order = Array.from({ length }, (_, i) => i);
    random.shuffle(order);
    return order;
  };
  const eitherOrder = (a: number, b: number): number[] => (random.below(2) ? [a, b] : [b, a]);

  const newNode = permutation(n);
  const originalEdge = permutation(m);
  const newEdge = new Int32Array(m);
  const edges = originalEdge.map((original, e) => {
    newEdge[original] = e;
    const [u, v] = eitherOrder(newNode[from[original]], newNode[to[original]]);
    const tags: string[] = [];
    return { from: u, to: v, cost: cost[original], required: required[original] === 1, tags };
  });
  const conflicts: Conflict[] = permutation(pairs.length / 2).map((i) =>
    eitherOrder(newEdge[pairs[2 * i]], newEdge[pairs[2 * i + 1]]),
  );
  rules.forEach(({ first, second, penalty }, i) => {
    // Tags of its own keep a rule from being taken for a repeat of another.
    const between = second === null ? [`a${i}`, `a${i}`] : [`a${i}`, `b${i}`];
    for (const e of first) edges[newEdge[e]].tags.push(between[0]);
    for (const e of second ?? []) edges[newEdge[e]].tags.push(between[1]);
    conflicts.push(penalty === Infinity ? { between } : { between, penalty });
  });
  const nodes = Array.from({ length: n }, (_, id): ProblemNode => ({ id }));
  for (const { edges: limited, atMost, node } of limits) {
    if (node === null) conflicts.push({ edges: limited.map((e) => newEdge[e]), atMost });
    else nodes[newNode[node]].maxDegree = atMost;
  }
  return { problem: { nodes, edges, conflicts }, originalEdge };
}

/** A proof knows edges by their position, so the copy that it holds for is saved beside it. */
export function relabelledCopyOf(proofPath: string): string {
  return proofPath.replace(/proof\.gz$/, 'problem');
}
