import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/types.js';
import { COLOURS } from '../../report/colours.js';
import { INK, type Marks } from '../../report/network/build-scene.js';
import { treeEdges } from '../../report/result-marks.js';
import type { Explanation, NamedConflict } from './types.js';

/** The cause and the conflicts to waive, over the tree that waiving them gives. */
export function explanationMarks(
  problem: Problem,
  instance: Instance,
  explanation: Explanation,
): Marks {
  const { edgeIndex, nodeIndex } = instance;
  const edgesOf = (conflicts: NamedConflict[]): number[] => {
    const tags = new Set(conflicts.flatMap(({ between = [] }) => between.map(String)));
    const tagged = problem.edges.flatMap((edge, e) =>
      edge.tags?.some((tag) => tags.has(String(tag))) ? e : [],
    );
    const listed = conflicts.flatMap(({ edges = [] }) => edges.map((id) => edgeIndex.find(id)));
    return [...new Set([...listed, ...tagged])];
  };
  const { conflicts, crossings, waive } = explanation;
  const tree = treeEdges(instance, explanation);
  const inTree = new Set(tree);
  const waived = edgesOf(waive).filter((e) => inTree.has(e));
  const causes = edgesOf([...conflicts, ...crossings]);
  const required = explanation.required.map(({ edge }) => edgeIndex.find(edge));
  const limited = explanation.limits.map(({ node }) => nodeIndex.find(node));
  const treeLabel = waive.length > 0 ? 'Tree, after waiving' : 'Tree';
  return {
    tree,
    layers: [
      { label: 'To waive', colour: COLOURS.orange, width: 11, opacity: 0.5, edges: waived },
      { label: treeLabel, colour: COLOURS.blue, width: 2, edges: tree ?? [] },
      { label: 'Cause: in conflict', colour: COLOURS.red, width: 3, dash: '5 3', edges: causes },
      { label: 'Cause: required', colour: INK, width: 3.5, edges: required },
    ],
    rings: [{ label: 'Cause: limit', colour: COLOURS.red, width: 2, nodes: limited }],
  };
}
