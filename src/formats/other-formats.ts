// Formats that mstc does not read, so that the error can name them and say what to save instead.

import { InputError } from '../problem/input-error.js';
import type { NamedBytes, Source } from './source.js';

const AS_GRAPH = "save it as a CSV of links (from, to, cost), or with networkx's node_link_data";
const AS_LAYER = 'save the layer as GeoJSON or CSV';
const AS_SHEET = 'save it as .xlsx, or save the sheet as CSV';
const AS_SITES = 'save the positions as a CSV of sites (id, x, y), or the costs as a CSV matrix';
const AS_TABLE = 'save the table as CSV';

type Format = readonly [signature: RegExp, name: string, fix: string];

/** The first that fits the start of a text is taken. */
const TEXT_FORMATS: readonly Format[] = [
  [/<graphml\b/, 'GraphML', AS_GRAPH],
  [/<gexf\b/, 'GEXF', AS_GRAPH],
  [/<kml\b/, 'KML', AS_LAYER],
  [/<gpx\b/, 'GPX', AS_LAYER],
  [/<osm\b/, 'OpenStreetMap XML', AS_LAYER],
  [/opengis\.net\/gml/, 'GML', AS_LAYER],
  [/office:spreadsheet/, 'an XML spreadsheet', AS_SHEET],
  [/^\s*<(!doctype html|html|table)\b/i, 'HTML', AS_TABLE],
  [/^\s*<[?!a-z][^]*>\s*</i, 'XML', AS_TABLE],
  [/^\s*\{[^]*"type"\s*:\s*"Topology"/, 'TopoJSON', AS_LAYER],
  [/^\s*\{[^]*"(esriGeometry\w+|spatialReference)"/, 'Esri JSON', AS_LAYER],
  [/^\s*\{[^]*"adjacency"\s*:/, "networkx's adjacency JSON", AS_GRAPH],
  [/^ *(EDGE_WEIGHT_TYPE *:|NODE_COORD_SECTION|DIMENSION *: *\d)/m, 'TSPLIB', AS_SITES],
  [/^ *(33D32945|SECTION +Graph)/im, 'SteinLib STP', AS_GRAPH],
  [/^%%MatrixMarket/i, 'Matrix Market', AS_GRAPH],
  [/^p +[a-z]+ +\d+ +\d+/m, 'DIMACS', AS_GRAPH],
  [/^\*vertices +\d/im, 'Pajek', AS_GRAPH],
  [/^ *graph\s*\[/m, 'GML', AS_GRAPH],
  [/^ *(strict +)?(di)?graph\b.*\s*\{/m, 'Graphviz DOT', AS_GRAPH],
  [/^ *0\r?\nSECTION\r?$/m, 'DXF', AS_LAYER],
  [/^(ROWS|Subject To)\r?$|^Minimi[sz]e\r?$/m, 'an LP or MPS model', 'give the problem itself'],
  [/^[ -]*(layouts|initial_layout|wind_farm|turbines|coordinates):/m, 'windIO YAML', AS_SITES],
  [/^(%YAML|---\r?$)|^\w+: *\r?\n *[ -] *[\w{[]/m, 'YAML', 'save it as JSON, or its tables as CSV'],
];

/** Matched against bytes as characters. A zip archive shows the names of its files. */
/* eslint-disable no-control-regex */
const BINARY_FORMATS: readonly Format[] = [
  [/^PK\x03\x04[^]*opendocument\.spreadsheet/, 'an OpenDocument workbook (.ods)', AS_SHEET],
  [/^PK\x03\x04[^]*workbook\.bin/, 'a binary workbook (.xlsb)', AS_SHEET],
  [/^PK\x03\x04[^]*\.iwa/, 'an Apple Numbers file', AS_SHEET],
  [/^PK\x03\x04[^]*\.kml/, 'KMZ (zipped KML)', AS_LAYER],
  [/^PK\x03\x04[^]*\.shp/, 'a zipped Shapefile', AS_LAYER],
  [/^PK\x03\x04[^]*word\/document/, 'a Word document', AS_TABLE],
  [/^PK\x03\x04/, 'a zip archive or a damaged workbook', 'unpack it, or save the sheet as CSV'],
  [/^\xd0\xcf\x11\xe0/, 'an old (.xls) or password-protected workbook', AS_SHEET],
  [/^\0\0\x27\x0a/, 'a Shapefile', AS_LAYER],
  [/^SQLite format 3\0/, 'a GeoPackage or SQLite database', AS_LAYER],
  [/^fgb\x03/, 'FlatGeobuf', AS_LAYER],
  [/^AC10\d\d\0/, 'a DWG drawing', AS_LAYER],
  [/^PAR1\x15/, 'Parquet', AS_TABLE],
  [/^\x93NUMPY/, 'a NumPy array', AS_TABLE],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file', AS_TABLE],
  [/^\x80[\x02-\x05]/, 'a Python pickle', AS_GRAPH],
  [/^%PDF-/, 'a PDF', AS_TABLE],
  [/^\x1f\x8b/, 'compressed with gzip', 'unpack it with gunzip'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32', 'save the file as UTF-8'],
];
/* eslint-enable no-control-regex */

const SAMPLE_LENGTH = 4096;

function refuse(formats: readonly Format[], sample: string, file: string): void {
  const format = formats.find(([signature]) => signature.test(sample));
  if (format === undefined) return;
  throw new InputError(`this is ${format[1]}, which mstc does not read; ${format[2]}`, file);
}

/** For a text that no reader took: a title above a table may look like any of these. */
export function refuseOtherText({ name, text }: Source): void {
  refuse(TEXT_FORMATS, text.slice(0, SAMPLE_LENGTH), name);
}

export function refuseOtherBytes({ name, bytes }: NamedBytes): void {
  const ends = [bytes.subarray(0, SAMPLE_LENGTH), bytes.subarray(-SAMPLE_LENGTH)];
  refuse(BINARY_FORMATS, ends.map((end) => String.fromCharCode(...end)).join(''), name);
}
