// Reads Cordone and Passeri's instances of the quadratic minimum spanning tree problem.

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Problem } from '../src/problem/types.js';

/**
 * The text is AMPL data, perhaps gzipped: `[u,v] cost` for each edge, and `[u,v,x,y] price` for
 * each ordered pair of edges. A pair's penalty is the sum of its two prices.
 */
export function readQuadraticInstance(path: string): Problem {
  const bytes = readFileSync(path);
  const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  const nodes = Number(/param n := (\d+)/.exec(text)?.[1]);
  if (!(nodes > 0)) throw new Error(`${path} has no "param n"`);
  const position = new Map<string, number>();
  const edges = [...text.matchAll(/\[((\d+),(\d+))\]\s+(\d+)/g)].map(([, ends, u, v, cost], e) => {
    position.set(ends, e);
    return { from: Number(u) - 1, to: Number(v) - 1, cost: Number(cost) };
  });
  const penalties = new Map<number, number>();
  for (const [entry, first, second, price] of text.matchAll(/\[(\d+,\d+),(\d+,\d+)\]\s+(\d+)/g)) {
    const [e, f] = [position.get(first), position.get(second)];
    if (e === undefined || f === undefined || e === f) {
      throw new Error(`${path}: ${entry} is not a pair of its edges`);
    }
    const pair = Math.min(e, f) * edges.length + Math.max(e, f);
    penalties.set(pair, (penalties.get(pair) ?? 0) + Number(price));
  }
  const conflicts = [...penalties].map(([pair, penalty]) => {
    return { edges: [Math.floor(pair / edges.length), pair % edges.length], penalty };
  });
  return { nodes, edges, conflicts };
}
