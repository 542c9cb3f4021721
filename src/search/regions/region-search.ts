// Improves the tree of a large graph region by region: the edges at a few dozen neighbouring nodes
// are set free, and the search finds the best way to join them up again. Regions overlap and differ
// in every sweep, so no border stays put; and they grow when a sweep gains little.

import type { Board } from '../../core/board.js';
import type { Steps } from '../../core/steps.js';
import type { Enabled } from '../../core/techniques.js';
import type { Graph } from '../../graph/graph.js';
import { incidentEdges } from '../../graph/incidence.js';
import { listAt, type Lists, range } from '../../graph/lists.js';
import type { Random } from '../../graph/random.js';
import { Neighbourhoods } from '../neighbourhood-search.js';

/** The first regions' nodes; more in a graph so large that setting a region up would dominate. */
const FIRST_SIZE = 25;
const FIRST_SIZE_PER_EDGE = 1 / 1000;
const GROWTH = 1.4;
/** Regions grow after a sweep in which less than this share of them gave a better tree. */
const MIN_SUCCESS_SHARE = 0.25;
/** Nodes of the search for each node of the region. */
const SEARCH_NODES = 1;

export function* searchRegions(board: Board, enabled: Enabled, random: Random): Steps {
  const { model } = board;
  const { n, m, from, to } = model;
  const neighbourhoods = new Neighbourhoods(board, enabled, random, 'regions');
  const incident = incidentEdges(model);
  const seeds = range(n);
  for (let size = Math.min(FIRST_SIZE + FIRST_SIZE_PER_EDGE * m, n / 2); size <= n / 2;) {
    random.shuffle(seeds);
    const isCovered = new Uint8Array(n);
    let surplus = 0;
    for (const seed of seeds) {
      if (isCovered[seed]) continue;
      const nodes = growRegion(model, incident, seed, size);
      const isInside = new Uint8Array(n);
      for (const v of nodes) isInside[v] = isCovered[v] = 1;
      const { incumbent, incumbentCost } = board;
      const kept = incumbent!.filter((e) => !isInside[from[e]] && !isInside[to[e]]);
      yield* neighbourhoods.search(kept, SEARCH_NODES * size);
      surplus += +(board.incumbentCost < incumbentCost) - MIN_SUCCESS_SHARE;
    }
    if (surplus < 0) size *= GROWTH;
  }
}

/** Adds, again and again, the node with the largest share of its edges into the region. */
function growRegion({ from, to }: Graph, incident: Lists, seed: number, size: number): number[] {
  const nodes = new Set<number>();
  const shareInside = new Map([[seed, 1]]);
  while (nodes.size < size) {
    let best = -1;
    let most = 0;
    for (const [v, share] of shareInside) if (share > most) [best, most] = [v, share];
    nodes.add(best);
    shareInside.delete(best);
    for (const e of listAt(incident, best)) {
      const v = from[e] ^ to[e] ^ best;
      const degree = incident.start[v + 1] - incident.start[v];
      if (!nodes.has(v)) shareInside.set(v, (shareInside.get(v) ?? 0) + 1 / degree);
    }
  }
  return [...nodes];
}
