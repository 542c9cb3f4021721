import { compileConflicts } from './compile-conflicts.js';
import { compileDegreeLimits } from './compile-limits.js';
import { crossingsOf } from './crossed-problem.js';
import { entryError, InputError, quote } from './input-error.js';
import { type Instance, pairCount } from './instance.js';
import { findUnknownKeys } from './keys.js';
import { checkSize } from './limits.js';
import { isName, NameIndex, unknownName } from './names.js';
import type { Problem, ProblemEdge, ProblemNode } from './types.js';

const COORDINATE_RANGES = { x: Infinity, y: Infinity, lat: 90, lon: 360 } as const;

/** Validates a problem and numbers it. Throws InputError; never changes the problem. */
export function compile(problem: Problem): Instance {
  if (typeof problem !== 'object' || problem === null || !Array.isArray(problem.edges)) {
    throw new InputError('a problem must be an object with a list "edges"');
  }
  const edges: readonly ProblemEdge[] = problem.edges;
  const m = edges.length;
  checkSize('edges', m, 'edges');
  checkKeys(problem);
  const nodesAreListed = problem.nodes !== undefined && problem.nodes !== null;
  const nodeIndex = nodesAreListed ? compileNodes(problem.nodes) : new NameIndex();
  const edgeIndex = new NameIndex();
  const from = new Int32Array(m);
  const to = new Int32Array(m);
  const cost = new Float64Array(m);
  const required = new Uint8Array(m);

  const endOf = (e: number, end: 'from' | 'to'): number => {
    const name = edges[e][end];
    if (name === undefined) throw entryError('edges', e, `"${end}" is missing`);
    if (!isName(name)) throw entryError('edges', e, `"${end}" is not a name: ${quote(name)}`);
    const v = nodeIndex.find(name);
    if (v >= 0) return v;
    if (nodesAreListed) throw entryError('edges', e, unknownName('node', name, nodeIndex.names));
    return nodeIndex.add(name);
  };

  for (let e = 0; e < m; e++) {
    const edge = edges[e];
    checkEdge(edge, e);
    const id = edge.id ?? e;
    if (edgeIndex.find(id) >= 0) throw entryError('edges', e, `edge id ${quote(id)} is used twice`);
    edgeIndex.add(id);
    from[e] = endOf(e, 'from');
    to[e] = endOf(e, 'to');
    cost[e] = edge.cost;
    required[e] = edge.required ? 1 : 0;
  }

  const n = nodeIndex.names.length;
  if (n === 0) throw new InputError('the problem has no nodes');
  checkSize('nodes', n, 'nodes');
  const { pairs, rules, limits: ofGroups } = compileConflicts(problem, edgeIndex);
  const limits = ofGroups.concat(compileDegreeLimits(problem.nodes, { from, to }));
  const instance = { n, m, nodeIndex, edgeIndex, from, to, cost, required, pairs, rules, limits };
  checkCostRange(instance);
  return withPairs(instance, crossingsOf(problem));
}

/** The instance with more hard pairs after its own. It may share their memory. */
export function withPairs(instance: Instance, more: Int32Array | undefined): Instance {
  if (more === undefined) return instance;
  if (instance.pairs.length === 0) return { ...instance, pairs: more };
  const pairs = new Int32Array(instance.pairs.length + more.length);
  pairs.set(instance.pairs);
  pairs.set(more, instance.pairs.length);
  return { ...instance, pairs };
}

/** Other keys are the caller's own business, but a misspelt one would change the answer unseen. */
function checkKeys(problem: Problem): void {
  for (const { path, fault } of findUnknownKeys(problem)) {
    if (fault === null) continue;
    throw path.length === 1 ? new InputError(fault) : entryError(path[0], path[1], fault);
  }
}

