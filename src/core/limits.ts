import { invertLists, packLists } from '../graph/lists.js';
import type { Limits } from './model.js';

/**
 * A proof that there is no tree. If an edge weighs the sum of its rows' multipliers, which are whole,
 * the lightest spanning tree weighs `needed`; but one that keeps the rows weighs at most `allowed`.
 */
export interface Shortage {
  /** `limit` is the row's number among the model's limits; −1 for a clique of hard conflicts. */
  rows: { edges: number[]; atMost: number; limit: number; multiplier: number }[];
  needed: number;
  allowed: number;
}

export function limitsFrom(
  m: number,
  list: readonly { edges: ArrayLike<number>; atMost: number }[],
): Limits {
  const members = packLists(list.map(({ edges }) => edges));
  return {
    count: list.length,
    members,
    ofEdge: invertLists(members, m),
    atMost: Int32Array.from(list, ({ atMost }) => atMost),
  };
}

/**
 * `room` holds how many more edges each limit allows. Takes one from each limit of edge e, and
 * returns false if one of them had none.
 */
export function takeRoom(
  { ofEdge: { start, items } }: Limits,
  room: Int32Array,
  e: number,
): boolean {
  let fits = true;
  for (let k = start[e]; k < start[e + 1]; k++) if (--room[items[k]] < 0) fits = false;
  return fits;
}

/** Undoes `takeRoom`, whatever that returned. */
export function returnRoom(
  { ofEdge: { start, items } }: Limits,
  room: Int32Array,
  e: number,
): void {
  for (let k = start[e]; k < start[e + 1]; k++) room[items[k]]++;
}

export function hasRoom(
  { ofEdge: { start, items } }: Limits,
  room: Int32Array,
  e: number,
): boolean {
  for (let k = start[e]; k < start[e + 1]; k++) if (room[items[k]] <= 0) return false;
  return true;
}
