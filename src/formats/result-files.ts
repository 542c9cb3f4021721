// What --output writes, and what `verify` and --initial read back.

import { InputError, quote } from '../problem/input-error.js';
import type { Problem, Result, TreeInput } from '../problem/types.js';
import { looksLikeJson, parseJson } from './json-text.js';
import { isRecord } from '../problem/keys.js';
import type { Source } from './source.js';
import type { TableOptions } from './tables/options.js';
import { formatTreeCsv, parseTreeCsv } from './tree-csv.js';
import { formatTreeGeoJson, isGeoJson, positionsOf, resultOfGeoJson } from './tree-geojson.js';

const RESULT_VERSION: Result['version'] = 1;

const CSV = /\.csv$/i;
const GEOJSON = /\.geojson$/i;

/** JSON under one of these names would only puzzle the program that opens it. */
const OTHER_FORMATS = /\.(xlsx?|ods|tsv|kml|kmz|shp|html?)$/i;

/** Throws an InputError if `formatResult` could not write this problem's result to `path`. */
export function checkResultPath(path: string, problem: Problem): void {
  if (GEOJSON.test(path)) positionsOf(problem, path);
  if (!OTHER_FORMATS.test(path)) return;
  throw new InputError('a result is saved as .json, .csv or .geojson', path);
}

/** The text of the file `path`, in the format that its extension names. */
export function formatResult(result: Result, path: string, problem: Problem): string {
  if (CSV.test(path)) return formatTreeCsv(result.tree ?? []);
  if (GEOJSON.test(path)) return formatTreeGeoJson(result, positionsOf(problem, path));
  return `${JSON.stringify(result, null, 2)}\n`;
}

/** Reads whatever `formatResult` writes, or a JSON list of edges; the content tells which. */
export function parseResult(
  source: Source,
  problem: Problem,
  options: TableOptions = {},
): TreeInput {
  if (!looksLikeJson(source)) return parseTreeCsv(source, problem, options);
  const parsed = parseJson(source);
  const value = isGeoJson(parsed) ? resultOfGeoJson(parsed, source) : parsed;
  if (isRecord(value) && value.version !== undefined && value.version !== RESULT_VERSION) {
    const cause = `the result has version ${quote(value.version)}, and this mstc reads version ${RESULT_VERSION}`;
    throw new InputError(`${cause}; upgrade mstc`, source.name);
  }
  return value as TreeInput;
}
