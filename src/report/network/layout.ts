// Where to draw the nodes.

import { hasLatLon } from '../../geometry/places.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem, ProblemNode } from '../../problem/types.js';
import type { Point } from './scene.js';

const KILOMETRES_A_DEGREE = 111.195;

export interface Layout {
  points: Point[];
  /** The labels of the two axes; null if the drawing is not to scale. */
  axes: [string, string] | null;
}

/** To scale if every node has coordinates; else a drawing in which `forest` does not cross itself. */
export function layOut(problem: Problem, instance: Instance, forest: readonly number[]): Layout {
  const listed = typeof problem.nodes === 'object' ? (problem.nodes ?? []) : [];
  const sites = listed.filter((node) => typeof node === 'object');
  if (sites.length === instance.n) {
    if (sites.every(({ x, y }) => x !== undefined && y !== undefined)) {
      return { points: sites.map(({ x, y }) => [x!, y!]), axes: ['x', 'y'] };
    }
    if (sites.every(hasLatLon)) {
      const origin = sites[0].id;
      return { points: project(sites), axes: [`km east of ${origin}`, `km north of ${origin}`] };
    }
  }
  return { points: layers(instance, forest), axes: null };
}

/** An equirectangular projection about the first site, true to scale at the mean latitude. */
function project(sites: readonly ProblemNode[]): Point[] {
  const [origin] = sites;
  const meanLatitude = sites.reduce((sum, { lat }) => sum + lat!, 0) / sites.length;
  const shrink = Math.cos((meanLatitude * Math.PI) / 180);
  return sites.map(({ lat, lon }) => {
    const east = ((lon! - origin.lon! + 900) % 360) - 180;
    return [east * shrink * KILOMETRES_A_DEGREE, (lat! - origin.lat!) * KILOMETRES_A_DEGREE];
  });
}

/** Depth runs to the right; each leaf has a row, and a node sits in the middle of its leaves. */
function layers({ n, from, to }: Instance, forest: readonly number[]): Point[] {
  const neighbours = Array.from({ length: n }, (): number[] => []);
  for (const e of forest) {
    neighbours[from[e]].push(to[e]);
    neighbours[to[e]].push(from[e]);
  }
  // Node n stands above the roots of all the trees.
  const parent = new Int32Array(n).fill(-1);
  const order: number[] = [];
  for (let root = 0, next = 0; root < n; root++) {
    if (parent[root] >= 0) continue;
    parent[root] = n;
    for (order.push(root); next < order.length; next++) {
      for (const v of neighbours[order[next]].filter((u) => parent[u] < 0)) {
        parent[v] = order[next];
        order.push(v);
      }
    }
  }
  const leaves = new Int32Array(n + 1);
  for (const v of order.toReversed()) leaves[parent[v]] += leaves[v] ||= 1;
  const depth = new Int32Array(n + 1);
  const nextRow = new Int32Array(n + 1);
  const points = new Array<Point>(n);
  for (const v of order) {
    depth[v] = depth[parent[v]] + 1;
    nextRow[v] = nextRow[parent[v]];
    nextRow[parent[v]] += leaves[v];
    points[v] = [depth[v], -(nextRow[v] + leaves[v] / 2)];
  }
  return points;
}
