// The JSON of networkx's `node_link_data`: its links are under "links" or "edges".

import { InputError, quote } from '../problem/input-error.js';
import { checkSize } from '../problem/limits.js';
import { isName } from '../problem/names.js';
import type { Conflict, Name, Problem, ProblemEdge, ProblemNode } from '../problem/types.js';
import { placeInJson } from './json-text.js';
import { isRecord } from '../problem/keys.js';
import type { Source } from './source.js';
import { LINK_COLUMNS, SITE_COLUMNS } from './tables/columns.js';
import { LinkFinder } from './tables/link-finder.js';
import { addSites, type Draft, finish, type NetworkOptions } from './tables/network.js';
import { listTexts } from './tables/table.js';

type Attributes = Record<string, unknown>;
type PlaceOf = (index: number) => string;

const AXES = ['x', 'y', 'lat', 'lon'] as const;
const LINK_KEYS = ['source', 'target', 'key', 'id', 'tags', 'required'];

export function isNodeLink(value: unknown): value is Attributes {
  if (!isRecord(value)) return false;
  if (value.edges === undefined) return Array.isArray(value.links);
  if (!Array.isArray(value.edges)) return false;
  const [first] = value.edges;
  return isRecord(first) ? 'source' in first && !('from' in first) : 'multigraph' in value;
}

export function readNodeLink(data: Attributes, source: Source, options: NetworkOptions): Problem {
  const { name } = source;
  const note = (text: string): void => options.onWarning?.(`${name}: ${text}`);
  const placesIn =
    (...path: string[]): PlaceOf =>
    (index) =>
      `${placeInJson(source, [...path, index])}: ${path.join('.')}[${index}]`;
  const listAt = (parent: Attributes, key: string): unknown[] => {
    const list = parent[key] ?? [];
    if (Array.isArray(list)) return list;
    throw new InputError(`"${key}" must be a list, not ${quote(list)}`, name);
  };
  const graph = isRecord(data.graph) ? data.graph : {};
  if (data.links !== undefined && data.edges !== undefined) {
    throw new InputError('there are both "links" and "edges"; keep one', name);
  }
  if (data.conflicts !== undefined && graph.conflicts !== undefined) {
    throw new InputError('there are "conflicts" both in "graph" and beside it; keep one', name);
  }

  const linksKey = data.edges === undefined ? 'links' : 'edges';
  const isInGraph = graph.conflicts !== undefined;
  const places = {
    nodes: placesIn('nodes'),
    edges: placesIn(linksKey),
    conflicts: isInGraph ? placesIn('graph', 'conflicts') : placesIn('conflicts'),
  };
  const links = recordsOf(listAt(data, linksKey), places.edges);
  checkSize('edges', links.length, name);
  const costKey = options.costColumn ?? chooseCostKey(links, name);
  const edges = links.map((link, e) => toEdge(link, costKey, () => places.edges(e)));
  const draft: Draft = { name, edges, places };
  if (data.nodes !== undefined) {
    draft.nodes = listAt(data, 'nodes').map((node, v) => toNode(node, () => places.nodes(v)));
  }
  const finder = new LinkFinder(edges);
  draft.conflicts = listAt(isInGraph ? graph : data, 'conflicts').map((conflict, i) =>
    toConflict(conflict, finder, () => places.conflicts(i)),
  );

  if (data.directed === true) note('the graph is directed; its links are read without direction');
  const unused = keysOf(links).filter((key) => key !== costKey && !LINK_KEYS.includes(key));
  if (unused.length > 0) note(`passed over these attributes of links: ${listTexts(unused)}`);
  replaceNodes(draft, options);
  return finish(draft, options);
}

/** A table of sites gives the coordinates, but must not make a node of the graph vanish. */
function replaceNodes(draft: Draft, options: NetworkOptions): void {
  if (options.nodes === undefined) return;
  const own = draft.nodes ?? [];
  addSites(draft, options);
  const listed = new Set(draft.nodes!.map((node) => node.id));
  const lost = own.find((node) => !listed.has(String(node.id)));
  if (lost === undefined) return;
  throw new InputError(`node ${quote(lost.id)} of ${draft.name} is missing`, options.nodes.name);
}

