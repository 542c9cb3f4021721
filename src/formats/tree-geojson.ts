// GeoJSON (RFC 7946): a line for each edge, and the rest of the result under the key "mstc".

import { hasLatLon } from '../geometry/places.js';
import { InputError, quote } from '../problem/input-error.js';
import { isRecord } from '../problem/keys.js';
import type { Name, ProblemNode, Result } from '../problem/types.js';
import type { Route } from './draft.js';
import { type JsonSource, placeInJson } from './json-text.js';
import type { SavedEdge } from './match-tree.js';
import type { Reading } from './reading.js';

type Position = [lon: number, lat: number];

export interface Layer {
  /** Set for projected coordinates. */
  crs?: string;
  geometryOf: (edge: Name) => object;
}

/** In degrees if all nodes have them, else in their projection. Throws an InputError about `path`. */
export function layerOf({ problem, instance, crs, details }: Reading, path: string): Layer {
  const listed = Array.isArray(problem.nodes) ? problem.nodes : instance.nodeIndex.names;
  const sites = listed.map((node): ProblemNode => (typeof node === 'object' ? node : { id: node }));
  const isInDegrees = sites.every(hasLatLon);
  const isFlat = sites.every(({ x, y }) => x !== undefined && y !== undefined);
  if (!isInDegrees && !isFlat) {
    const { id } = sites.find((site) => !hasLatLon(site))!;
    throw new InputError(
      `GeoJSON needs lat and lon for every node, but ${quote(id)} has none`,
      path,
    );
  }
  if (!isInDegrees && crs === undefined) {
    const fix =
      'give it as in `crs: EPSG:25832`, or set `coordinates: degrees` if they are degrees';
    throw new InputError(`GeoJSON needs lat and lon, or the projection of x and y; ${fix}`, path);
  }
  const positions = sites.map(({ x, y, lon, lat }): Position => {
    if (!isInDegrees) return [x!, y!];
    return [Math.abs(lon!) > 180 ? lon! - 360 * Math.sign(lon!) : lon!, lat!];
  });
  const routes = details?.routes?.isInDegrees === isInDegrees ? details.routes.byEdge : [];
  const geometryOf = (edge: Name): object => {
    const e = instance.edgeIndex.find(edge);
    const [start, end] = [positions[instance.from[e]], positions[instance.to[e]]];
    return geometryAlong(routes[e] ?? (isInDegrees ? routeBetween(start, end) : [[start, end]]));
  };
  return { crs: isInDegrees ? undefined : crs, geometryOf };
}

/** `rows` are the tree's properties, below their header. */
export function formatTreeGeoJson(
  result: Result,
  [header, ...rows]: Name[][],
  layer: Layer,
): string {
  const features = rows.map((row) => {
    const properties = Object.fromEntries(
      header.map((key, k) => [key, row[k] === '' ? null : row[k]]),
    );
    return `\n${JSON.stringify({ type: 'Feature', properties, geometry: layer.geometryOf(row[0]) })}`;
  });
  // RFC 7946 dropped "crs", but GDAL, and so most GIS tools, read and write it.
  const name = layer.crs?.replace(/^(?:EPSG:)?(\d+)$/i, 'urn:ogc:def:crs:EPSG::$1');
  const crs =
    name === undefined ? '' : `"crs":${JSON.stringify({ type: 'name', properties: { name } })},`;
  const rest = JSON.stringify({ ...result, tree: undefined });
  return `{"type":"FeatureCollection",${crs}"mstc":${rest},"features":[${features.join()}\n]}\n`;
}

function geometryAlong(route: Route): object {
  if (route.length === 1) return { type: 'LineString', coordinates: route[0] };
  return { type: 'MultiLineString', coordinates: route };
}

/** A line over the antimeridian is cut there, or maps would draw it round the globe. */
function routeBetween(start: Position, end: Position): Route {
  if (Math.abs(start[0] - end[0]) <= 180) return [[start, end]];
  const border = 180 * Math.sign(start[0]);
  const [before, after] = [180 - Math.abs(start[0]), 180 - Math.abs(end[0])];
  const lat = start[1] + (end[1] - start[1]) * (before === 0 ? 0 : before / (before + after));
  const [leaves, enters] = [border, -border].map((lon) => [lon, lat]);
  return [
    [start, leaves],
    [enters, end],
  ];
}

/** The result that a collection holds. Points, which a map program may have added, are no edges. */
export function resultOfGeoJson(source: JsonSource): object {
  const { features, mstc } = source.value as Record<string, unknown>;
  if (!Array.isArray(features)) throw new InputError('"features" must be a list', source.name);
  const tree = features.flatMap((feature, i): SavedEdge[] => {
    if (feature?.geometry?.type === 'Point') return [];
    if (isRecord(feature?.properties)) {
      const { edge, from, to, cost } = feature.properties;
      return [{ edge, from, to, cost, typedCost: String(cost) }];
    }
    const cause = 'a line needs the properties "edge", or "from" and "to"';
    throw new InputError(cause, placeInJson(source, ['features', i]));
  });
  const stated = isRecord(mstc) ? mstc : {};
  return { ...stated, tree: stated.cost === null && tree.length === 0 ? null : tree };
}
