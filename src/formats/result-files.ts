// What --output writes.

import { compile } from '../problem/compile.js';
import { InputError } from '../problem/input-error.js';
import type { Problem, Result } from '../problem/types.js';
import type { Reading } from './reading.js';
import { formatTreeGeoJson, layerOf } from './tree-geojson.js';
import { formatCsv, treeRows } from './tree-table.js';
import type { Grid } from './workbook/write.js';

const CSV = /\.csv$/i;
const GEOJSON = /\.geojson$/i;
const WORKBOOK = /\.xlsx$/i;

/** JSON under one of these names would only puzzle the program that opens it. */
const OTHER_FORMATS = /\.(xls[mb]?|ods|tsv|kml|kmz|shp|gpkg|html?)$/i;

export interface SaveOptions {
  /** In CSV too, the tree has the input's other columns. */
  keepColumns?: boolean;
}

/**
 * Makes the content of the file `path` from a result, in the format that its extension names.
 * Throws an InputError at once if that format cannot hold a tree of this problem.
 */
export async function resultWriter(
  path: string,
  reading: Reading,
  options: SaveOptions = {},
): Promise<(result: Result) => Promise<string | Uint8Array>> {
  if (!WORKBOOK.test(path)) {
    const write = textWriter(path, reading, options);
    return async (result) => write(result);
  }
  const { formatWorkbook } = await import('./workbook/write.js');
  return (result) => formatWorkbook(resultGrids(result, reading));
}

function textWriter(
  path: string,
  reading: Reading,
  { keepColumns }: SaveOptions,
): (result: Result) => string {
  if (OTHER_FORMATS.test(path) || WORKBOOK.test(path)) {
    throw new InputError('a result is saved as .json, .csv, .geojson or .xlsx', path);
  }
  if (CSV.test(path))
    return ({ tree }) => formatCsv(treeRows(tree, keepColumns ? reading : undefined));
  if (!GEOJSON.test(path)) return (result) => `${JSON.stringify(result, null, 2)}\n`;
  const layer = layerOf(reading, path);
  return (result) => formatTreeGeoJson(result, treeRows(result.tree, reading), layer);
}

function resultGrids(result: Result, reading: Reading): Record<string, Grid> {
  const { version, status, stopReason, reason, cost, lowerBound, gap, penalties = [] } = result;
  const fields = {
    version,
    status,
    stopReason,
    reason,
    cost,
    lowerBound,
    gap,
    penaltiesOmitted: result.penaltiesOmitted,
  };
  const paid = penalties.map(({ edges, penalty }) => [...edges, penalty]);
  return {
    tree: treeRows(result.tree, reading),
    result: [
      ['field', 'value'],
      ...Object.entries(fields).filter(([, value]) => value !== undefined),
    ],
    ...(paid.length > 0 && { penalties: [['edge1', 'edge2', 'penalty'], ...paid] }),
  };
}

/** As `resultWriter`, for the formats of text and a problem that comes from no file. */
export function formatResult(result: Result, path: string, problem: Problem): string {
  return textWriter(path, bareReading(problem), {})(result);
}

export function checkResultPath(path: string, problem: Problem): void {
  textWriter(path, bareReading(problem), {});
}

function bareReading(problem: Problem): Reading {
  return { problem, instance: compile(problem), summary: '', placeOf: () => undefined };
}
