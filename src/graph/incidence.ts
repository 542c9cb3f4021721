import type { Lists } from './lists.js';
import type { Graph } from './graph.js';

/** For each node, the edges that end there. The other end of e at v is `from[e] ^ to[e] ^ v`. */
export function incidentEdges({ n, m, from, to }: Graph): Lists {
  const start = new Int32Array(n + 1);
  for (let e = 0; e < m; e++) {
    start[from[e] + 1]++;
    start[to[e] + 1]++;
  }
  for (let v = 0; v < n; v++) start[v + 1] += start[v];
  const next = start.slice();
  const items = new Int32Array(2 * m);
  for (let e = 0; e < m; e++) {
    items[next[from[e]]++] = e;
    items[next[to[e]]++] = e;
  }
  return { start, items };
}
