import type { Constraints } from './constraints.js';
import { demand, exact } from './exact.js';
import { type Fixings, FREE, IN } from './fixings.js';
import { MinimumTree } from './minimum-tree.js';
import { addCapped, type Linear } from './objective.js';

/** Its slack, constant + sign × Σ x_e, is at least 0 on every wanted tree. */
export interface Row {
  kind: 'row';
  constant: number;
  sign: 1 | -1;
  edges: number[];
}

/** Edges of which each two are a pair of one soft rule. */
export interface SoftRow {
  kind: 'soft';
  rule: number;
  edges: number[];
  /** The one pair that it prices, or ALL. */
  pairs: string;
  /** Instead, each edge of one of these `least` rows makes a pair with each of the other. */
  across?: Row[];
}

export const ALL = 'all';

/** Whether every spanning tree that obeys the fixings keeps the row. */
export function treesKeep(row: Row, { instance }: Constraints, fixings: Fixings): boolean {
  const weights = new Float64Array(instance.m);
  for (const e of row.edges) weights[e] = row.sign;
  const { weight } = new MinimumTree(instance, fixings, weights);
  return weight === null || weight + BigInt(row.constant) >= 0n;
}

export function softRow(rule: number, edges: number[], constraints: Constraints): SoftRow {
  const sides = edges.map((e) => constraints.softSidesOf[e]?.find((side) => side.rule === rule));
  demand(edges.length >= 2 && !sides.includes(undefined), 'these are not edges of that soft rule');
  if (sides[0]!.own === sides[0]!.facing) return { kind: 'soft', rule, edges, pairs: ALL };
  demand(edges.length === 2 && sides[0] !== sides[1], 'this is not a pair across the two lists');
  return { kind: 'soft', rule, edges, pairs: edges.toSorted().join() };
}

export function acrossRow(rule: number, [a, b]: Row[], { softSidesOf }: Constraints): SoftRow {
  const isOnSide = ({ sign, edges }: Row, own: number): boolean =>
    sign * edges.length > 0 && edges.every((e) => softSidesOf[e]?.some((s) => s.own === own));
  const fits = [0, 1].some((i) => isOnSide(a, 2 * rule + i) && isOnSide(b, 2 * rule + 1 - i));
  demand(fits, 'these are no `least` rows across it');
  return { kind: 'soft', rule, edges: a.edges.concat(b.edges), pairs: ALL, across: [a, b] };
}

/** Takes the slack, times the multiplier, off the function. */
export function subtractRow(linear: Linear, row: Row, multiplier: number): void {
  const { weights } = linear;
  linear.constant -= BigInt(multiplier) * BigInt(row.constant);
  for (const e of row.edges) {
    weights[e] = row.sign < 0 ? addCapped(weights[e], multiplier) : exact(weights[e] - multiplier);
  }
}

/** With a price p, the free edge that joins i others pays p·i ≥ y − max(0, y − p·i). */
export function addSoft(f: Linear, edges: number[], y: number, p: number, state: Uint8Array): void {
  // The linear part has charged each free edge for those that are in.
  const rest = Math.max(0, y - p * edges.filter((e) => state[e] === IN).length);
  for (const [i, e] of edges.filter((edge) => state[edge] === FREE).entries()) {
    f.weights[e] = addCapped(f.weights[e], rest);
    f.constant -= BigInt(Math.max(0, rest - p * i));
  }
}

/** For a ≥ l and b ≥ k: a·b ≥ k·a + l·b − l·k, which replaces the pairs with an edge that is in. */
export function addAcross(f: Linear, rows: Row[], y: number, state: Uint8Array): void {
  const inCounts = rows.map(({ edges }) => edges.filter((e) => state[e] === IN).length);
  const [l, k] = rows.map(({ constant }) => BigInt(-constant));
  f.constant -= BigInt(y) * (l * k + BigInt(inCounts[0] * inCounts[1]));
  rows.forEach(({ edges }, side) => {
    for (const e of edges) {
      const count = exact(-rows[1 - side].constant - (state[e] === IN ? 0 : inCounts[1 - side]));
      f.weights[e] = exact(f.weights[e] + exact(y * count));
    }
  });
}
