// What x and y hold: degrees, or positions on a flat map.

import { isRecord } from '../problem/keys.js';
import type { ProblemNode } from '../problem/types.js';
import type { Context } from './context.js';
import type { Draft } from './draft.js';

export const WGS84 = 'EPSG:4326';

/** WGS 84, and the common datums that share its form: ETRS89, NAD83, ED50, GDA2020, JGD2011, … */
const GEOGRAPHIC_CRS =
  /(CRS:*8[34]h?|WGS ?84|(^|\D)(4[1-3]\d\d|4490|461[279]|4674|4937|4979|6318|6668|7844))$/i;

const WEB_MERCATOR = /(^|\D)(3857|3785|900913|102100)$/;

/** Numbers this small are flat, unless the sites lie many times their own span from (0, 0). */
const SMALL_COORDINATE = 4;
const FAR_IN_SPANS = 10;

/** Whether x and y are degrees: by the options, else by the coordinate system that a file names. */
export function holdsDegrees(context: Context, ownCrs?: string): boolean {
  const [coordinates, crs = ownCrs] = [context.use('coordinates'), context.use('crs')];
  if (coordinates !== undefined) return coordinates === 'degrees';
  return crs !== undefined && GEOGRAPHIC_CRS.test(crs);
}

/** Turns x and y into lon and lat if they are degrees; otherwise keeps their projection, if known. */
export function settleCoordinates(draft: Draft, context: Context, ownCrs?: string): void {
  const { nodes } = draft.problem;
  if (!Array.isArray(nodes) || !nodes.some((node) => node?.x !== undefined)) return;
  if (holdsDegrees(context, ownCrs)) {
    draft.problem = { ...draft.problem, nodes: nodes.map(inDegrees) };
    return;
  }
  const crs = context.use('crs') ?? ownCrs;
  if (crs !== undefined && !GEOGRAPHIC_CRS.test(crs)) draft.crs = crs;
}

function inDegrees(node: ProblemNode): ProblemNode {
  if (!isRecord(node) || node.x === undefined) return node;
  const { x, y, ...rest } = node;
  return { lat: y, lon: x, ...rest };
}

export function isInDegreeRange([x, y]: readonly number[]): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

/** Warns if distances are about to be measured flat between points where that looks wrong. */
export function noteFlatDistances(
  points: readonly (readonly number[])[],
  crs: string | undefined,
  place: string,
  context: Context,
): void {
  if (crs !== undefined && WEB_MERCATOR.test(crs)) {
    const cause = 'distances are measured on Web Mercator, which stretches them';
    context.warn(place, `${cause}; for lengths on the ground, save the sites in degrees or UTM`);
  } else if (context.options.coordinates === undefined && looksLikeDegrees(points)) {
    const fix = 'say which with `coordinates: degrees` or `coordinates: flat`';
    context.warn(place, `x and y look like degrees, but are measured as on a flat map; ${fix}`);
  }
}

/** Made-up positions are whole numbers or start at the origin; places on the globe seldom do. */
function looksLikeDegrees(points: readonly (readonly number[])[]): boolean {
  const [least, most] = [Math.min, Math.max].map((pick) =>
    [0, 1].map((axis) =>
      points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis]),
    ),
  );
  const reach = [0, 1].map((axis) => Math.max(-least[axis], most[axis]));
  const span = Math.max(most[0] - least[0], most[1] - least[1]);
  return (
    (isInDegreeRange(reach) || (reach[0] <= 90 && reach[1] <= 180)) &&
    Math.max(...reach) > Math.min(SMALL_COORDINATE, FAR_IN_SPANS * span) &&
    !least.every((value) => value >= 0 && value < span / 4) &&
    points.some(([x, y]) => !Number.isInteger(x) || !Number.isInteger(y))
  );
}
