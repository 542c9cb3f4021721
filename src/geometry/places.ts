import { decimalScale } from '../problem/decimals.js';
import { entryError, InputError, quote } from '../problem/input-error.js';
import type { Problem, ProblemNode } from '../problem/types.js';

/** Where the nodes are, in their order. No two are at one place. */
export interface Places {
  /** Whether x is longitude and y is latitude. */
  geographic: boolean;
  x: Float64Array;
  y: Float64Array;
  /**
   * x and y are the user's numbers times this power of ten, which makes short decimals whole:
   * (0.1, 0.2) is then on the line from (0, 0) to (0.3, 0.6), as it is on paper.
   */
  scale: number;
}

/** Products of two coordinates must not overflow. */
const LARGEST_COORDINATE = 1e100;

const hasXY = (node: Partial<ProblemNode>): boolean => node.x !== undefined && node.y !== undefined;

export function hasLatLon(node: Partial<ProblemNode>): boolean {
  return node.lat !== undefined && node.lon !== undefined;
}

/**
 * The places of validated nodes: x and y if all have them, else lat and lon.
 * `purpose` completes "coordinates are needed to …" in messages.
 */
export function placesOf(nodes: Problem['nodes'], purpose: string): Places {
  const listed = typeof nodes === 'number' ? [] : (nodes ?? []);
  const sites = listed.map((node): ProblemNode => (typeof node === 'object' ? node : { id: node }));
  const geographic = chooseGeographic(sites, purpose);
  const given = new Float64Array(2 * sites.length);
  let largest = geographic ? 720 : 0;
  sites.forEach((site, v) => {
    const [x, y] = geographic ? [site.lon!, site.lat!] : [site.x!, site.y!];
    largest = Math.max(largest, Math.abs(x), Math.abs(y));
    if (largest > LARGEST_COORDINATE) {
      throw entryError('nodes', v, `site ${quote(site.id)} has a coordinate beyond 1e100`);
    }
    given[v] = x;
    given[sites.length + v] = y;
  });
  const scale = decimalScale(given, [largest]);
  const scaled = scale === null ? given : given.map((value) => Math.round(value * scale));
  const [x, y] = [scaled.subarray(0, sites.length), scaled.subarray(sites.length)];
  const places = { geographic, x, y, scale: scale ?? 1 };
  if (geographic) unwrapLongitudes(places);
  checkDistinct(places, sites);
  return places;
}

function chooseGeographic(sites: readonly ProblemNode[], purpose: string): boolean {
  const planar = sites.filter(hasXY).length;
  const geographic = sites.filter(hasLatLon).length;
  if (planar + geographic === 0) {
    throw new InputError(
      `coordinates are needed to ${purpose}, but no node has x and y, or lat and lon`,
    );
  }
  if (planar === sites.length) return false;
  if (geographic === sites.length) return true;
  const [has, axes] = planar >= geographic ? [hasXY, 'x and y'] : [hasLatLon, 'lat and lon'];
  const v = sites.findIndex((site) => !has(site));
  throw entryError('nodes', v, `site ${quote(sites[v].id)} needs ${axes} to ${purpose}`);
}

/** Cuts the globe along its widest empty band, so that 179.9° and −179.9° end up side by side. */
function unwrapLongitudes({ x, scale }: Places): void {
  const turn = 360 * scale;
  for (let v = 0; v < x.length; v++) {
    if (x[v] >= turn / 2) x[v] -= turn;
    else if (x[v] < -turn / 2) x[v] += turn;
  }
  const sorted = x.slice().sort();
  let west = sorted[0];
  let widestGap = sorted[0] + turn - sorted[sorted.length - 1];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] <= widestGap) continue;
    widestGap = sorted[i] - sorted[i - 1];
    west = sorted[i];
  }
  for (let v = 0; v < x.length; v++) if (x[v] < west) x[v] += turn;
}

function checkDistinct({ geographic, x, y, scale }: Places, sites: readonly ProblemNode[]): void {
  const siteAt = new Map<string, ProblemNode>();
  sites.forEach((site, v) => {
    const isPole = geographic && Math.abs(y[v]) === 90 * scale;
    const place = `${isPole ? 0 : x[v]} ${y[v]}`;
    const other = siteAt.get(place);
    if (other !== undefined) {
      const names = `${quote(other.id)} and ${quote(site.id)}`;
      throw entryError('nodes', v, `sites ${names} are at the same place`);
    }
    siteAt.set(place, site);
  });
}
