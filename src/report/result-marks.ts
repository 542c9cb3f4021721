// What the picture of a result marks.

import type { Instance, Limit } from '../problem/instance.js';
import type { Result } from '../problem/types.js';
import { COLOURS } from './colours.js';
import { INK, type Marks } from './network/build-scene.js';
import { explainTree } from './tree-explanation.js';

export function treeEdges(
  { edgeIndex }: Instance,
  { tree }: Pick<Result, 'tree'>,
): number[] | null {
  return tree && tree.map(({ edge }) => edgeIndex.find(edge));
}

/** The limits that leave no room for another edge. */
export function reachedLimits({ limits }: Instance, tree: readonly number[]): Limit[] {
  const inTree = new Set(tree);
  return limits.filter(({ edges, atMost }) => edges.filter((e) => inTree.has(e)).length >= atMost);
}

export function resultMarks(instance: Instance, result: Pick<Result, 'tree' | 'penalties'>): Marks {
  const { edgeIndex, required } = instance;
  const tree = treeEdges(instance, result);
  const requiredEdges = [...required.keys()].filter((e) => required[e]);
  const requiredLayer = { label: 'Required', colour: INK, width: 3.5, edges: requiredEdges };
  if (tree === null) return { tree, layers: [requiredLayer], rings: [] };

  const { ruledOut, substitutes } = explainTree(instance, tree);
  const isSubstitute = new Set(substitutes);
  const shared = tree.filter((e) => !isSubstitute.has(e) && !required[e]);
  const paying = new Set((result.penalties ?? []).flatMap(({ edges }) => edges));
  const penalised = [...paying].map((edge) => edgeIndex.find(edge));
  const limits = reachedLimits(instance, tree);
  const inFullGroup = new Set(limits.flatMap(({ node, edges }) => (node === null ? edges : [])));
  const grouped = tree.filter((e) => inFullGroup.has(e));
  const fullNodes = limits.flatMap(({ node }) => node ?? []);
  const halo = { width: 9, opacity: 0.45 };
  return {
    tree,
    layers: [
      { label: 'Pays a penalty', colour: COLOURS.orange, ...halo, edges: penalised },
      { label: 'Group at its limit', colour: COLOURS.purple, ...halo, edges: grouped },
      {
        label: 'Ruled out of the MST',
        colour: COLOURS.red,
        width: 2,
        dash: '5 3',
        edges: ruledOut,
      },
      { label: 'Tree', colour: COLOURS.blue, width: 2, edges: shared },
      { label: 'Tree, in their place', colour: COLOURS.green, width: 3.5, edges: substitutes },
      requiredLayer,
    ],
    rings: [{ label: 'Node at its limit', colour: COLOURS.purple, width: 2, nodes: fullNodes }],
  };
}
