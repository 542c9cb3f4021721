import type { Steps } from '../../core/steps.js';
import type { Conflict, ProblemEdge } from '../../problem/types.js';
import { Run } from '../../solver/run.js';
import { advance, treeOf } from './work.js';

/**
 * The fewest items that include one of each set, found as a spanning tree of a star. An item is a
 * leaf with an edge of cost 1 that takes it, and one of cost 0 that leaves it. A set is a leaf with
 * an edge for each of its items, which conflicts with leaving that item.
 */
export function* minimumHittingSet<T>(sets: readonly (readonly T[])[], seed: number): Steps<T[]> {
  const items = [...new Set(sets.flat())];
  const edges: ProblemEdge[] = [1, 0].flatMap((cost) =>
    items.map((_, i) => ({ from: 'hub', to: `item ${i}`, cost })),
  );
  const leavingEdge = new Map(items.map((item, i) => [item, items.length + i]));
  const conflicts: Conflict[] = [];
  sets.forEach((set, s) => {
    for (const item of set) {
      conflicts.push([edges.length, leavingEdge.get(item)!]);
      edges.push({ from: 'hub', to: `set ${s}`, cost: 0 });
    }
  });
  const run = new Run({ edges, conflicts }, { seed });
  yield* advance(run);
  const tree = new Set(treeOf(run));
  return items.filter((_, i) => tree.has(i));
}