function recordsOf(links: unknown[], placeOf: PlaceOf): Attributes[] {
  const e = links.findIndex((link) => !isRecord(link));
  if (e < 0) return links as Attributes[];
  throw new InputError('a link must be an object with "source" and "target"', placeOf(e));
}

function keysOf(links: Attributes[]): string[] {
  const keys = new Set<string>();
  for (const link of links) for (const key in link) keys.add(key);
  return [...keys];
}

/** "cost"; else "weight", which networkx itself takes; else the only other usual name. */
function chooseCostKey(links: Attributes[], name: string): string {
  const names: readonly string[] = LINK_COLUMNS.cost;
  const found = keysOf(links).filter((key) => names.includes(key.toLowerCase()));
  const preferred = ['cost', 'weight'].find((key) => found.includes(key));
  if (preferred !== undefined || found.length <= 1) return preferred ?? found[0] ?? 'weight';
  throw new InputError(
    `${listTexts(found)} could each be the cost; choose with \`costColumn\``,
    name,
  );
}

/** A node may be a Python tuple, as in a grid graph; it is named as Python prints it. */
function nameOf(value: unknown, key: string, place: () => string): Name {
  if (isName(value)) return value;
  if (Array.isArray(value) && value.every(isName)) return `(${value.join(', ')})`;
  const cause = value === undefined ? 'is missing' : `is not a name: ${quote(value)}`;
  throw new InputError(`"${key}" ${cause}`, place());
}

/** Values of the wrong type are passed on: validation names them. */
function toEdge(link: Attributes, costKey: string, place: () => string): ProblemEdge {
  const { id, tags, required, [costKey]: cost } = link;
  const from = nameOf(link.source, 'source', place);
  const edge: Attributes = { from, to: nameOf(link.target, 'target', place), cost };
  if (cost === undefined) {
    const fix = 'if the cost has another name, give it with `costColumn`';
    throw new InputError(`${quote(costKey)} is missing; ${fix}`, place());
  }
  if (id !== undefined) edge.id = id;
  if (tags !== undefined) edge.tags = typeof tags === 'string' ? [tags] : tags;
  if (required !== undefined) edge.required = required;
  return edge as unknown as ProblemEdge;
}

function toNode(node: unknown, place: () => string): ProblemNode {
  if (!isRecord(node)) return { id: nameOf(node, 'id', place) };
  const site: Attributes = { id: nameOf(node.id, 'id', place) };
  if (Array.isArray(node.pos) && node.pos.length === 2) [site.x, site.y] = node.pos;
  for (const axis of AXES) {
    const key = SITE_COLUMNS[axis].find((alias) => node[alias] !== undefined);
    if (key !== undefined) site[axis] = node[key];
  }
  if (node.maxDegree !== undefined) site.maxDegree = node.maxDegree;
  return site as unknown as ProblemNode;
}

/** As in mstc's own JSON, but an edge may also be given as networkx names it: [u, v]. */
function toConflict(conflict: unknown, finder: LinkFinder, place: () => string): Conflict {
  const toId = (edge: unknown): unknown => {
    if (!Array.isArray(edge) || edge.length !== 2) return edge;
    return finder.between(
      nameOf(edge[0], 'source', place),
      nameOf(edge[1], 'target', place),
      place,
    );
  };
  if (Array.isArray(conflict)) return conflict.map(toId) as Conflict;
  if (!isRecord(conflict)) return conflict as Conflict;
  const unknown = Object.keys(conflict).find(
    (key) => !/^(edges|between|penalty|atMost)$/.test(key),
  );
  if (unknown !== undefined) throw new InputError(`unknown key ${quote(unknown)}`, place());
  if (!Array.isArray(conflict.edges)) return conflict as Conflict;
  return { ...conflict, edges: conflict.edges.map(toId) } as Conflict;
}