function compileNodes(nodes: Problem['nodes']): NameIndex {
  const index = new NameIndex();
  if (typeof nodes === 'number' && Number.isInteger(nodes) && nodes >= 0) {
    checkSize('nodes', nodes, 'nodes');
    for (let v = 0; v < nodes; v++) index.add(v);
    return index;
  }
  if (!Array.isArray(nodes)) {
    throw new InputError(`must be a count or a list, not ${quote(nodes)}`, 'nodes');
  }
  checkSize('nodes', nodes.length, 'nodes');
  for (let v = 0; v < nodes.length; v++) {
    const node = nodes[v];
    const isObject = typeof node === 'object' && node !== null;
    const name: unknown = isObject ? node.id : node;
    if (!isName(name)) throw entryError('nodes', v, `a node needs a name, not ${quote(name)}`);
    if (index.find(name) >= 0) throw entryError('nodes', v, `node ${quote(name)} is listed twice`);
    if (isObject) checkCoordinates(node, v);
    index.add(name);
  }
  return index;
}

function checkCoordinates(node: ProblemNode, v: number): void {
  for (const axis of ['x', 'y', 'lat', 'lon'] as const) {
    const value = node[axis];
    if (value === undefined) continue;
    if (!Number.isFinite(value)) {
      throw entryError('nodes', v, `"${axis}" must be a finite number, not ${quote(value)}`);
    }
    if (Math.abs(value) > COORDINATE_RANGES[axis]) {
      throw entryError('nodes', v, `"${axis}" is ${value}, which is out of range for degrees`);
    }
  }
}

function checkEdge(edge: ProblemEdge, e: number): void {
  if (typeof edge !== 'object' || edge === null || Array.isArray(edge)) {
    throw entryError('edges', e, `an edge must be an object with "from", "to" and "cost"`);
  }
  const { id, cost, tags, required } = edge;
  if (cost === undefined || cost === null) throw entryError('edges', e, 'the cost is missing');
  if (!Number.isFinite(cost)) {
    throw entryError('edges', e, `the cost must be a finite number, not ${quote(cost)}`);
  }
  if (id !== undefined && !isName(id)) {
    throw entryError('edges', e, `"id" must be a text or a number, not ${quote(id)}`);
  }
  if (required !== undefined && typeof required !== 'boolean') {
    throw entryError('edges', e, `"required" must be true or false, not ${quote(required)}`);
  }
  if (tags !== undefined && !(Array.isArray(tags) && tags.every(isName))) {
    throw entryError('edges', e, '"tags" must be a list of texts');
  }
}

/** An upper limit on the absolute costs and the penalties of any one tree, added up. */
export function largestTreeCost({ n, m, cost, rules }: Instance): number {
  let total = largestEdgeTotal(cost, Math.min(m, n - 1));
  for (const rule of rules) {
    if (rule.penalty === Infinity) continue;
    const first = Math.min(rule.first.length, n - 1);
    const second = Math.min(rule.second?.length ?? 0, n - 1);
    total += rule.penalty * pairCount(rule, first, second);
  }
  return total;
}

/** At least the sum of the `count` largest sizes; exactly that sum where it is large enough to matter. */
function largestEdgeTotal(cost: Float64Array, count: number): number {
  let largest = 0;
  for (let e = 0; e < cost.length; e++) largest = Math.max(largest, Math.abs(cost[e]));
  if (largest * count < 2 ** 32) return largest * count;
  const sizes = cost.map(Math.abs).sort();
  return sizes.subarray(cost.length - count).reduce((sum, size) => sum + size, 0);
}

/** Beyond 2^53 a double cannot tell trees apart that differ by 1. */
function checkCostRange(instance: Instance): void {
  if (largestTreeCost(instance) <= Number.MAX_SAFE_INTEGER) return;
  const cause = 'too large: the cost of a tree could pass 2^53 (9.0e15) and not be held exactly';
  if (largestTreeCost({ ...instance, rules: [] }) <= Number.MAX_SAFE_INTEGER) {
    throw new InputError(`the penalties are ${cause}; use a larger unit`, 'conflicts');
  }
  const { cost } = instance;
  const e = cost.reduce((best, c, f) => (Math.abs(c) > Math.abs(cost[best]) ? f : best), 0);
  throw entryError('edges', e, `costs such as ${cost[e]} are ${cause}; use a larger unit`);
}
