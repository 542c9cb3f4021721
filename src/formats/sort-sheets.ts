// Turns files into sheets, and tells which holds the links, the sites and the conflicts.

import { InputError, quote } from '../problem/input-error.js';
import type { Context } from './context.js';
import { placesInList } from './json-text.js';
import { isNodeLink, nodeLinkSheets } from './node-link.js';
import { refuseOtherText } from './other-formats.js';
import type { FileRole, TextInput } from './own-formats.js';
import { geoJsonSheets, isGeoJson } from './read-geojson.js';
import { listTexts } from './source.js';
import { SITE_COLUMNS } from './tables/columns.js';
import { isConflictsHeader } from './tables/conflict-columns.js';
import { dictionarySheet } from './tables/edge-list.js';
import { type Choices, headingKey, type Headings } from './tables/headings.js';
import { isLinksHeader } from './tables/links.js';
import { matrixStart } from './tables/matrix.js';
import { isRecordList, type Kind, recordSheet, type Sheet, textSheet } from './tables/sheet.js';
import { isSitesHeader } from './tables/sites.js';
import { findStart } from './tables/start.js';

export interface WorkbookInput {
  name: string;
  role?: FileRole;
  /** Those that hold something. */
  sheets: Sheet[];
}

export interface SortedSheets {
  links?: Sheet;
  /** Those that come with the links, and then any that replace them. */
  sites: Sheet[];
  conflicts: Sheet[];
}

/** For a sheet's name, or a file's. The first of each is its plainest. */
const TITLES: Record<Kind, RegExp[]> = {
  conflicts: [/^conflicts?$/, /conflict|konflikt|exclusion|penalt/],
  links: [/^(link|edge)s?$/, /^(candidate)?(link|edge|cable|route|line|pipe|connection|arc)s?$/],
  sites: [/^(site|node)s?$/, /^(turbine|wtg|point|station|location|position|coordinate)s?$/],
};

const KINDS = Object.keys(TITLES) as Kind[];

const KIND_OF_ROLE = { nodes: 'sites', conflicts: 'conflicts' } as const;

export function sortSheets(
  inputs: readonly (TextInput | WorkbookInput)[],
  choices: Choices,
): SortedSheets {
  const { context } = choices;
  const own = inputs.filter(({ role = 'problem' }) => role === 'problem');
  const sorted = sortOwnSheets(
    own.flatMap((input) => sheetsOf(input, context)),
    own[0]?.name,
    choices,
  );
  for (const input of inputs) {
    const { role = 'problem', name } = input;
    if (role === 'problem') continue;
    const kind = KIND_OF_ROLE[role];
    const sheets = sheetsOf(input, context);
    const isOfKind = (sheet: Sheet): boolean =>
      sheets.length === 1 ? (sheet.kind ?? kind) === kind : kindOf(sheet, choices) === kind;
    const fitting = sheets.filter(isOfKind);
    if (fitting.length === 0) throw new InputError(`it holds no table of ${kind}`, name);
    const taken = kind === 'sites' ? [chooseOne(fitting, kind)] : fitting;
    notePassedOver(sheets, taken, `only the ${kind} of this file are read`, context);
    sorted[kind].push(...taken);
  }
  return sorted;
}

function sortOwnSheets(sheets: Sheet[], name: string, choices: Choices): SortedSheets {
  const kinds = sheets.map((sheet) => kindOf(sheet, choices));
  const ofKind = (kind?: Kind): Sheet[] => sheets.filter((_, i) => kinds[i] === kind);
  const [conflicts, links, sites, unknown] = [...KINDS, undefined].map(ofKind);
  // What has no header may be a list of edges; if not, reading it as one says what is wrong.
  if (links.length === 0 && (sites.length === 0 || unknown[0]?.title === undefined)) {
    links.push(...(sheets.length === 1 && sites.length === 0 ? sheets : unknown.slice(0, 1)));
  }
  if (links.length + sites.length === 0) throw new InputError('there are no links or sites', name);
  const sorted = {
    links: links.length > 0 ? chooseOne(links, 'links') : undefined,
    sites: sites.length > 0 ? [chooseOne(sites, 'sites')] : [],
    conflicts: conflicts.filter((sheet) => !links.includes(sheet)),
  };
  if (sorted.conflicts.length > 1) {
    choices.context.warn(name, `conflicts are read from each of ${titlesOf(sorted.conflicts)}`);
  }
  const taken = [sorted.links, ...sorted.sites, ...sorted.conflicts];
  const fix = 'to have a sheet read, call it links, sites or conflicts';
  notePassedOver(sheets, taken, fix, choices.context);
  return sorted;
}

