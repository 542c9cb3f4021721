import { Random } from '../../src/graph/random.js';
import { COST_KINDS } from './random-problem.js';

function toolsFor(seed) {
  const random = new Random(seed, 13);
  const pick = (items) => items[random.below(items.length)];
  const costOf = pick([COST_KINDS.whole, pick(Object.values(COST_KINDS))]).bind(null, random);
  const some = (items, count) => {
    const all = [...items];
    random.shuffle(all);
    return all.slice(0, count);
  };
  return { random, pick, costOf, some };
}

/**
 * Small districts with conflicts, penalties and limits of their own. Each shares a node with an
 * earlier one or hangs from it, and a few further edges and conflicts may tie them together.
 */
export function problemWithParts(seed) {
  const { random, pick, costOf, some } = toolsFor(seed);
  const edges = [];
  const conflicts = [];
  const link = (from, to) => edges.push({ from, to, cost: costOf() }) - 1;
  const price = () => (seed % 3 === 0 && random.below(2) ? { penalty: Math.abs(costOf()) } : {});
  let n = 1;
  for (let left = 2 + random.below(2); left > 0; left--) {
    const sites = [random.below(n), n++, n++, n++];
    if (random.below(4) === 0) link(sites[0], (sites[0] = n++));
    const own = sites.map((site, i) => link(site, sites[(i + 1) % 4]));
    for (let i = 2 + random.below(2); i > 0; i--) own.push(link(...some(sites, 2)));
    for (let i = 3 + random.below(4); i > 0; i--)
      conflicts.push({ edges: some(own, 2), ...price() });
    if (random.below(4) === 0) conflicts.push({ edges: some(own, 3), ...price() });
    if (random.below(3) === 0) conflicts.push({ edges: some(own, 4), atMost: 2 });
  }
  for (let i = pick([0, 0, 1, 2]); i > 0; i--) {
    const e = link(random.below(n), random.below(n));
    if (random.below(2)) conflicts.push({ edges: [e, random.below(e)], ...price() });
  }
  const all = [...edges.keys()];
  if (random.below(5) === 0) conflicts.push({ edges: some(all, 2), ...price() });
  if (random.below(5) === 0) conflicts.push({ edges: some(all, 5), atMost: 2 });
  return { nodes: n, edges, conflicts };
}

/** Rival tags, up to two an edge, which every third problem spells out as pairs. */
export function problemWithTags(seed) {
  const { random, pick, costOf, some } = toolsFor(seed);
  const n = 6 + random.below(3);
  const names = ['a', 'b', 'c', 'd', 'e'].slice(random.below(3));
  const tagCounts = pick([[1], [0, 1, 1, 1], [0, 1, 1, 2]]);
  const edges = Array.from({ length: 3 * n }, (_, e) => {
    const [from, to] = e < n ? [e, (e + 1) % n] : some(Array(n).keys(), 2);
    return { from, to, cost: costOf(), tags: some(names, pick(tagCounts)) };
  });
  const all = [...edges.keys()];
  const tagged = (tag) => all.filter((e) => edges[e].tags.includes(tag));
  const conflicts = [];
  for (const a of names) {
    for (const b of names) {
      if (a >= b || random.below(5) > 2 || tagged(a).length * tagged(b).length === 0) continue;
      if (seed % 3 > 0) conflicts.push({ between: [a, b] });
      else
        for (const e of tagged(a)) for (const f of tagged(b)) if (e !== f) conflicts.push([e, f]);
    }
  }
  for (let i = pick([0, 0, 4]); i > 0; i--) conflicts.push(some(all, 2));
  if (random.below(5) === 0) conflicts.push({ edges: some(all, 4), penalty: Math.abs(costOf()) });
  if (random.below(5) === 0) conflicts.push({ edges: some(all, 8), atMost: 2 });
  return { nodes: n, edges, conflicts };
}
