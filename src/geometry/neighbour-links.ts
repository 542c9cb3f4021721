import Delaunator from 'delaunator';
import Flatbush from 'flatbush';
import { range } from '../graph/lists.js';
import { UnionFind } from '../graph/union-find.js';
import { keyOfEnds } from '../problem/edges-by-ends.js';
import { checkSize, SIZE_LIMITS } from '../problem/limits.js';
import type { Name, ProblemEdge, ProblemNode } from '../problem/types.js';
import { checkCrossingCount, type Population } from './crossing-estimate.js';
import { distance, flatMap } from './distance.js';
import { type Places, placesOf } from './places.js';

type Link = [number, number];

/** A sample's size times the neighbours of a site: a sharper estimate against time to draw it. */
const MAX_SAMPLED_NEIGHBOURS = 3e6;

/**
 * Candidate links for validated sites, priced by distance: from each site to its nearest
 * `neighbours`, and those of the shortest tree, which join clusters that lie far apart.
 * With `forbidCrossings`, links with far too many crossings are refused before they are made.
 */
export function neighbourLinks(
  sites: readonly ProblemNode[],
  neighbours: number,
  forbidCrossings: boolean = false,
): ProblemEdge[] {
  const places = placesOf(sites, 'link the sites');
  const n = sites.length;
  const count = Math.min(neighbours, n - 1);
  checkSize('edges', Math.ceil((n * count) / 2));
  const map = flatMap(places);
  const nearest = nearestFinder(map);
  if (forbidCrossings) {
    const draw: Population['draw'] = (random) => {
      const u = random.below(n);
      return [u, nearest(u, 1 + random.below(count)).at(-1)!];
    };
    const population = { size: (n * count) / 2, draw, maxSample: MAX_SAMPLED_NEIGHBOURS / count };
    checkCrossingCount(population, places, SIZE_LIMITS.conflicts);
  }

  const keys = new Float64Array(n * count + n);
  let end = 0;
  for (let u = 0; u < n && count > 0; u++) {
    for (const v of nearest(u, count)) keys[end++] = keyOfEnds(u, v, n);
  }
  for (const [u, v] of shortestTree(places, map)) keys[end++] = keyOfEnds(u, v, n);
  const sorted = keys.subarray(0, end).sort();
  const distinct = sorted.filter((key, i) => key !== sorted[i - 1]);
  checkSize('edges', distinct.length);

  const idOf = linkNamer();
  return Array.from(distinct, (key) => {
    const [u, v] = [Math.floor(key / n), key % n];
    const [from, to] = [sites[u].id, sites[v].id];
    return { id: idOf(from, to), from, to, cost: distance(places, u, v) };
  });
}

/** Gives distinct ids to links with distinct ends. They stay the same when links are added. */
export function linkNamer(): (from: Name, to: Name) => string {
  const doubtful = new Set<string>();
  return (from, to) => {
    let id = `${from} to ${to}`;
    // Only an id that can be split in two ways can be another's.
    if (id.indexOf(' to ') === id.lastIndexOf(' to ')) return id;
    while (doubtful.has(id)) id += '*';
    doubtful.add(id);
    return id;
  };
}

/** Finds the `count` sites that are nearest to u, the nearest first. */
function nearestFinder(map: Float64Array): (u: number, count: number) => number[] {
  const index = new Flatbush(map.length / 2);
  for (let i = 0; i < map.length; i += 2) index.add(map[i], map[i + 1]);
  index.finish();
  return (u, count) => index.neighbors(map[2 * u], map[2 * u + 1], count, Infinity, (v) => v !== u);
}

/**
 * The shortest tree lies in the Delaunay triangulation. A chain through all sites from left to
 * right stands in where that has no triangles, as when the sites are in one row.
 */
function shortestTree(places: Places, map: Float64Array): Link[] {
  const { x, y } = places;
  const chain = range(x.length).sort((u, v) => x[u] - x[v] || y[u] - y[v]);
  const links = Array.from(chain.subarray(1), (v, i): Link => [chain[i], v]);
  const { triangles, halfedges } = new Delaunator(map);
  for (let side = 0; side < triangles.length; side++) {
    const next = side % 3 === 2 ? side - 2 : side + 1;
    if (halfedges[side] < side) links.push([triangles[side], triangles[next]]);
  }
  const lengths = links.map(([u, v]) => distance(places, u, v));
  const order = range(links.length).sort((e, f) => lengths[e] - lengths[f]);
  const components = new UnionFind(x.length);
  return Array.from(order, (e) => links[e]).filter(([u, v]) => components.union(u, v));
}
