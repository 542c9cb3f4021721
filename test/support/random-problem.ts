import { Random } from '../../src/graph/random.js';

export const COST_KINDS = {
  ties: (random) => random.below(3),
  whole: (random) => 1 + random.below(100),
  signed: (random) => random.below(41) - 20,
  decimal: (random) => (random.below(2000) - 300) / 100,
  real: (random) => random.fraction() * Math.PI - 1,
  thirds: (random) => random.below(6) / 3,
  tiny: (random) => random.below(30) * 1e-9,
  large: (random) => 1e12 + random.below(30),
  mixed: (random) => random.below(2) * 1e12 + random.below(30),
};

/**
 * A small problem, fixed by its seed, on nodes 0 to n − 1; it may have loops and parallel edges.
 * With `rich` it may also have groups, tags, required edges and soft conflicts. With `limits` it has
 * fewer pairs, and limits on groups and on nodes, which are then a list.
 */
export function randomProblem(
  seed,
  { rich = false, limits = false, mostNodes = 8, costs = undefined } = {},
) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const costOf = COST_KINDS[costs ?? pick(Object.keys(COST_KINDS))];
  const n = seed % 50 === 0 ? 1 + random.below(2) : 3 + random.below(mostNodes - 2);
  const m = n + random.below(2 * n);
  const edges = Array.from({ length: m }, (_, e) => {
    const from = e + 1 < n && random.below(20) > 0 ? e + 1 : random.below(n);
    const to = from === e + 1 ? random.below(from) : random.below(n);
    return { from, to, cost: costOf(random) };
  });
  random.shuffle(edges);
  const someEdges = (count) => {
    const all = [...edges.keys()];
    random.shuffle(all);
    return all.slice(0, count);
  };
  const pairCount =
    m < 2 ? 0 : random.below(Math.ceil(m * pick(limits ? [0.01, 0.2, 0.5] : [0.3, 1, 1, 2])));
  const conflicts = Array.from({ length: pairCount }, () => someEdges(2));
  if (rich && m >= 2) {
    const price = () => (random.below(2) ? { penalty: Math.abs(costOf(random)) } : {});
    const tags = ['a', 'b', 'c'];
    for (const edge of edges) {
      edge.tags = tags.filter(() => random.below(4) === 0);
      if (random.below(20) === 0) edge.required = true;
    }
    const usedTags = tags.filter((tag) => edges.some((edge) => edge.tags.includes(tag)));
    conflicts.forEach((pair, i) => (conflicts[i] = { edges: pair, ...price() }));
    for (let i = random.below(3); i > 0; i--) {
      conflicts.push({ edges: someEdges(3 + random.below(4)), ...price() });
    }
    for (let i = usedTags.length > 0 ? random.below(3) : 0; i > 0; i--) {
      conflicts.push({ between: [pick(usedTags), pick(usedTags)], ...price() });
    }
  }
  if (!limits) return { nodes: n, edges, conflicts };
  for (let i = m < 2 ? 0 : random.below(4); i > 0; i--) {
    const group = someEdges(2 + random.below(Math.min(m - 1, 8)));
    conflicts.push({ edges: group, atMost: pick([0, 1, 2, 2, 2, 3, 3, 4]) });
  }
  const degrees = pick([[2], [2, 3], [1, 2, 3, 3, undefined], [2, undefined, undefined]]);
  const nodes = Array.from({ length: n }, (_, id) => {
    const maxDegree = pick(degrees);
    return maxDegree === undefined ? { id } : { id, maxDegree };
  });
  return { nodes, edges, conflicts };
}
