// Puts what a proof has established, two exact decimals, into doubles and a word.

import type { Costs } from '../checker/constraints.js';
import { decimalOf, PLACES } from '../checker/exact.js';
import { totalCost } from '../checker/objective.js';
import type { Established } from '../checker/rules.js';

export const ONE = 10n ** BigInt(PLACES);

export interface Verdict {
  status: 'optimal' | 'infeasible' | 'bounded';
  /** That of the tree in the proof, with its penalties. */
  cost: number | null;
  /** No tree costs less. With `optimal`, it is below `cost` only if the costs are long decimals. */
  lowerBound: number | null;
}

/** With long decimals, a tree counts as optimal if its bound is within 1 part in this many. */
const TOLERANCE_PARTS = 10n ** 9n;

export function verdictOf(constraints: Costs, { goal, treeCost }: Established): Verdict {
  if (goal === null) return { status: 'infeasible', cost: null, lowerBound: null };
  const lowerBound = numberAtMost(goal);
  if (treeCost === null) return { status: 'bounded', cost: null, lowerBound };
  const cost = Number(`${treeCost}e-${PLACES}`);
  if (goal >= treeCost) return { status: 'optimal', cost, lowerBound: cost };
  const { n, cost: costs } = constraints.instance;
  const size = abs(treeCost) - BigInt(n) * decimalOf(costs.reduce((a, b) => Math.min(a, b), 0));
  const isClose = (treeCost - goal) * TOLERANCE_PARTS <= size && hasLongDecimals(constraints);
  return { status: isClose ? 'optimal' : 'bounded', cost, lowerBound };
}

/** Whether some cost or penalty has more than 22 places, or one beyond 15 digits of their total. */
function hasLongDecimals({ instance, softRules }: Costs): boolean {
  const sizes = { ...instance, cost: instance.cost.map(Math.abs) };
  const total = totalCost({ instance: sizes, softRules }, [...instance.cost.keys()]);
  let place = ONE;
  while (place > ONE / 10n ** 22n && total <= 10n ** 14n * place) place /= 10n;
  const isLong = (value: number): boolean => decimalOf(value) % place !== 0n;
  return instance.cost.some(isLong) || softRules.some(({ penalty }) => isLong(penalty));
}

/** A double that means this decimal or, if there is none, a little less. */
function numberAtMost(value: bigint): number {
  const nearest = Math.min(Number(`${value}e-${PLACES}`), Number.MAX_VALUE);
  if (nearest === -Infinity || decimalOf(nearest) <= value) return nearest;
  return nearest - Math.max(Math.abs(nearest) * Number.EPSILON, Number.MIN_VALUE);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
