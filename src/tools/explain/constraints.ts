// All that can rule a tree out, in one list: each entry is one thing that the user could change.

import { type CrossedProblem, crossingsOf } from '../../problem/crossed-problem.js';
import type { Instance } from '../../problem/instance.js';
import type { Name } from '../../problem/types.js';

export interface Constraint {
  kind: 'conflict' | 'crossing' | 'limit' | 'required';
  /** The position of its conflict, crossing, node or edge. */
  index: number;
  /** A tree has at most `atMost` of these. A required edge stands here alone. */
  edges: readonly number[];
  atMost: number;
  /** For two tags: none of these goes with another edge of `edges`. */
  opposite?: readonly number[];
}

/** The forms of a conflict, as one. */
export interface ConflictFields {
  edges?: readonly Name[];
  between?: readonly string[];
  penalty?: number;
  atMost?: number;
}

export function conflictAt({ conflicts }: CrossedProblem, position: number): ConflictFields {
  const conflict = conflicts![position];
  return Array.isArray(conflict) ? { edges: conflict } : (conflict as ConflictFields);
}

export function isWaivable({ kind }: Constraint): boolean {
  return kind === 'conflict' || kind === 'crossing';
}

export function listConstraints(problem: CrossedProblem, instance: Instance): Constraint[] {
  const constraints = hardConflicts(problem, instance);
  const crossings = crossingsOf(problem) ?? [];
  for (let i = 0; i < crossings.length; i += 2) {
    const edges = [crossings[i], crossings[i + 1]];
    constraints.push({ kind: 'crossing', index: i / 2, edges, atMost: 1 });
  }
  for (const { node, edges, atMost } of instance.limits) {
    if (node !== null) constraints.push({ kind: 'limit', index: node, edges, atMost });
  }
  instance.required.forEach((isRequired, e) => {
    if (isRequired) constraints.push({ kind: 'required', index: e, edges: [e], atMost: 1 });
  });
  return constraints;
}

function hardConflicts(problem: CrossedProblem, { edgeIndex }: Instance): Constraint[] {
  const tagged = new Map<string, number[]>();
  problem.edges.forEach(({ tags = [] }, e) => {
    for (const tag of new Set(tags.map(String))) {
      if (!tagged.has(tag)) tagged.set(tag, []);
      tagged.get(tag)!.push(e);
    }
  });
  const constraints: Constraint[] = [];
  for (let index = 0; index < (problem.conflicts?.length ?? 0); index++) {
    const { edges: names, between, penalty, atMost = 1 } = conflictAt(problem, index);
    if (penalty !== undefined) continue;
    const [edges, opposite] = names
      ? [names.map((name) => edgeIndex.find(name))]
      : between!.map((tag) => tagged.get(String(tag))!);
    constraints.push({ kind: 'conflict', index, edges, atMost, opposite });
  }
  return constraints;
}

/** Those of the constraints that a tree breaks. */
export function brokenBy(
  tree: readonly number[],
  constraints: readonly Constraint[],
  { m }: Instance,
): Constraint[] {
  const used = new Uint8Array(m);
  for (const e of tree) used[e] = 1;
  return constraints.filter(({ kind, edges, atMost, opposite }) => {
    let count = 0;
    for (const e of edges) count += used[e];
    if (kind === 'required') return count === 0;
    if (opposite === undefined) return count > atMost;
    // An edge with both tags is not in conflict with itself.
    return count > 0 && opposite.some((f) => used[f] && (count > 1 || !edges.includes(f)));
  });
}

export function without<T>(list: readonly T[], removed: Iterable<T>): T[] {
  const isRemoved = new Set(removed);
  return list.filter((item) => !isRemoved.has(item));
}

/** The problem, with its costs and soft conflicts, less some of its conflicts and crossings. */
export function waiving(problem: CrossedProblem, waived: readonly Constraint[]): CrossedProblem {
  const [conflicts, crossings] = ['conflict', 'crossing'].map(
    (wanted) => new Set(waived.filter(({ kind }) => kind === wanted).map(({ index }) => index)),
  );
  return {
    ...problem,
    conflicts: problem.conflicts?.filter((_, i) => !conflicts.has(i)),
    crossings: crossingsOf(problem)?.filter((_, i) => !crossings.has(i >> 1)),
  };
}
