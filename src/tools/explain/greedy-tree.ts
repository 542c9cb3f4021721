// Kruskal's algorithm, passing over each edge that would break a constraint.

import { invertLists, packLists } from '../../graph/lists.js';
import { UnionFind } from '../../graph/union-find.js';
import type { Instance } from '../../problem/instance.js';
import type { Constraint } from './constraints.js';

export interface Attempt {
  /** Null if the greedy choice got stuck. */
  tree: number[] | null;
  /** What kept out the preferred edges, and those that would have joined the parts of the forest. */
  obstacles: Constraint[];
}

/** Once a tree has `room` of the `edges`, it can take no more of the `blocked` ones. */
interface Trigger {
  constraint: Constraint;
  edges: readonly number[];
  blocked: readonly number[];
  room: number;
}

/** Takes the required edges first, then the `preferred` ones, then all in `order`. */
export function greedyTree(
  instance: Instance,
  constraints: readonly Constraint[],
  preferred: readonly number[],
  order: Iterable<number>,
): Attempt {
  const { n, m, from, to } = instance;
  const triggers = triggersOf(constraints);
  const { start, items } = invertLists(packLists(triggers.map(({ edges }) => edges)), m);
  const blocker = new Array<Constraint | undefined>(m);
  const block = ({ constraint, blocked }: Trigger): void => {
    for (const e of blocked) blocker[e] ??= constraint;
  };
  const components = new UnionFind(n);
  const forest = new Set<number>();
  const take = (e: number): void => {
    if (blocker[e] !== undefined || !components.union(from[e], to[e])) return;
    forest.add(e);
    for (let k = start[e]; k < start[e + 1]; k++) {
      if (--triggers[items[k]].room === 0) block(triggers[items[k]]);
    }
  };

  for (const trigger of triggers) if (trigger.room === 0) block(trigger);
  const required = constraints.filter(({ kind }) => kind === 'required').map(({ index }) => index);
  for (const edges of [required, preferred, order]) for (const e of edges) take(e);
  if (forest.size === n - 1 && required.every((e) => forest.has(e))) {
    return { tree: [...forest], obstacles: [] };
  }
  const missed = [...required, ...preferred].filter((e) => !forest.has(e));
  for (let e = 0; e < m; e++) {
    if (components.find(from[e]) !== components.find(to[e])) missed.push(e);
  }
  return { tree: null, obstacles: missed.flatMap((e) => blocker[e] ?? []) };
}

function triggersOf(constraints: readonly Constraint[]): Trigger[] {
  const triggers: Trigger[] = [];
  for (const constraint of constraints) {
    const { kind, edges, opposite, atMost: room } = constraint;
    if (kind === 'required') continue;
    triggers.push({ constraint, edges, blocked: opposite ?? edges, room });
    if (opposite) triggers.push({ constraint, edges: opposite, blocked: edges, room });
  }
  return triggers;
}
