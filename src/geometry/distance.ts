import type { Places } from './places.js';

/** The mean radius of the Earth, in metres. */
const EARTH_RADIUS = 6_371_008.8;

/** The distance between two sites: in the unit of x and y, or in metres to the millimetre. */
export function distance(places: Places, u: number, v: number): number {
  const { geographic, x, y, scale } = places;
  const [dx, dy] = [x[u] - x[v], y[u] - y[v]];
  if (!geographic) return Math.sqrt(dx * dx + dy * dy) / scale;
  const radians = radiansPerUnit(places);
  const haversine =
    Math.sin((dy * radians) / 2) ** 2 +
    Math.cos(y[u] * radians) * Math.cos(y[v] * radians) * Math.sin((dx * radians) / 2) ** 2;
  return Math.round(2000 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)))) / 1000;
}

function radiansPerUnit({ scale }: Places): number {
  return Math.PI / 180 / scale;
}

/**
 * The sites on a flat map that keeps circles, as x0, y0, x1, y1, …: as they are, or for lat and
 * lon in the stereographic projection about their middle.
 */
export function flatMap(places: Places): Float64Array {
  const { geographic, x, y } = places;
  const map = new Float64Array(2 * x.length);
  const radians = radiansPerUnit(places);
  const [middleLon, middleLat] = [mean(x) * radians, mean(y) * radians];
  const [sinMiddle, cosMiddle] = [Math.sin(middleLat), Math.cos(middleLat)];
  for (let v = 0; v < x.length; v++) {
    if (!geographic) {
      map.set([x[v], y[v]], 2 * v);
      continue;
    }
    const [lon, lat] = [x[v] * radians - middleLon, y[v] * radians];
    const towardsMiddle = Math.cos(lat) * Math.cos(lon);
    const nearness = 1 + sinMiddle * Math.sin(lat) + cosMiddle * towardsMiddle;
    // The point opposite the middle has no image: keep it far away, but finite.
    const stretch = (2 * EARTH_RADIUS) / Math.max(nearness, Number.EPSILON);
    map[2 * v] = stretch * Math.cos(lat) * Math.sin(lon);
    map[2 * v + 1] = stretch * (cosMiddle * Math.sin(lat) - sinMiddle * towardsMiddle);
  }
  return map;
}

function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
