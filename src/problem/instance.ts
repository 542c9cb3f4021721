import type { NameIndex } from './names.js';

/**
 * A conflict other than a hard pair. Without `second`, every two edges of `first` conflict.
 * With it, each edge of `first` conflicts with each edge of `second`; the two share no edge.
 */
export interface Rule {
  first: readonly number[];
  second: readonly number[] | null;
  /** The price of each conflicting pair in the tree; Infinity for a hard conflict. */
  penalty: number;
}

/** A tree has at most `atMost` of these edges, which are distinct and in rising order. */
export interface Limit {
  edges: readonly number[];
  atMost: number;
  /** The node whose `maxDegree` this is; null for a group. */
  node: number | null;
}

/** A validated problem, with nodes and edges numbered from 0 in the user's order. */
export interface Instance {
  n: number;
  m: number;
  nodeIndex: NameIndex;
  edgeIndex: NameIndex;
  from: Int32Array;
  to: Int32Array;
  cost: Float64Array;
  required: Uint8Array;
  /** Hard pairs, flat: edges 2i and 2i + 1 conflict. A pair may be repeated. */
  pairs: Int32Array;
  /** Groups, tags and soft conflicts. The penalties of different rules add up. */
  rules: Rule[];
  /** Groups with an `atMost` other than 1, then nodes. Those that no edges could break are left out. */
  limits: Limit[];
}

export function hasSoftConflicts(instance: Instance): boolean {
  return instance.rules.some((rule) => rule.penalty !== Infinity);
}

/** How many pairs a rule has among `first` edges of its first list and `second` of the other. */
export function pairCount(rule: Rule, first: number, second: number): number {
  return rule.second === null ? (first * (first - 1)) / 2 : first * second;
}

/** An edge as messages name it: `ab (A–B)`. */
export function describeEdge(instance: Instance, e: number): string {
  const nodes = instance.nodeIndex.names;
  return `${instance.edgeIndex.names[e]} (${nodes[instance.from[e]]}–${nodes[instance.to[e]]})`;
}

/** A limit as messages name it: `node A` or `the group of ab, bc and 4 more`. */
export function describeLimit(instance: Instance, { edges, node }: Limit): string {
  if (node !== null) return `node ${instance.nodeIndex.names[node]}`;
  return `the group of ${listNames(instance.edgeIndex, edges)}`;
}

const MAX_NAMES_LISTED = 5;

/** Nodes as messages name them: `A, B, C and 4 more`. */
export function describeNodes(instance: Instance, nodes: readonly number[]): string {
  return listNames(instance.nodeIndex, nodes);
}

function listNames({ names }: NameIndex, positions: readonly number[]): string {
  const listed = positions.slice(0, MAX_NAMES_LISTED).map((i) => names[i]);
  const rest = positions.length - listed.length;
  return listed.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
