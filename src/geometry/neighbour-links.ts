import Delaunator from 'delaunator';
import Flatbush from 'flatbush';
import { range } from '../graph/lists.js';
import { UnionFind } from '../graph/union-find.js';
import { keyOfEnds } from '../problem/edges-by-ends.js';
import { checkSize } from '../problem/limits.js';
import type { ProblemEdge, ProblemNode } from '../problem/types.js';
import { distance, flatMap } from './distance.js';
import { type Places, placesOf } from './places.js';

type Link = [number, number];

/**
 * Candidate links for validated sites, priced by distance: from each site to its nearest
 * `neighbours`, and those of the shortest tree, which join clusters that lie far apart.
 */
export function neighbourLinks(sites: readonly ProblemNode[], neighbours: number): ProblemEdge[] {
  const places = placesOf(sites, 'link the sites');
  const n = sites.length;
  const count = Math.min(neighbours, n - 1);
  checkSize('edges', Math.ceil((n * count) / 2));
  const map = flatMap(places);
  const keys = new Set<number>();
  const add = (u: number, v: number): unknown => keys.add(keyOfEnds(u, v, n));

  const index = new Flatbush(n);
  for (let v = 0; v < n; v++) index.add(map[2 * v], map[2 * v + 1]);
  index.finish();
  for (let u = 0; u < n && count > 0; u++) {
    const isOther = (v: number): boolean => v !== u;
    for (const v of index.neighbors(map[2 * u], map[2 * u + 1], count, Infinity, isOther))
      add(u, v);
  }
  for (const [u, v] of shortestTree(places, map)) add(u, v);

  const ids = new Set<string>();
  return Array.from(Float64Array.from(keys).sort(), (key) => {
    const [u, v] = [Math.floor(key / n), key % n];
    const [from, to] = [sites[u].id, sites[v].id];
    // An id made of the ends stays the same when the number of neighbours changes.
    let id = `${from} to ${to}`;
    while (ids.has(id)) id += '*';
    ids.add(id);
    return { id, from, to, cost: distance(places, u, v) };
  });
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
