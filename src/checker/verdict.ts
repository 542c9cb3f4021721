import { pairCount, type Rule } from '../problem/instance.js';
import type { Costs } from './constraints.js';
import { abs, decimalOf, formatDecimal, numberAtMost, ONE } from './exact.js';

/** What the checker itself has established. */
export interface ProofCheck {
  valid: boolean;
  /** Null unless the proof is valid. */
  status: 'optimal' | 'infeasible' | 'bounded' | null;
  /** That of the tree in the proof, with its penalties. */
  cost: number | null;
  /** No tree costs less. With `optimal`, it is below `cost` only if the costs are long decimals. */
  lowerBound: number | null;
  /** Why the proof is refused. */
  fault?: { line: number; rule: string; cause: string };
}

/** With long decimals, a tree counts as optimal if its bound is within 1 part in this many. */
const TOLERANCE_PARTS = 10n ** 9n;

/** From: no tree costs less than the goal. */
export function verdict(
  constraints: Costs,
  goal: bigint | null,
  tree: readonly number[] | null,
): ProofCheck {
  if (goal === null) return { valid: true, status: 'infeasible', cost: null, lowerBound: null };
  const lowerBound = numberAtMost(goal);
  if (tree === null) return { valid: true, status: 'bounded', cost: null, lowerBound };
  const exactCost = totalCost(constraints, tree);
  const cost = Number(formatDecimal(exactCost));
  if (goal >= exactCost) return { valid: true, status: 'optimal', cost, lowerBound: cost };
  const { n, cost: costs } = constraints.instance;
  const size = abs(exactCost) - BigInt(n) * decimalOf(costs.reduce((a, b) => Math.min(a, b), 0));
  const isClose = (exactCost - goal) * TOLERANCE_PARTS <= size && hasLongDecimals(constraints);
  return { valid: true, status: isClose ? 'optimal' : 'bounded', cost, lowerBound };
}

/** What the edges cost with their penalties; each edge at `valueOf` its cost. */
export function totalCost(
  { instance, softRules }: Costs,
  edges: readonly number[],
  valueOf: (cost: bigint) => bigint = (cost) => cost,
): bigint {
  const isUsed = new Set(edges);
  const count = (list: Rule['second']): number => list?.filter((e) => isUsed.has(e)).length ?? 0;
  let total = edges.reduce((sum, e) => sum + valueOf(decimalOf(instance.cost[e])), 0n);
  for (const rule of softRules) {
    const pairs = pairCount(rule, count(rule.first), count(rule.second));
    total += decimalOf(rule.penalty) * BigInt(pairs);
  }
  return total;
}

/** Whether some cost or penalty has more than 22 places, or one beyond 15 digits of their total. */
function hasLongDecimals(constraints: Costs): boolean {
  const { instance, softRules } = constraints;
  const total = totalCost(constraints, [...instance.cost.keys()], abs);
  let place = ONE;
  while (place > ONE / 10n ** 22n && total <= 10n ** 14n * place) place /= 10n;
  const isLong = (value: number): boolean => decimalOf(value) % place !== 0n;
  return instance.cost.some(isLong) || softRules.some(({ penalty }) => isLong(penalty));
}
