import { Board } from '../../src/core/board.js';
import { buildModel } from '../../src/core/build-model.js';
import { Random } from '../../src/graph/random.js';
import { runFor, runToEnd } from '../../src/core/steps.js';
import { compile } from '../../src/problem/compile.js';
import { enumerateOptimum } from './enumerate.js';
import { randomProblem } from './random-problem.js';

export const modelOf = (problem) => buildModel(compile(problem)).model;

/** Runs a technique for at most this much work. Returns whether it ended. */
export const ends = (technique, board, seed, ticks) =>
  runToEnd(runFor(technique(board, new Random(seed)), ticks));

/** A board whose witness, of these edges, stays wanted until there is an incumbent. */
export function boardWith(model, tree) {
  const uses = new Uint8Array(model.m);
  tree?.forEach((e) => (uses[e] = 1));
  return new Board(model, tree ? { uses, cost: Number.MAX_VALUE } : null);
}

/** Small problems without loops or required edges, each with a tree by enumeration, or null. */
export function* smallCases(count) {
  for (let seed = 1; seed <= count; seed++) {
    const problem = randomProblem(seed, { rich: seed % 2 === 0, costs: 'whole' });
    const n = problem.nodes;
    if (n < 2) continue;
    for (const edge of problem.edges) {
      if (edge.from === edge.to) edge.to = (edge.to + 1) % n;
      delete edge.required;
    }
    yield { seed, model: modelOf(problem), tree: enumerateOptimum(problem)?.tree ?? null };
  }
}

/** Random pairs, and groups too large to become pairs, that all spare one hidden tree. */
export function plantedCase(seed, { n, m, pairs, groups = 0 }) {
  const random = new Random(seed);
  const places = [...Array(m).keys()];
  random.shuffle(places);
  const edges = Array(m);
  places.forEach((e, i) => {
    const from = i < n - 1 ? i + 1 : 1 + random.below(n - 1);
    const to = i < n - 1 ? random.below(from) : (from + 1 + random.below(n - 1)) % n;
    edges[e] = { from, to, cost: 1 };
  });
  const tree = places.slice(0, n - 1);
  const others = places.slice(n - 1);
  const conflicts = [];
  while (conflicts.length < pairs) {
    const [i, j] = [random.below(m), random.below(m)];
    if (i < j && j >= n - 1) conflicts.push([places[i], places[j]]);
  }
  for (let i = 0; i < groups; i++) {
    random.shuffle(others);
    conflicts.push({ edges: [tree[random.below(n - 1)], ...others.slice(0, 25)] });
  }
  return { model: modelOf({ nodes: n, edges, conflicts }), tree };
}
