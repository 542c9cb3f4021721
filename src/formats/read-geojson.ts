// A layer of GeoJSON: its points are sites and its lines are links, with their properties as columns.

import { InputError, quote } from '../problem/input-error.js';
import { isRecord } from '../problem/keys.js';
import type { Context } from './context.js';
import { isInDegreeRange, WGS84 } from './coordinates.js';
import type { Route } from './draft.js';
import { findConflicts } from './json-conflicts.js';
import { type JsonSource, placesInList } from './json-text.js';
import { type Attributes, recordSheet, type Sheet } from './tables/sheet.js';

/** Also those that GDAL and mstc write. */
const OWN_KEYS = 'type features crs bbox id geometry properties mstc xy_coordinate_resolution';

interface Layer {
  /** Positions in "features". */
  features: number[];
  records: Attributes[];
  routes: (Route | undefined)[];
}

export function isGeoJson(value: unknown): boolean {
  return isRecord(value) && (value.type === 'FeatureCollection' || value.type === 'Feature');
}

export function geoJsonSheets(source: JsonSource, context: Context): Sheet[] {
  const { name } = source;
  const data = source.value as Attributes;
  const features = data.type === 'Feature' ? [data] : data.features;
  if (!Array.isArray(features)) throw new InputError('"features" must be a list', name);
  const placeOf = placesInList(source, ['features']);
  const [points, lines, bare] = [0, 1, 2].map((): Layer => ({
    features: [],
    records: [],
    routes: [],
  }));
  const others: number[] = [];
  features.forEach((feature: unknown, i) => {
    if (!isRecord(feature)) throw new InputError('a feature must be an object', placeOf(i));
    const geometry = isRecord(feature.geometry) ? feature.geometry : undefined;
    const route = geometry && routeOf(geometry, () => placeOf(i));
    if (geometry !== undefined && route === undefined) return void others.push(i);
    const layer = route === undefined ? bare : route[0].length === 1 ? points : lines;
    layer.features.push(i);
    layer.records.push(recordOf(feature));
    layer.routes.push(route);
  });
  if (others.length > 0) {
    const type = quote(features[others[0]].geometry.type);
    const rest =
      others.length > 1 ? `, and ${others.length - 1} more that are no point or line` : '';
    context.warn(placeOf(others[0]), `passed over this ${type}${rest}`);
  }
  const crs = crsOf(data, [...points.routes, ...lines.routes] as Route[], name, context);
  const toSheet = (layer: Layer, kind?: Sheet['kind']): Sheet => {
    const sheet = recordSheet(
      name,
      layer.records,
      placesOfFeatures(placeOf, layer.features),
      layer.routes,
    );
    return { ...sheet, kind, crs };
  };
  const conflicts = findConflicts(source, [[data, [], OWN_KEYS.split(' ')]], context);
  const sheets: Sheet[] = [];
  if (lines.features.length > 0) sheets.push(toSheet(lines, 'links'));
  if (points.features.length > 0) sheets.push(toSheet(points, 'sites'));
  // Features without geometry are rows of a table, such as one of conflicts.
  if (bare.features.length > 0) {
    sheets.push({
      ...toSheet(bare),
      name: sheets.length > 0 ? placeOf(bare.features[0]) : name,
      isNeeded: true,
    });
  }
  if (sheets.length === 0) throw new InputError('the layer has no points and no lines', name);
  sheets[0].conflicts = conflicts;
  return sheets;
}

function placesOfFeatures(
  placeOf: (i: number) => string,
  features: number[],
): (k: number) => string {
  return (k) => placeOf(features[k]);
}

/** A feature's own id is a number of the GIS, and stands in only where no property names it. */
function recordOf({ id, properties }: Attributes): Attributes {
  const record = isRecord(properties) ? properties : {};
  return id === undefined || 'fid' in record ? record : { ...record, fid: id };
}

/** A point is a route of one position. Undefined for other shapes. */
function routeOf({ type, coordinates }: Attributes, place: () => string): Route | undefined {
  const parts = new Map<unknown, unknown>([
    ['Point', [[coordinates]]],
    ['MultiPoint', [coordinates]],
    ['LineString', [coordinates]],
    ['MultiLineString', coordinates],
  ]).get(type);
  if (!/^(Multi)?(Point|LineString)$/.test(`${type}`)) return undefined;
  const isPoint = `${type}`.endsWith('Point');
  const isPosition = (position: unknown): boolean =>
    Array.isArray(position) && Number.isFinite(position[0]) && Number.isFinite(position[1]);
  const isPart = (part: unknown): boolean =>
    Array.isArray(part) &&
    part.every(isPosition) &&
    (isPoint ? part.length === 1 : part.length > 1);
  if (Array.isArray(parts) && parts.length > 0 && parts.every(isPart)) return parts;
  const wanted = isPoint ? 'one position' : 'two or more positions';
  throw new InputError(`this ${type} must have ${wanted}, each of two or more numbers`, place());
}

/** RFC 7946 has only degrees. The older form names its system, and some programs do neither. */
function crsOf(
  data: Attributes,
  routes: Route[],
  name: string,
  context: Context,
): string | undefined {
  const properties = isRecord(data.crs) && isRecord(data.crs.properties) ? data.crs.properties : {};
  const named = typeof data.crs === 'string' ? data.crs : (properties.name ?? properties.code);
  if (typeof named === 'string' || typeof named === 'number') return `${named}`;
  const isInDegrees = routes.every((route) => route.every((part) => part.every(isInDegreeRange)));
  const { coordinates, crs } = context.options;
  if (coordinates === undefined && crs === undefined) {
    const lack = data.crs ? '"crs" names no system' : 'there is no "crs"';
    if (!isInDegrees) {
      const cause = `the coordinates cannot be longitude and latitude, and ${lack}`;
      context.warn(name, `${cause}; they are read as on a flat map`);
    } else if (data.crs) {
      const fix = 'for a flat map, set `coordinates: flat`';
      context.warn(name, `${lack}, so the coordinates are read as degrees; ${fix}`);
    }
  }
  return isInDegrees ? WGS84 : undefined;
}
