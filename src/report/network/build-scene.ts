import { keyOfEnds } from '../../problem/edges-by-ends.js';
import { describeEdge, type Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/types.js';
import { plainForest } from '../tree-explanation.js';
import { layOut } from './layout.js';
import type { Link, Scene, Style } from './scene.js';

/** Beyond these the other edges would hide the tree. */
const MAX_CANDIDATES_DRAWN = { toScale: 5000, schematic: 150 };

export const INK = 'currentColor';
const CANDIDATE: Style = { label: 'Candidate', colour: INK, width: 0.8, opacity: 0.2 };

/** What a picture marks, over the candidate edges. Layers go from the bottom up. */
export interface Marks {
  tree: readonly number[] | null;
  layers: (Style & { edges: readonly number[] })[];
  rings: Scene['rings'];
}

export function buildScene(
  problem: Problem,
  instance: Instance,
  { tree, layers, rings }: Marks,
): Scene & { caption: string } {
  const { n, m, from, to, cost, nodeIndex } = instance;
  const forest = tree ?? plainForest(instance, []);
  const { points, axes } = layOut(problem, instance, forest);
  const drawsCandidates = m <= MAX_CANDIDATES_DRAWN[axes === null ? 'schematic' : 'toScale'];
  const candidates = drawsCandidates ? Array.from({ length: m }, (_, e) => e) : forest;

  // A straight line would hide behind a parallel edge or, in a schematic drawing, behind the tree.
  const bends = new Map(forest.map((e) => [e, 0]));
  const lastBend = new Map(forest.map((e) => [keyOfEnds(from[e], to[e], n), 0]));
  const linkOf = (e: number): Link => {
    if (!bends.has(e)) {
      const key = keyOfEnds(from[e], to[e], n);
      lastBend.set(key, (lastBend.get(key) ?? (axes === null ? 0 : -1)) + 1);
      bends.set(e, lastBend.get(key)!);
    }
    const [u, v] = [Math.min(from[e], to[e]), Math.max(from[e], to[e])];
    return [e, u, v, bends.get(e)!, `${describeEdge(instance, e)}: ${cost[e]}`];
  };
  const caption = [
    axes === null ? 'Not to scale: not every node has coordinates.' : 'Drawn to scale.',
    drawsCandidates ? '' : 'The other candidate edges are too many to draw.',
  ];
  return {
    title: 'The network',
    names: nodeIndex.names.map(String),
    points,
    axes,
    layers: [{ ...CANDIDATE, edges: drawsCandidates || tree === null ? candidates : [] }, ...layers]
      .filter(({ edges }) => edges.length > 0)
      .map(({ edges, ...style }) => ({ ...style, links: edges.map(linkOf) })),
    rings: rings.filter(({ nodes }) => nodes.length > 0),
    caption: caption.join(' ').trim(),
  };
}
