// Edge e has two arcs: 2e runs from `from[e]` to `to[e]`, and 2e + 1 runs back.

import { invertLists, type Lists, listAt, range } from '../graph/lists.js';
import type { Instance } from '../problem/instance.js';

/** The node that sends the flow. */
export const ROOT = 0;

export class Arcs {
  /** The node that each arc enters. Its tail is the head of `arc ^ 1`. */
  readonly head: Int32Array;
  private readonly byHead: Lists;

  constructor({ n, m, from, to }: Instance) {
    this.head = range(2 * m).map((arc) => (arc & 1 ? from : to)[arc >> 1]);
    this.byHead = invertLists({ start: range(2 * m + 1), items: this.head }, n);
  }

  tail(arc: number): number {
    return this.head[arc ^ 1];
  }

  /** The arcs that enter v from another node; their reverses leave it. */
  entering(v: number): Int32Array {
    return listAt(this.byHead, v).filter((arc) => this.tail(arc) !== v);
  }
}

/** Chosen edges, directed away from the root. */
export interface RootedTree {
  /** The nodes that the root reaches, each after its parent; the root itself is left out. */
  order: number[];
  /** The arc that enters each of them. */
  arcInto: Int32Array;
}

/** Takes any set of edges: if it is no spanning tree, rows of the model will show it. */
export function rootTree(n: number, arcs: Arcs, isChosen: (e: number) => boolean): RootedTree {
  const arcInto = new Int32Array(n).fill(-1);
  const queue = [ROOT];
  for (const u of queue) {
    for (const arc of arcs.entering(u)) {
      const v = arcs.tail(arc);
      if (v === ROOT || arcInto[v] >= 0 || !isChosen(arc >> 1)) continue;
      arcInto[v] = arc ^ 1;
      queue.push(v);
    }
  }
  return { order: queue.slice(1), arcInto };
}
