import { largestTreeCost, withPairs } from '../problem/compile.js';
import { decimalScale, LARGEST_SCALED } from '../problem/decimals.js';
import { type Instance, pairCount, type Rule } from '../problem/instance.js';
import { rivalsFromPairs, setsFromRules } from './conflicts.js';
import type { CostUnits } from './cost-units.js';
import { limitsFrom } from './limits.js';
import type { Model } from './model.js';

/** A hard group up to this size becomes pairs, which can join other pairs in larger cliques. */
const LARGEST_EXPANDED_GROUP = 24;
/** Two hard tags become pairs only if tiny: as sets, one branching step settles them. */
const MAX_EXPANDED_TAG_PAIRS = 4;
/** All expansion together stays below this many pairs. */
const MAX_EXPANDED_PAIRS = 250_000;

/**
 * Costs that are not whole tie within this share of their finest difference. Without some such
 * tolerance, no bound with a margin for rounding could close a tie.
 */
const TIE_SHARE = 1e-7;

/** The instance as a model with the same edges. Loops and required edges are left to presolve. */
export function buildModel(instance: Instance): { model: Model; units: CostUnits } {
  const { n, m, from, to } = instance;
  const { cost, rules, units, wholeCosts } = normaliseCosts(instance);
  const expanded: number[] = [];
  const kept = rules.filter((rule) => rule.penalty > 0 && !expand(rule, expanded));
  const { pairs } =
    expanded.length === 0 ? instance : withPairs(instance, Int32Array.from(expanded));
  const rivals = rivalsFromPairs(m, pairs);
  const sets = setsFromRules(m, kept);
  const tieTolerance = wholeCosts ? 0 : TIE_SHARE * finestDifference(cost, sets.penalty);
  const limits = limitsFrom(m, instance.limits);
  const model = { n, m, from, to, cost, offset: 0, wholeCosts, tieTolerance, rivals, sets, limits };
  return { model, units };
}

/** The least difference between two costs, penalties or zero that is more than rounding noise. */
function finestDifference(cost: Float64Array, penalty: Float64Array): number {
  const values = new Float64Array(cost.length + penalty.length + 1);
  values.set(cost);
  values.set(penalty, cost.length);
  values.sort();
  let finest = Infinity;
  for (let i = 1; i < values.length; i++) {
    const difference = values[i] - values[i - 1];
    if (difference > 4 * Number.EPSILON * Math.abs(values[i]))
      finest = Math.min(finest, difference);
  }
  return finest < Infinity ? finest : 0;
}

/** Appends the pairs of a small hard rule, and returns whether it did. */
function expand(rule: Rule, pairs: number[]): boolean {
  const { first, second } = rule;
  const count = pairCount(rule, first.length, second?.length ?? 0);
  const isSmall =
    second === null ? first.length <= LARGEST_EXPANDED_GROUP : count <= MAX_EXPANDED_TAG_PAIRS;
  if (rule.penalty !== Infinity || !isSmall) return false;
  if (pairs.length / 2 + count > MAX_EXPANDED_PAIRS) return false;
  first.forEach((e, i) => (second ?? first.slice(i + 1)).forEach((f) => pairs.push(e, f)));
  return true;
}

/**
 * Makes decimal costs whole and as small as possible, which makes both pruning by 1 and the margins
 * for rounding strongest. Every tree has n − 1 edges, so a common shift keeps their order.
 */
function normaliseCosts(
  instance: Instance,
): Pick<Model, 'cost' | 'wholeCosts'> & { rules: Rule[]; units: CostUnits } {
  const penalties = instance.rules.map((rule) => rule.penalty).filter(Number.isFinite);
  const scale = decimalScale(instance.cost, penalties);
  const asGiven = {
    cost: instance.cost,
    rules: instance.rules,
    units: unitsAsGiven(instance),
    wholeCosts: false,
  };
  if (scale === null) return asGiven;

  const whole = instance.cost.map((value) => Math.round(value * scale));
  const rules = instance.rules.map((rule) => ({
    ...rule,
    penalty: Math.round(rule.penalty * scale),
  }));
  const least = whole.reduce((a, b) => Math.min(a, b), whole[0] ?? 0);
  // Costs of both signs can be exact as they are, and too large once shifted.
  const shift = [least, 0].find(
    (by) =>
      largestTreeCost({ ...instance, cost: whole.map((value) => value - by), rules }) <=
      (scale === 1 ? Number.MAX_SAFE_INTEGER : LARGEST_SCALED),
  );
  if (shift === undefined) return asGiven;

  let unit = 0;
  for (const value of whole) unit = greatestCommonDivisor(Math.abs(value - shift), unit);
  for (const value of penalties) unit = greatestCommonDivisor(Math.round(value * scale), unit);
  unit ||= 1;
  for (const rule of rules) rule.penalty /= unit;
  return {
    cost: whole.map((value) => (value - shift) / unit),
    rules,
    units: { unit, base: BigInt(shift) * BigInt(instance.n - 1), scale },
    wholeCosts: true,
  };
}

function unitsAsGiven({ n, cost }: Instance): CostUnits {
  return { cancellation: -(n - 1) * cost.reduce((least, value) => Math.min(least, value), 0) };
}

function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}