function sheetsOf(input: TextInput | WorkbookInput, context: Context): Sheet[] {
  if ('sheets' in input) return input.sheets;
  const text = textSheet(input);
  if (!('value' in input)) return [dictionarySheet(text) ?? text];
  const { name, value } = input;
  if (isGeoJson(value)) return geoJsonSheets(input, context);
  if (isNodeLink(value)) return nodeLinkSheets(input, context);
  // As pandas and many web services save a table.
  if (isRecordList(value)) {
    return [{ ...recordSheet(name, value, placesInList(input, [])), title: text.title }];
  }
  refuseOtherText(input);
  if (input.role === 'conflicts' || input.role === 'nodes') {
    throw new InputError(
      `expected a table of ${input.role}, or a list of objects with its headings as keys`,
      name,
    );
  }
  throw new InputError('a problem must be an object with a list "edges"', name);
}

/** 0 for the plainest name of a kind; Infinity if the name says nothing of it. */
function titleRank({ title = '' }: Sheet, kind: Kind): number {
  const rank = TITLES[kind].findIndex((pattern) => pattern.test(headingKey(title)));
  return rank < 0 ? Infinity : rank;
}

/** By its content, or else by its name. */
function kindOf(sheet: Sheet, choices: Choices): Kind | undefined {
  if (sheet.kind !== undefined) return sheet.kind;
  const has = (accepts: (headings: Headings) => boolean): boolean =>
    findStart(sheet, choices, accepts) !== null;
  // Conflicts may be headed from, to, from, to.
  const hasFourEnds = ({ texts }: Headings): boolean =>
    new Set(texts.filter(Boolean)).size + 2 <= texts.filter(Boolean).length;
  if (titleRank(sheet, 'conflicts') < Infinity && has(hasFourEnds)) return 'conflicts';
  if (has((headings) => isLinksHeader(headings, { strictly: true }))) return 'links';
  if (matrixStart(sheet, choices) !== null) return 'links';
  if (has((headings) => isSitesHeader(headings, { strictly: true }))) return 'sites';
  if (has(isLinksHeader)) return 'links';
  if (has(isSitesHeader)) return 'sites';
  if (has(isConflictsHeader)) return 'conflicts';
  if (has((headings) => headings.has(SITE_COLUMNS, ['id', 'maxDegree']))) return 'sites';
  return KINDS.find((kind) => titleRank(sheet, kind) < Infinity);
}

function chooseOne(sheets: Sheet[], kind: Kind): Sheet {
  const ranks = sheets.map((sheet) => (sheet.kind === kind ? -1 : titleRank(sheet, kind)));
  const best = sheets.filter((_, i) => ranks[i] === Math.min(...ranks));
  if (best.length === 1) return best[0];
  const fix = `call the one that is meant "${kind}"`;
  throw new InputError(`${titlesOf(best)} could each hold the ${kind}; ${fix}`, best[0].name);
}

function titlesOf(sheets: Sheet[]): string {
  return listTexts(sheets.map(({ title, name }) => title ?? name));
}

function notePassedOver(
  sheets: Sheet[],
  taken: (Sheet | undefined)[],
  why: string,
  context: Context,
): void {
  for (const { name, title, kind, isNeeded } of sheets.filter((sheet) => !taken.includes(sheet))) {
    if (isNeeded) throw new InputError('this feature has no geometry, and is no conflict', name);
    context.warn(name, `passed over ${title === undefined ? `the ${kind}` : quote(title)}; ${why}`);
  }
}
