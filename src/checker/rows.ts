import type { Constraints } from './constraints.js';
import { demand, exact } from './exact.js';
import { type Fixings, FREE, IN } from './fixings.js';
import { MinimumTree } from './minimum-tree.js';
import { addCapped, FULL, type Linear, type Objective } from './objective.js';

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
  /** Two rows with different keys share no pair of a rule. */
  key: string;
}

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
  if (sides[0]!.own === sides[0]!.facing) return { kind: 'soft', rule, edges, key: `${rule}` };
  demand(edges.length === 2 && sides[0] !== sides[1], 'this is not a pair across the two lists');
  return { kind: 'soft', rule, edges, key: `${rule} ${Math.min(...edges)} ${Math.max(...edges)}` };
}

/** Takes the slack, times the multiplier, off the function. */
export function subtractRow(linear: Linear, row: Row, multiplier: number): void {
  const { weights } = linear;
  linear.constant -= BigInt(multiplier) * BigInt(row.constant);
  for (const e of row.edges) {
    weights[e] = row.sign < 0 ? addCapped(weights[e], multiplier) : exact(weights[e] - multiplier);
  }
}

/**
 * Adds a lower estimate of what the row's free edges pay among themselves. With a price p, the
 * edge that joins i others pays p·i ≥ λ − max(0, λ − p·i).
 */
export function addSoftRow(
  linear: Linear,
  { rule, edges }: SoftRow,
  multiplier: number,
  scale: number,
  objective: Objective,
  { state }: Fixings,
): void {
  const counted = edges.filter((e) => objective.roles[e] === FULL);
  const price = objective.price(rule, scale);
  // The linear part has charged each free edge for those that are in.
  const rest = Math.max(0, multiplier - price * counted.filter((e) => state[e] === IN).length);
  counted
    .filter((e) => state[e] === FREE)
    .forEach((e, i) => {
      linear.weights[e] = addCapped(linear.weights[e], rest);
      linear.constant -= BigInt(Math.max(0, rest - price * i));
    });
}
