// Puts a problem together from its links, its sites and its conflicts.

import { withCrossingConflicts } from '../../geometry/crossings.js';
import { distance } from '../../geometry/distance.js';
import { neighbourLinks } from '../../geometry/neighbour-links.js';
import { placesOf } from '../../geometry/places.js';
import { compile } from '../../problem/compile.js';
import { type Entry, InputError } from '../../problem/input-error.js';
import type { Conflict, Problem, ProblemEdge, ProblemNode } from '../../problem/types.js';
import { type Source, withPlaces } from '../source.js';
import { readConflicts } from './conflicts.js';
import { isLinksHeader, readLinks } from './links.js';
import { DEFAULT_NEIGHBOURS, type TableOptions } from './options.js';
import { isNamesHeader, isSitesHeader, readSites } from './sites.js';
import { findStart, noHeaderError, Table, type TableStart } from './table.js';

/** A problem that is not yet validated, and where in the files each of its entries stands. */
export interface Draft {
  name: string;
  nodes?: ProblemNode[];
  edges: ProblemEdge[];
  conflicts?: Conflict[];
  places: Partial<Record<Entry['list'], (index: number) => string>>;
}

export interface NetworkOptions extends TableOptions {
  conflicts?: Source;
  nodes?: Source;
  forbidCrossings?: boolean;
}

const KNOWN_FORMATS =
  'a problem in a known format: .gcc, .cms, JSON, or a table whose header has ' +
  'from, to, cost (links), or id with x, y or lat, lon (sites)';

const SITES_HEADER = 'a header with id, and x, y or lat, lon';

/** Reads a table of links, or of sites alone, with the tables that go with it. */
export function readTables(source: Source, options: NetworkOptions): Problem {
  const linksStart = findStart(source, options, isLinksHeader);
  if (linksStart !== null) return finish(draftFromLinks(source, linksStart, options), options);
  const sitesStart = findStart(source, options, isSitesHeader);
  if (sitesStart === null) throw noHeaderError(source, options, KNOWN_FORMATS);
  if (options.nodes !== undefined) {
    const cause = `goes with a table of edges, but ${source.name} is a table of sites`;
    throw new InputError(cause, options.nodes.name);
  }
  return finish(draftFromSites(new Table(source, sitesStart, options), options), options);
}

/** Replaces the draft's nodes by those of the table of sites, if one is given. */
export function addSites(draft: Draft, options: NetworkOptions): void {
  const source = options.nodes;
  if (source === undefined) return;
  const start =
    findStart(source, options, isSitesHeader) ?? findStart(source, options, isNamesHeader);
  if (start === null) throw noHeaderError(source, options, SITES_HEADER);
  const table = new Table(source, start, options);
  draft.nodes = readSites(table);
  draft.places.nodes = table.placesOfRows();
}

/** Adds the table of conflicts and the crossings, where they are asked for, and validates. */
export function finish(draft: Draft, options: NetworkOptions): Problem {
  if (options.conflicts !== undefined) addConflicts(draft, options.conflicts, options);
  const { nodes, edges, conflicts = [] } = draft;
  const problem = nodes === undefined ? { edges, conflicts } : { nodes, edges, conflicts };
  if (options.forbidCrossings) return locate(draft, () => withCrossingConflicts(problem));
  locate(draft, () => compile(problem));
  return problem;
}

function addConflicts(draft: Draft, source: Source, options: TableOptions): void {
  try {
    const { conflicts, placeOf } = readConflicts(source, draft.edges, options);
    const [own, placeOfOwn] = [draft.conflicts ?? [], draft.places.conflicts];
    draft.conflicts = own.concat(conflicts);
    draft.places.conflicts = (i) => (i < own.length ? placeOfOwn!(i) : placeOf(i - own.length));
  } catch (error) {
    // A fault in the links can show as a puzzling one in the conflicts: report it first.
    locate(draft, () => compile(draft));
    throw error;
  }
}

function locate<T>({ name, places }: Draft, work: () => T): T {
  return withPlaces(name, ({ list, index }) => places[list]?.(index) ?? name, work);
}

function draftFromLinks(source: Source, start: TableStart, options: NetworkOptions): Draft {
  const table = new Table(source, start, options);
  if (options.neighbours !== undefined) table.note('links are given, so `neighbours` is not used');
  const { edges, isPriced } = readLinks(table, options.nodes !== undefined);
  const draft: Draft = { name: source.name, edges, places: { edges: table.placesOfRows() } };
  addSites(draft, options);
  if (isPriced) return draft;
  const { from, to } = locate(draft, () => compile(draft));
  const places = locate(draft, () => placesOf(draft.nodes, 'price links that have no cost'));
  edges.forEach((edge, e) => (edge.cost = distance(places, from[e], to[e])));
  table.note(`there is no column "cost", so each link costs its length`);
  return draft;
}

function draftFromSites(table: Table, options: TableOptions): Draft {
  const { neighbours = DEFAULT_NEIGHBOURS, onLinksGenerated = options.onWarning } = options;
  const nodes = readSites(table);
  const places = { nodes: table.placesOfRows() };
  const draft: Draft = { name: table.name, nodes, edges: [], places };
  locate(draft, () => compile(draft));
  draft.edges = locate(draft, () => neighbourLinks(nodes, neighbours));
  const unit = nodes.every((node) => node.x !== undefined) ? '' : ' in metres';
  onLinksGenerated?.(
    `Optimality is over the ${draft.edges.length} generated links: from each site to its ` +
      `${neighbours} nearest neighbours, and between clusters. Costs are distances${unit}.`,
  );
  return draft;
}
