// Links that are drawn as lines: which sites they join, where those are, and how long they are.

import Flatbush from 'flatbush';
import { distance } from '../geometry/distance.js';
import { addUp } from '../problem/decimals.js';
import { quote } from '../problem/input-error.js';
import type { Name, ProblemEdge, ProblemNode } from '../problem/types.js';
import type { Route } from './draft.js';
import type { Table } from './tables/table.js';

type Point = readonly number[];

/** A line may stop short of its site by this share of the distance between its ends. */
const MAX_GAP_SHARE = 0.02;

const ENDS = ['from', 'to'] as const;

const endsOf = (route: Route): Point[] => [route[0][0], route.at(-1)!.at(-1)!];

/** Ends that differ by rounding alone are one place. */
const placeName = ([x, y]: Point): string => [x, y].map((c) => Number(c.toPrecision(10))).join(' ');

/**
 * Fills in the ends that the properties do not name: each is the site that it lies on. Without
 * `nodes`, the sites are the places where lines end.
 */
export function joinEnds(
  table: Table,
  edges: ProblemEdge[],
  nodes: readonly ProblemNode[] | undefined,
  isInDegrees: boolean,
): void {
  const isOpen = ({ from, to }: ProblemEdge): boolean => from === '' || to === '';
  if (!edges.some(isOpen)) return;
  if (nodes === undefined && edges.some(({ from, to }) => from !== '' || to !== '')) {
    const cause = 'this line does not name both its ends, though others do';
    throw table.error(
      table.rows[edges.findIndex(isOpen)],
      `${cause}; fill them in, or give the sites as points`,
    );
  }
  const siteAt = nodes === undefined ? placeName : siteFinder(table, nodes, isInDegrees);
  edges.forEach((edge, e) => {
    const row = table.rows[e];
    const [start, end] = endsOf(row.route!);
    const reach = MAX_GAP_SHARE * Math.hypot(start[0] - end[0], start[1] - end[1]);
    const sites = isOpen(edge) ? [start, end].map((point) => siteAt(point, reach)) : [];
    // The line may be drawn against its one named end.
    if (`${sites[1]}` === `${edge.from}` || `${sites[0]}` === `${edge.to}`) sites.reverse();
    sites.forEach((site, k) => {
      if (edge[ENDS[k]] !== '') return;
      if (site !== undefined) return void (edge[ENDS[k]] = site);
      const cause = `the line has no "${ENDS[k]}", and no site is at its end ${quote(placeName([start, end][k]))}`;
      throw table.error(row, cause);
    });
  });
  table.note(
    nodes === undefined
      ? 'lines have no "from" and "to", so they join where their ends are at the very same place'
      : 'where a line has no "from" and "to", it joins the sites nearest to its ends',
  );
}

function siteFinder(
  table: Table,
  nodes: readonly ProblemNode[],
  isInDegrees: boolean,
): (point: Point, reach: number) => Name | undefined {
  const [x, y] = isInDegrees ? (['lon', 'lat'] as const) : (['x', 'y'] as const);
  const placed = nodes.filter((node) => node[x] !== undefined);
  if (placed.length === 0) {
    const cause = `the lines do not name their ends, and the sites have no ${x} and ${y} to find them by`;
    throw table.error(undefined, cause);
  }
  const index = new Flatbush(placed.length);
  for (const node of placed) index.add(node[x]!, node[y]!);
  index.finish();
  return (point, reach) => placed[index.neighbors(point[0], point[1], 1, reach)[0]]?.id;
}

/**
 * The sites, with x and y from the ends of their lines. A line may be drawn in either direction,
 * so a site is at the end that most of its lines share, and a dead end is at the other.
 */
export function sitesAtEnds(
  routes: readonly Route[],
  edges: readonly ProblemEdge[],
): ProblemNode[] {
  const votes = new Map<string, number>();
  const ballot = (name: Name, point: Point): string => `${placeName(point)} ${name}`;
  const votesFor = (name: Name, point: Point): number => votes.get(ballot(name, point)) ?? 0;
  edges.forEach(({ from, to }, e) => {
    for (const name of [from, to]) {
      for (const point of endsOf(routes[e]))
        votes.set(ballot(name, point), votesFor(name, point) + 1);
    }
  });
  const sites = new Map<Name, ProblemNode>();
  edges.forEach(({ from, to }, e) => {
    const ends = endsOf(routes[e]);
    const support = ([a, b]: Point[]): number => votesFor(from, a) + votesFor(to, b);
    if (support(ends.toReversed()) > support(ends)) ends.reverse();
    [from, to].forEach(
      (id, k) => sites.has(id) || sites.set(id, { id, x: ends[k][0], y: ends[k][1] }),
    );
  });
  return [...sites.values()];
}

/** Along the line: in the unit of its coordinates, or in metres if they are degrees. */
export function routeLength(route: Route, geographic: boolean): number {
  const lengths = route.flatMap((part) => {
    const [x, y] = [0, 1].map((axis) => Float64Array.from(part, (point) => point[axis]));
    return part.slice(1).map((_, i) => distance({ geographic, x, y, scale: 1 }, i, i + 1));
  });
  return addUp(lengths);
}

export function hasBends(route: Route): boolean {
  return route.length > 1 || route[0].length > 2;
}
