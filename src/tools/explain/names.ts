// Constraints in the user's names, and at their places in the user's files.

import type { Reading } from '../../formats/reading.js';
import type { Instance } from '../../problem/instance.js';
import type { Name, Problem } from '../../problem/types.js';
import { conflictAt, type Constraint } from './constraints.js';
import type { Explanation, NamedConflict, NamedEdge } from './types.js';

export function nameCore(
  problem: Problem,
  instance: Instance,
  core: readonly Constraint[],
): Pick<Explanation, 'conflicts' | 'crossings' | 'limits' | 'required'> {
  const all = (wanted: Constraint['kind']): Constraint[] =>
    core.filter(({ kind }) => kind === wanted).sort((a, b) => a.index - b.index);
  const nodes = instance.nodeIndex.names;
  return {
    conflicts: all('conflict').map((conflict) => nameConflict(problem, instance, conflict)),
    crossings: all('crossing').map((crossing) => nameConflict(problem, instance, crossing)),
    limits: all('limit').map(({ index, atMost }) => ({ node: nodes[index], maxDegree: atMost })),
    required: all('required').map(({ index }) => nameEdge(instance, index)),
  };
}

export function nameConflict(
  problem: Problem,
  { edgeIndex }: Instance,
  { kind, index, edges, opposite, atMost }: Constraint,
): NamedConflict {
  const position = kind === 'crossing' ? null : index;
  if (opposite) return { position, between: [...conflictAt(problem, index).between!] };
  return { position, edges: edges.map((e) => edgeIndex.names[e]), ...(atMost !== 1 && { atMost }) };
}

export function nameEdge({ edgeIndex, nodeIndex, from, to }: Instance, e: number): NamedEdge {
  const nodes = nodeIndex.names;
  return { edge: edgeIndex.names[e], from: nodes[from[e]], to: nodes[to[e]] };
}

/** Adds the file and line to each entry. Those of a crossing are its two edges'. */
export function withPlaces(explanation: Explanation, reading: Reading): Explanation {
  const { edgeIndex, nodeIndex } = reading.instance;
  const placeOfEdge = (edge: Name): string | undefined =>
    reading.placeOf({ list: 'edges', index: edgeIndex.find(edge) });
  const placeConflict = (conflict: NamedConflict): NamedConflict => ({
    ...conflict,
    place:
      conflict.position === null
        ? conflict.edges!.flatMap((edge) => placeOfEdge(edge) ?? []).join(', ') || undefined
        : reading.placeOf({ list: 'conflicts', index: conflict.position }),
  });
  const { conflicts, crossings, limits, required, waive } = explanation;
  return {
    ...explanation,
    conflicts: conflicts.map(placeConflict),
    crossings: crossings.map(placeConflict),
    limits: limits.map((limit) => ({
      ...limit,
      place: reading.placeOf({ list: 'nodes', index: nodeIndex.find(limit.node) }),
    })),
    required: required.map((entry) => ({ ...entry, place: placeOfEdge(entry.edge) })),
    waive: waive.map(placeConflict),
  };
}
