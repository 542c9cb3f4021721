// Puts a problem together from its links, its sites and its conflicts.

import { distance } from '../geometry/distance.js';
import { neighbourLinks } from '../geometry/neighbour-links.js';
import { placesOf } from '../geometry/places.js';
import { compile } from '../problem/compile.js';
import { InputError, quote } from '../problem/input-error.js';
import type { ProblemEdge, ProblemNode } from '../problem/types.js';
import { addConflicts } from './add-conflicts.js';
import type { Context } from './context.js';
import { holdsDegrees, noteFlatDistances, settleCoordinates } from './coordinates.js';
import { type Draft, locate, type Route } from './draft.js';
import { openLinks, openSites } from './open-tables.js';
import { DEFAULT_NEIGHBOURS } from './options.js';
import type { TextInput } from './own-formats.js';
import { hasBends, joinEnds, routeLength, sitesAtEnds } from './routes.js';
import { type SortedSheets, sortSheets, type WorkbookInput } from './sort-sheets.js';
import { distancePricing, type Lengths, priceLinks, type Pricing } from './tables/costs.js';
import { Choices } from './tables/headings.js';
import { LinkFinder } from './tables/link-finder.js';
import { otherColumns, readLinks } from './tables/links.js';
import type { Sheet } from './tables/sheet.js';
import { readSites } from './tables/sites.js';
import type { Table } from './tables/table.js';

const NO_HEIGHTS = 'lengths are measured on the map, without the third coordinate';

/** What is known of the sites' coordinates, beyond the nodes themselves. */
interface SiteMap {
  place: string;
  metres?: number;
  hasHeights?: boolean;
}

/** Reads tables, workbooks, layers and other programs' graphs. */
export function readNetwork(
  inputs: readonly (TextInput | WorkbookInput)[],
  context: Context,
): Draft {
  const choices = new Choices(context);
  const sheets = sortSheets(inputs, choices);
  const draft: Draft = {
    name: (sheets.links ?? sheets.sites[0]).name,
    problem: { edges: [] },
    places: {},
  };
  (sheets.links === undefined ? addSitesAlone : addLinks)(draft, sheets, choices);
  choices.checkAllFound();
  return draft;
}

function addLinks(draft: Draft, sheets: SortedSheets, choices: Choices): void {
  const { context } = choices;
  const { table, matrixSites } = openLinks(sheets.links!, sheets.sites.length > 0, choices);
  const { edges, naming } = readLinks(table);
  draft.problem = { edges };
  draft.places.edges = table.placesOfRows();
  const map = addSites(draft, matrixSites ? [matrixSites, ...sheets.sites] : sheets.sites, choices);
  if (table.rows[0]?.route !== undefined) addRoutes(draft, table, edges, context);

  const isPlaced = (node: ProblemNode): boolean => (node.x ?? node.lat) !== undefined;
  const canMeasure = nodesOf(draft)?.[table.sheet.isVerbatim ? 'every' : 'some'](isPlaced);
  const measure = (): Lengths => measureLinks(draft, map ?? { place: draft.name }, context);
  const pricing: Pricing =
    edges.length === 0
      ? distancePricing()
      : priceLinks(table, edges, canMeasure || draft.details?.routes ? measure : undefined);
  draft.costSource = matrixSites ? 'the cell of the matrix' : pricing.source;
  addConflicts(draft, sheets, new LinkFinder(edges, table), pricing, choices);
  // A multigraph's key is used as far as it matters.
  if (table.sheet.isVerbatim) table.use(table.header.indexOf('key'));
  table.noteUnusedColumns();
  draft.details = {
    ...draft.details,
    columns: otherColumns(table, [...naming, pricing.column ?? -1]),
  };
}

function addSitesAlone(draft: Draft, sheets: SortedSheets, choices: Choices): void {
  const { context } = choices;
  if (sheets.sites.length > 1) {
    const cause = `goes with a table of edges, but ${draft.name} is a table of sites`;
    throw new InputError(cause, sheets.sites[1].name);
  }
  const map = addSites(draft, sheets.sites, choices)!;
  const neighbours = context.use('neighbours') ?? DEFAULT_NEIGHBOURS;
  const edges = locate(draft, () => {
    compile(draft.problem);
    return neighbourLinks(nodesOf(draft)!, neighbours, context.options.forbidCrossings);
  });
  draft.problem = { ...draft.problem, edges };
  const isFlat = checkFlatSites(draft, map, context);
  const pricing = distancePricing(isFlat ? map.metres : 1);
  draft.costSource = pricing.source;
  draft.caveat =
    `Optimality is over the ${edges.length} generated link${edges.length === 1 ? '' : 's'}: from each site to its ` +
    `${neighbours} nearest neighbours, and between clusters. Costs are distances${isFlat ? '' : ' in metres'}.`;
  addConflicts(draft, sheets, new LinkFinder(edges), pricing, choices);
}

