// GeoJSON (RFC 7946): a line for each edge, and the rest of the result under the key "mstc".

import { hasLatLon } from '../geometry/places.js';
import { InputError, quote } from '../problem/input-error.js';
import type { Problem, Result, TreeEdge } from '../problem/types.js';
import { placeInJson } from './json-text.js';
import { isRecord } from '../problem/keys.js';
import type { Source } from './source.js';

type Position = [lon: number, lat: number];

/** Each node's position by its name. Throws an InputError about `path` if one has none. */
export function positionsOf({ nodes }: Problem, path: string): Map<string, Position> {
  const cause = 'GeoJSON needs lat and lon for every node';
  if (typeof nodes !== 'object' || nodes === null) throw new InputError(cause, path);
  const positions = new Map<string, Position>();
  for (const node of nodes) {
    const site = typeof node === 'object' ? node : { id: node };
    if (!hasLatLon(site)) throw new InputError(`${cause}, but ${quote(site.id)} has none`, path);
    const lon = site.lon!;
    positions.set(String(site.id), [
      Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon,
      site.lat!,
    ]);
  }
  return positions;
}

export function formatTreeGeoJson(result: Result, positions: Map<string, Position>): string {
  const { tree, ...rest } = result;
  const features = (tree ?? []).map((edge) => {
    const geometry = lineBetween(positions.get(`${edge.from}`)!, positions.get(`${edge.to}`)!);
    return `\n${JSON.stringify({ type: 'Feature', properties: edge, geometry })}`;
  });
  return `{"type":"FeatureCollection","mstc":${JSON.stringify(rest)},"features":[${features.join()}\n]}\n`;
}

/** A line over the antimeridian is cut there, or maps would draw it round the globe. */
function lineBetween(start: Position, end: Position): object {
  if (Math.abs(start[0] - end[0]) <= 180) return { type: 'LineString', coordinates: [start, end] };
  const border = 180 * Math.sign(start[0]);
  const [before, after] = [180 - Math.abs(start[0]), 180 - Math.abs(end[0])];
  const lat = start[1] + (end[1] - start[1]) * (before === 0 ? 0 : before / (before + after));
  const [leaves, enters] = [border, -border].map((lon) => [lon, lat]);
  return {
    type: 'MultiLineString',
    coordinates: [
      [start, leaves],
      [enters, end],
    ],
  };
}

export function isGeoJson(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && value.type === 'FeatureCollection';
}

/** The result that a collection holds. Points, which a map program may have added, are no edges. */
export function resultOfGeoJson(collection: Record<string, unknown>, source: Source): object {
  const { features, mstc } = collection;
  if (!Array.isArray(features)) throw new InputError('"features" must be a list', source.name);
  const tree = features.flatMap((feature, i): Partial<TreeEdge>[] => {
    if (feature?.geometry?.type === 'Point') return [];
    if (isRecord(feature?.properties)) return [feature.properties];
    const cause = 'a line needs the properties "edge", or "from" and "to"';
    throw new InputError(cause, placeInJson(source, ['features', i]));
  });
  const stated = isRecord(mstc) ? mstc : {};
  return { ...stated, tree: stated.cost === null && tree.length === 0 ? null : tree };
}
