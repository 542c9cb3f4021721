import type { Shortage } from '../core/limits.js';
import { describeLimit, type Instance } from '../problem/instance.js';
import type { Reduction } from './reduce.js';

const MAX_ROWS_NAMED = 3;

/** Why there is no tree, from a shortage of the reduced model. */
export function describeShortage(
  instance: Instance,
  { originalEdge }: Pick<Reduction, 'originalEdge'>,
  { rows, needed, allowed }: Shortage,
): string {
  const named = rows.slice(0, MAX_ROWS_NAMED).map((row) => {
    const edges = row.edges.map((e) => originalEdge[e]);
    const limit = row.limit < 0 ? undefined : limitHolding(instance, edges);
    return describeLimit(instance, limit ?? { edges, atMost: row.atMost, node: null });
  });
  if (rows.length > named.length) named.push(`and ${rows.length - named.length} others`);
  const subject = rows.length === 1 ? 'this limit allows' : `these ${rows.length} limits allow`;
  const lack = needed - allowed;
  // With unequal multipliers, the difference is not a number of edges.
  const amount = rows.every(({ multiplier }) => multiplier === 1)
    ? `at least ${lack} more ${lack === 1 ? 'edge' : 'edges'}`
    : 'more edges';
  return `by counting, every spanning tree needs ${amount} than ${subject}: ${named.join('; ')}`;
}

/** Presolve has renumbered the limits, and left each some of its edges. */
function limitHolding({ limits }: Instance, edges: number[]): Instance['limits'][0] | undefined {
  const holding = limits.filter((limit) => {
    const members = new Set(limit.edges);
    return edges.every((e) => members.has(e));
  });
  return holding.sort((a, b) => a.atMost - b.atMost)[0];
}
