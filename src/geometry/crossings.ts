import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import { compile } from '../problem/compile.js';
import { entryError, InputError } from '../problem/input-error.js';
import { describeEdge, type Instance } from '../problem/instance.js';
import { SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import { type Places, placesOf } from './places.js';

/**
 * A copy of the problem with a conflict for every two links whose straight lines cross, touch in
 * mid-span or overlap. With lat and lon, lines are straight in degrees, as GeoJSON draws them.
 * Loops and parallel links get no conflict: no tree holds a loop, or both of two such links.
 */
export function withCrossingConflicts(problem: Problem): Problem {
  const instance = compile(problem);
  const places = placesOf(problem.nodes, 'forbid crossings');
  if (places.geographic) checkLongitudeSpans(instance, places);
  const conflicts = [...(problem.conflicts ?? [])];
  const pairs = crossingPairs(instance, places, SIZE_LIMITS.conflicts - conflicts.length);
  const ids = instance.edgeIndex.names;
  for (let i = 0; i < pairs.length; i += 2) conflicts.push([ids[pairs[i]], ids[pairs[i + 1]]]);
  return { ...problem, conflicts };
}

/** The pairs of links that meet, flat and in order. Throws as soon as there are over `most`. */
export function crossingPairs(instance: Instance, places: Places, most: number): number[] {
  const { m, from, to } = instance;
  const { x, y } = places;
  if (m === 0) return [];
  const boxOf = (e: number): [number, number, number, number] => [
    Math.min(x[from[e]], x[to[e]]),
    Math.min(y[from[e]], y[to[e]]),
    Math.max(x[from[e]], x[to[e]]),
    Math.max(y[from[e]], y[to[e]]),
  ];
  const index = new Flatbush(m);
  for (let e = 0; e < m; e++) index.add(...boxOf(e));
  index.finish();

  const pairs: number[] = [];
  for (let e = 0; e < m; e++) {
    const meetsLink = (f: number): boolean => f > e && meet(places, from[e], to[e], from[f], to[f]);
    for (const f of index.search(...boxOf(e), meetsLink).sort((g, h) => g - h)) pairs.push(e, f);
    if (pairs.length > 2 * most) {
      const limit = SIZE_LIMITS.conflicts.toLocaleString('en-US');
      throw new InputError(`the crossings pass the limit of ${limit} conflicts; use fewer links`);
    }
  }
  return pairs;
}

/** Whether links a–b and c–d, whose boxes meet, have a point in common besides a shared site. */
function meet(places: Places, a: number, b: number, c: number, d: number): boolean {
  if (a === b || c === d) return false;
  if (a === c) return overlapFrom(places, a, b, d);
  if (a === d) return overlapFrom(places, a, b, c);
  if (b === c) return overlapFrom(places, b, a, d);
  if (b === d) return overlapFrom(places, b, a, c);
  // Neither lies wholly to one side of the other. If all four are in line, the boxes decide.
  return (
    side(places, a, b, c) * side(places, a, b, d) <= 0 &&
    side(places, c, d, a) * side(places, c, d, b) <= 0
  );
}

/** Whether the links from `shared` to two different sites leave it in the same direction. */
function overlapFrom(places: Places, shared: number, u: number, v: number): boolean {
  const { x, y } = places;
  return (
    u !== v &&
    Math.sign(x[u] - x[shared]) === Math.sign(x[v] - x[shared]) &&
    Math.sign(y[u] - y[shared]) === Math.sign(y[v] - y[shared]) &&
    side(places, shared, u, v) === 0
  );
}

/** Exactly 0 if v is on the line through a and b; else 1 or −1, by its side. */
function side({ x, y }: Places, a: number, b: number, v: number): number {
  return Math.sign(orient2d(x[a], y[a], x[b], y[b], x[v], y[v]));
}

/** A network that circles the globe fits on no flat map: some link would go the long way round. */
function checkLongitudeSpans(instance: Instance, { x, scale }: Places): void {
  const { m, from, to } = instance;
  for (let e = 0; e < m; e++) {
    if (Math.abs(x[from[e]] - x[to[e]]) <= 180 * scale) continue;
    const cause = `with link ${describeEdge(instance, e)} the network spans over half the globe`;
    throw entryError('edges', e, `${cause}; to forbid crossings, give x and y on a map projection`);
  }
}
