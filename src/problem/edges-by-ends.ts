/** One number for two nodes below `nodeLimit`, in either order. Negative if either is −1. */
export function keyOfEnds(u: number, v: number, nodeLimit: number): number {
  return Math.min(u, v) * nodeLimit + Math.max(u, v);
}

/** Finds the edges between two nodes, in the order of their numbers. */
export function edgesByEnds(
  edgeCount: number,
  nodeLimit: number,
  endsOf: (e: number) => [number, number],
): (u: number, v: number) => readonly number[] {
  // Most pairs of nodes have one edge, which needs no list.
  const index = new Map<number, number | number[]>();
  for (let e = 0; e < edgeCount; e++) {
    const key = keyOfEnds(...endsOf(e), nodeLimit);
    const earlier = index.get(key);
    if (Array.isArray(earlier)) earlier.push(e);
    else index.set(key, earlier === undefined ? e : [earlier, e]);
  }
  return (u, v) => {
    const found = index.get(keyOfEnds(u, v, nodeLimit)) ?? [];
    return Array.isArray(found) ? found : [found];
  };
}
