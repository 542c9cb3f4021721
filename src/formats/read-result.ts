// What `verify` and --initial read: whatever --output writes, or a JSON list of edges.

import { InputError, quote } from '../problem/input-error.js';
import { isRecord } from '../problem/keys.js';
import { isName } from '../problem/names.js';
import type { Problem, Result, TreeInput } from '../problem/types.js';
import { Context } from './context.js';
import { looksLikeJson, parseJson } from './json-text.js';
import { matchTree, type SavedEdge } from './match-tree.js';
import type { FormatOptions } from './options.js';
import type { NamedBytes, Source } from './source.js';
import { Choices } from './tables/headings.js';
import { type Row, type Sheet, textSheet } from './tables/sheet.js';
import { resultOfGeoJson } from './tree-geojson.js';
import { readTreeTable } from './tree-table.js';

const RESULT_VERSION: Result['version'] = 1;

export type ResultOptions = Pick<FormatOptions, 'decimal' | 'onWarning'>;

/** The content tells the format. */
export function parseResult(
  source: Source,
  problem: Problem,
  options: ResultOptions = {},
): TreeInput {
  if (!looksLikeJson(source)) return readSheet(textSheet(source), problem, options);
  const parsed = parseJson(source, options.onWarning);
  if (parsed.fault !== undefined) throw parsed.fault;
  const isLayer = isRecord(parsed.value) && parsed.value.type === 'FeatureCollection';
  const value = isLayer ? resultOfGeoJson(parsed) : parsed.value;
  const match = (entries: unknown[]): unknown[] =>
    entries.every((entry) => isName(entry) || isRecord(entry))
      ? matchIn(
          source,
          entries.map((entry) => (isName(entry) ? { edge: entry } : entry) as SavedEdge),
          problem,
          options,
        )
      : entries;
  if (!isRecord(value)) return (Array.isArray(value) ? match(value) : value) as TreeInput;
  checkVersion(value.version, source.name);
  return (Array.isArray(value.tree) ? { ...value, tree: match(value.tree) } : value) as TreeInput;
}

/** The sheet "tree", or else the first. The cost on the sheet "result" is not read: a user may edit the tree. */
export async function readResultWorkbook(
  file: NamedBytes,
  problem: Problem,
  options: ResultOptions = {},
): Promise<TreeInput> {
  const { readWorkbook } = await import('./workbook/read.js');
  const sheets = await readWorkbook(file, options.onWarning);
  const called = (title: string): Sheet | undefined =>
    sheets.find((sheet) => sheet.title?.toLowerCase() === title);
  const fields = (called('result')?.content ?? []) as Row[];
  checkVersion(fields.find(({ cells }) => cells[0] === 'version')?.cells[1], file.name);
  if (called('tree') === undefined && sheets.length > 1) {
    options.onWarning?.(`${sheets[0].name}: no sheet is called "tree", so this one is read`);
  }
  return readSheet(called('tree') ?? sheets[0], problem, options);
}

function readSheet(sheet: Sheet, problem: Problem, options: ResultOptions): TreeInput {
  const { decimal, onWarning } = options;
  // A tree that mstc wrote has decimal points, whatever mark the problem's tables have.
  const choicesFor = (delimiter?: string): Choices =>
    new Choices(new Context({ decimal: delimiter === ',' ? 'point' : decimal, onWarning }));
  return matchIn(sheet, readTreeTable(sheet, problem, choicesFor), problem, options);
}

function matchIn(
  { name }: { name: string },
  entries: SavedEdge[],
  problem: Problem,
  options: ResultOptions,
): SavedEdge[] {
  return matchTree(entries, problem, (text) => options.onWarning?.(`${name}: ${text}`));
}

function checkVersion(version: unknown, name: string): void {
  if (version === undefined || version === RESULT_VERSION) return;
  const cause = `the result has version ${quote(version)}, and this mstc reads version ${RESULT_VERSION}`;
  throw new InputError(`${cause}; upgrade mstc`, name);
}
