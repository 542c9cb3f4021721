// The JSON of networkx's `node_link_data`, and its kin from d3, graphology and Cytoscape.

import { InputError, quote } from '../problem/input-error.js';
import { isRecord } from '../problem/keys.js';
import { checkSize } from '../problem/limits.js';
import { isName } from '../problem/names.js';
import type { Context } from './context.js';
import { findConflicts, type Holder, nodeName } from './json-conflicts.js';
import { type JsonSource, placesInList } from './json-text.js';
import { type Attributes, recordSheet, type Sheet } from './tables/sheet.js';

const OWN_KEYS = ['nodes', 'edges', 'links', 'elements', 'directed', 'multigraph', 'options'];

/** Where networkx, graphology and Cytoscape keep the attributes of the graph. */
const GRAPH_KEYS = ['graph', 'attributes', 'data'];

export function isNodeLink(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const lists = isRecord(value.elements) ? value.elements : value;
  return Array.isArray(lists.edges ?? lists.links);
}

export function nodeLinkSheets(source: JsonSource, context: Context): Sheet[] {
  const { name } = source;
  const data = source.value as Attributes;
  const [lists, root] = isRecord(data.elements) ? [data.elements, ['elements']] : [data, []];
  if (lists.links !== undefined && lists.edges !== undefined) {
    throw new InputError('there are both "links" and "edges"; keep one', name);
  }
  const linksKey = lists.edges === undefined ? 'links' : 'edges';
  const { nodes: givenNodes = [], [linksKey]: givenLinks } = lists;
  if (!Array.isArray(givenNodes)) {
    throw new InputError(`"nodes" must be a list, not ${quote(givenNodes)}`, name);
  }
  checkSize('edges', (givenLinks as unknown[]).length, name);
  const [placeOfLink, placeOfNode] = [linksKey, 'nodes'].map((key) =>
    placesInList(source, [...root, key]),
  );
  const isGraphology = givenNodes.some((node) => node?.key !== undefined && node.id === undefined);
  const nodes = givenNodes.map((node, v) => toNode(node, isGraphology, () => placeOfNode(v)));
  const links = (givenLinks as unknown[]).map((link, e) =>
    toLink(link, isGraphology, () => placeOfLink(e)),
  );

  if (data.directed === true || (data.options as Attributes)?.type === 'directed') {
    context.warn(name, 'the graph is directed; its links are read without direction');
  }
  if (nameByPosition(links, nodes)) {
    context.warn(name, 'the ends of the links are read as positions in "nodes", counted from 0');
  }
  const graphs = GRAPH_KEYS.filter((key) => isRecord(data[key]));
  const holders = graphs.map((key): Holder => [data[key] as Attributes, [key], ['crs']]);
  const conflicts = findConflicts(
    source,
    [[data, [], [...OWN_KEYS, ...GRAPH_KEYS]], ...holders],
    context,
  );
  const crs = holders.map(([graph]) => graph.crs).find((value) => typeof value === 'string');

  // "weight" is what networkx itself takes, if there is no "cost".
  const cost = links.some((link) => (link.cost ?? null) !== null) ? 'cost' : 'weight';
  // A weight that is NaN throughout is a fault, and no reason to take another attribute.
  for (const link of links) if (link[cost] === null) link[cost] = '';
  const id = links.some((link) => Object.keys(link).some((key) => /^id$/i.test(key))) ? 'id' : '';
  const roles = { from: 'source', to: 'target', id, cost, tags: 'tags', required: 'required' };
  const linkSheet = recordSheet(name, links, placeOfLink);
  const sheets: Sheet[] = [{ ...linkSheet, kind: 'links', isVerbatim: true, roles, conflicts }];
  if (nodes.length === 0) return sheets;
  const siteRoles = { id: 'id', x: 'x', y: 'y', lat: 'lat', lon: 'lon' };
  const siteSheet = recordSheet(name, nodes, placeOfNode);
  return [...sheets, { ...siteSheet, kind: 'sites', isVerbatim: true, roles: siteRoles, crs }];
}

/** graphology keeps an entry's attributes, and Cytoscape all of it, one level down. */
function flatten(entry: Attributes, isGraphology: boolean): Attributes {
  const inner = ['attributes', 'data'].find((key) => isRecord(entry[key]));
  if (inner === undefined && !isGraphology) return entry;
  const { [inner ?? '']: attributes, ...outer } = entry;
  const flat: Attributes = { ...(attributes as Attributes), ...outer };
  if (!isGraphology) return flat;
  const { key, ...rest } = flat;
  return { ...rest, id: key ?? rest.id };
}

/** Changes the record, which is the reader's own. */
function checkName(record: Attributes, key: string, place: () => string): void {
  if (record[key] === undefined || isName(record[key])) return;
  record[key] = nodeName(record[key]);
  if (isName(record[key])) return;
  throw new InputError(`"${key}" is not a name: ${quote(record[key])}`, place());
}

function toLink(entry: unknown, isGraphology: boolean, place: () => string): Attributes {
  if (!isRecord(entry)) {
    throw new InputError('a link must be an object with "source" and "target"', place());
  }
  const link = flatten(entry, isGraphology);
  for (const end of ['source', 'target']) {
    // After a layout, d3 has the node itself there.
    const node = link[end];
    if (isRecord(node)) link[end] = node.id ?? node.name ?? node.index ?? node;
    checkName(link, end, place);
  }
  return link;
}

function toNode(entry: unknown, isGraphology: boolean, place: () => string): Attributes {
  const { pos, position, ...node } = isRecord(entry) ? flatten(entry, isGraphology) : { id: entry };
  checkName(node, 'id', place);
  const point = pos ?? position;
  if (isRecord(point)) return { ...point, ...node };
  if (!Array.isArray(point)) return { ...node, pos, position };
  return { x: point[0], y: point[1], z: point[2], ...node };
}

/** Old networkx and d3 give a link's ends by position. Names them so, if they are no names. */
function nameByPosition(links: Attributes[], nodes: Attributes[]): boolean {
  const isPosition = (end: unknown): boolean => typeof end === 'number' && end in nodes;
  if (!links.every(({ source, target }) => isPosition(source) && isPosition(target))) return false;
  const key = ['id', 'name', 'label'].find((name) => nodes.every((node) => isName(node[name])));
  if (key === undefined) return false;
  const names = new Set(nodes.map((node) => `${node[key]}`));
  if (links.every(({ source, target }) => names.has(`${source}`) && names.has(`${target}`)))
    return false;
  for (const link of links) {
    link.source = nodes[link.source as number][key];
    link.target = nodes[link.target as number][key];
  }
  return true;
}
