import { type Entry, entryError, quote } from './input-error.js';
import type { Instance, Limit } from './instance.js';
import type { Problem } from './types.js';

export function checkLimit(value: unknown, key: string, list: Entry['list'], i: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
  throw entryError(list, i, `"${key}" must be a whole number of 0 or more, not ${quote(value)}`);
}

/** A limit for each node with a `maxDegree` below its number of edges. Loops are in no tree. */
export function compileDegreeLimits(
  nodes: Problem['nodes'],
  { from, to }: Pick<Instance, 'from' | 'to'>,
): Limit[] {
  if (!Array.isArray(nodes)) return [];
  const limits = new Map<number, Limit & { edges: number[] }>();
  nodes.forEach(({ maxDegree }, v) => {
    if (maxDegree === undefined) return;
    limits.set(v, { edges: [], atMost: checkLimit(maxDegree, 'maxDegree', 'nodes', v), node: v });
  });
  for (let e = 0; e < from.length && limits.size > 0; e++) {
    if (from[e] === to[e]) continue;
    limits.get(from[e])?.edges.push(e);
    limits.get(to[e])?.edges.push(e);
  }
  return [...limits.values()].filter(({ edges, atMost }) => edges.length > atMost);
}