function nodesOf({ problem }: Draft): ProblemNode[] | undefined {
  return problem.nodes as ProblemNode[] | undefined;
}

/** A later table of sites gives the coordinates, but must not make a site or its limit vanish. */
function addSites(draft: Draft, sheets: readonly Sheet[], choices: Choices): SiteMap | undefined {
  if (sheets.length === 0) return undefined;
  const { edges } = draft.problem;
  const ends = new Set<string>();
  for (const { from, to } of edges) ends.add(`${from}`).add(`${to}`);
  ends.delete('');
  let map: SiteMap | undefined;
  for (const sheet of sheets) {
    const table = openSites(sheet, choices);
    const { nodes, crs, metres } = readSites(table, ends);
    const earlier = nodesOf(draft) ?? [];
    const byName = new Map(earlier.length > 0 ? nodes.map((node) => [`${node.id}`, node]) : []);
    for (const { id, maxDegree } of earlier) {
      const node = byName.get(`${id}`);
      if (node === undefined)
        throw new InputError(`node ${quote(id)} of ${draft.name} is missing`, sheet.name);
      if (maxDegree !== undefined) node.maxDegree ??= maxDegree;
    }
    if (earlier.some((node) => (node.x ?? node.lat) !== undefined)) {
      table.note(`these sites replace the positions in ${draft.name}`);
    }
    draft.problem = { nodes, edges };
    draft.places.nodes = table.placesOfRows();
    draft.crs = undefined;
    settleCoordinates(draft, choices.context, crs);
    const heights = new Set(table.rows.map(({ route }) => route?.[0][0][2]));
    map = { place: table.place(), metres, hasHeights: heights.size > 1 };
  }
  return map;
}

function addRoutes(draft: Draft, table: Table, edges: ProblemEdge[], context: Context): void {
  const { crs } = table.sheet;
  const byEdge = table.rows.map((row) => row.route!);
  const isInDegrees = holdsDegrees(context, crs);
  joinEnds(table, edges, nodesOf(draft), isInDegrees);
  if (draft.problem.nodes === undefined) {
    draft.problem = { nodes: sitesAtEnds(byEdge, edges), edges };
    settleCoordinates(draft, context, crs);
  } else if (!isInDegrees) draft.crs ??= context.options.crs ?? crs;
  draft.details = { columns: () => [], routes: { isInDegrees, byEdge } };
  const bent = byEdge.findIndex(hasBends);
  if (bent >= 0 && context.options.forbidCrossings) {
    table.note(
      'this line has bends, but crossings are judged on straight lines between the sites',
      table.rows[bent],
    );
  }
}

/** Along the lines, if they are drawn; else straight between the sites. */
function measureLinks(draft: Draft, map: SiteMap, context: Context): Lengths {
  const routes = draft.details?.routes;
  if (routes !== undefined) {
    const { isInDegrees, byEdge } = routes;
    const points = (byEdge as Route[]).flat(2);
    if (!isInDegrees) noteFlatDistances(points, draft.crs, draft.name, context);
    if (points.some((point) => point[2] !== points[0][2])) context.warn(draft.name, NO_HEIGHTS);
    return {
      values: byEdge.map((route) => routeLength(route!, isInDegrees)),
      metres: isInDegrees ? 1 : undefined,
    };
  }
  const { from, to } = locate(draft, () => compile(draft.problem));
  const places = locate(draft, () =>
    placesOf(draft.problem.nodes, 'price links that have no cost'),
  );
  const values = Float64Array.from(from, (u, e) => distance(places, u, to[e]));
  return { values, metres: checkFlatSites(draft, map, context) ? map.metres : 1 };
}

/** Whether distances between the sites are flat ones. Warns if that looks wrong. */
function checkFlatSites(draft: Draft, { place, hasHeights }: SiteMap, context: Context): boolean {
  const nodes = nodesOf(draft)!;
  if (hasHeights) context.warn(place, NO_HEIGHTS);
  if (nodes.some((node) => node.x === undefined)) return false;
  noteFlatDistances(
    nodes.map(({ x, y }) => [x!, y!]),
    draft.crs,
    place,
    context,
  );
  return true;
}
