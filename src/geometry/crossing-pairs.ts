import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import type { Places } from './places.js';

/** Straight links between places. */
export interface Segments {
  from: Int32Array;
  to: Int32Array;
}

/** Where a link's box meets this share of all others, to try them all is faster than an index. */
const MIN_DENSE_SHARE = 0.05;
const DENSITY_PROBES = 32;
/** Bytes for the table of sides that this takes. */
const MAX_SIDES = 200e6;

const FIRST_CAPACITY = 1 << 12;

/**
 * The pairs of links that have a point in common besides a shared site, flat and in rising order;
 * null as soon as there are over `most`. `expected` is a guess at their number, which saves copying.
 */
export function crossingPairs(
  links: Segments,
  places: Places,
  most: number,
  expected: number = FIRST_CAPACITY,
): Int32Array | null {
  const m = links.from.length;
  if (m === 0) return new Int32Array(0);
  const listCrossed = crossedLister(links, places);
  let pairs = new Int32Array(2 * (Math.min(Math.ceil(expected), most) + m));
  let end = 0;
  for (let e = 0; e < m; e++) {
    if (end + 2 * m > pairs.length) {
      const longer = new Int32Array(2 * (Math.min(pairs.length, most) + m));
      longer.set(pairs.subarray(0, end));
      pairs = longer;
    }
    end = listCrossed(e, pairs, end);
    if (end > 2 * most) return null;
  }
  // A view is sent to a thread with all that lies behind it.
  return end < pairs.length / 2 ? pairs.slice(0, end) : pairs.subarray(0, end);
}

/** Writes e with each later link that it meets at `pairs[end]`, and returns the new end. */
type Lister = (e: number, pairs: Int32Array, end: number) => number;

function crossedLister(links: Segments, places: Places): Lister {
  const { from, to } = links;
  const { x, y } = places;
  const m = from.length;
  const boxOf = (e: number): [number, number, number, number] => [
    Math.min(x[from[e]], x[to[e]]),
    Math.min(y[from[e]], y[to[e]]),
    Math.max(x[from[e]], x[to[e]]),
    Math.max(y[from[e]], y[to[e]]),
  ];
  const index = new Flatbush(m);
  for (let e = 0; e < m; e++) index.add(...boxOf(e));
  index.finish();

  let met = 0;
  for (let i = 0; i < DENSITY_PROBES; i++) {
    met += index.search(...boxOf(Math.floor((i * m) / DENSITY_PROBES))).length;
  }
  if (x.length <= m && x.length * m <= MAX_SIDES && met >= MIN_DENSE_SHARE * DENSITY_PROBES * m) {
    return denseLister(links, places);
  }
  return (e, pairs, end) => {
    const meetsLink = (f: number): boolean => f > e && meet(places, from[e], to[e], from[f], to[f]);
    for (const f of Int32Array.from(index.search(...boxOf(e), meetsLink)).sort()) {
      pairs[end++] = e;
      pairs[end++] = f;
    }
    return end;
  };
}

/** Finds each site's side of each link once, which settles most pairs by four look-ups. */
function denseLister({ from, to }: Segments, places: Places): Lister {
  const [n, m] = [places.x.length, from.length];
  const sides = new Int8Array(n * m);
  for (let v = 0; v < n; v++) {
    for (let f = 0; f < m; f++) sides[v * m + f] = side(places, from[f], to[f], v);
  }
  const sidesOfE = new Int8Array(n);
  return (e, pairs, end) => {
    const [a, b] = [from[e], to[e]];
    for (let v = 0; v < n; v++) sidesOfE[v] = sides[v * m + e];
    for (let f = e + 1; f < m; f++) {
      const acrossE = sidesOfE[from[f]] * sidesOfE[to[f]];
      const acrossF = sides[a * m + f] * sides[b * m + f];
      pairs[end] = e;
      pairs[end + 1] = f;
      // Both are negative if the links cross. That is a toss of a coin, so it gets no branch.
      if ((acrossE & acrossF) !== 0) end += 2 * ((acrossE & acrossF) >>> 31);
      else if (meet(places, a, b, from[f], to[f])) end += 2;
    }
    return end;
  };
}

/** Whether links a–b and c–d have a point in common besides a shared site. */
function meet(places: Places, a: number, b: number, c: number, d: number): boolean {
  if (a === b || c === d) return false;
  if (a === c) return overlapFrom(places, a, b, d);
  if (a === d) return overlapFrom(places, a, b, c);
  if (b === c) return overlapFrom(places, b, a, d);
  if (b === d) return overlapFrom(places, b, a, c);
  // Neither lies wholly to one side of the other. If all four are in line, the boxes decide.
  return (
    side(places, a, b, c) * side(places, a, b, d) <= 0 &&
    side(places, c, d, a) * side(places, c, d, b) <= 0 &&
    spansMeet(places.x, a, b, c, d) &&
    spansMeet(places.y, a, b, c, d)
  );
}

function spansMeet(axis: Float64Array, a: number, b: number, c: number, d: number): boolean {
  return (
    Math.min(axis[a], axis[b]) <= Math.max(axis[c], axis[d]) &&
    Math.min(axis[c], axis[d]) <= Math.max(axis[a], axis[b])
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
  const turn = orient2d(x[a], y[a], x[b], y[b], x[v], y[v]);
  return Number(turn > 0) - Number(turn < 0);
}
