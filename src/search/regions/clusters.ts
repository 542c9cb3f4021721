// The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, J. Stat. Mech., 2008): each node
// moves to the cluster that attracts it most, then clusters become nodes, and so on. Modularity
// would divide by the weight of the whole graph; a `reach` of the caller's choice takes its place,
// so that the size of the clusters does not depend on the graph's.

import type { Steps } from '../../core/steps.js';
import type { Graph } from '../../graph/graph.js';
import { incidentEdges } from '../../graph/incidence.js';
import { range } from '../../graph/lists.js';
import type { Random } from '../../graph/random.js';

/** Later sweeps move few nodes. */
const MAX_SWEEPS = 6;
/** A region with more of the nodes is hardly easier than the whole. */
const MAX_SHARE = 0.7;
const TICKS_PER_EDGE = 25;

interface Clusters {
  count: number;
  ofNode: Int32Array;
}

/** Sets of edges that lie close together. No region spans two blocks, so a cut node is no border. */
export interface Partition {
  /** With its blocks taken apart. */
  graph: Graph;
  count: number;
  /** For each edge its region; −1 if it crosses from one to another. */
  region: Int32Array;
}

/** `graph` has its blocks taken apart. Null if one region would be most of it. */
export function* findRegions(
  graph: Graph,
  weight: Float64Array,
  reach: number,
  random: Random,
): Steps<Partition | null> {
  const { count, ofNode } = yield* findClusters(graph, weight, reach, random);
  const sizes = new Int32Array(count);
  for (const c of ofNode) sizes[c]++;
  if (sizes.some((size) => size > MAX_SHARE * graph.n)) return null;
  const region = graph.from.map((u, e) => (ofNode[u] === ofNode[graph.to[e]] ? ofNode[u] : -1));
  return { graph, count, region };
}

/** Two clusters join if the weight between them passes the product of their weights over `reach`. */
function* findClusters(
  graph: Graph,
  weight: Float64Array,
  reach: number,
  random: Random,
): Steps<Clusters> {
  const { m, from, to } = graph;
  let clusters: Clusters = { count: graph.n, ofNode: range(graph.n) };
  for (;;) {
    const { count, ofNode } = clusters;
    const ends = { from: from.map((v) => ofNode[v]), to: to.map((v) => ofNode[v]) };
    const coarse = { n: count, m, ...ends };
    const joined = yield* moveNodes(coarse, weight, reach, random, range(count));
    clusters = renumbered(ofNode.map((c) => joined[c]));
    if (clusters.count === count) break;
  }
  // A node that joined the wrong cluster early gets a chance to leave it.
  return renumbered(yield* moveNodes(graph, weight, reach, random, clusters.ofNode));
}

function* moveNodes(
  graph: Graph,
  weight: Float64Array,
  reach: number,
  random: Random,
  cluster: Int32Array,
): Steps<Int32Array> {
  const { n, m, from, to } = graph;
  const { start, items } = incidentEdges(graph);
  const ownWeight = new Float64Array(n);
  const clusterWeight = new Float64Array(n);
  for (let v = 0; v < n; v++) {
    for (let k = start[v]; k < start[v + 1]; k++) ownWeight[v] += weight[items[k]];
    clusterWeight[cluster[v]] += ownWeight[v];
  }
  const pull = new Float64Array(n);
  const move = (v: number): boolean => {
    const home = cluster[v];
    const near = [home];
    for (let k = start[v]; k < start[v + 1]; k++) {
      const e = items[k];
      if (from[e] === to[e]) continue;
      const c = cluster[from[e] ^ to[e] ^ v];
      if (pull[c] === 0) near.push(c);
      pull[c] += weight[e];
    }
    clusterWeight[home] -= ownWeight[v];
    const gain = (c: number): number => pull[c] - (ownWeight[v] * clusterWeight[c]) / reach;
    cluster[v] = near.reduce((best, c) => (gain(c) > gain(best) ? c : best));
    clusterWeight[cluster[v]] += ownWeight[v];
    for (const c of near) pull[c] = 0;
    return cluster[v] !== home;
  };
  const order = range(n);
  random.shuffle(order);
  for (let sweep = 0, moves = 1; sweep < MAX_SWEEPS && moves > 0; sweep++) {
    moves = order.reduce((sum, v) => sum + +move(v), 0);
    yield TICKS_PER_EDGE * (m + 4 * n);
  }
  return cluster;
}

function renumbered(cluster: Int32Array): Clusters {
  const newNumber = new Int32Array(cluster.length).fill(-1);
  let count = 0;
  const ofNode = cluster.map((c) => (newNumber[c] < 0 ? (newNumber[c] = count++) : newNumber[c]));
  return { count, ofNode };
}
