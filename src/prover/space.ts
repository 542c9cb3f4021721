import { decimalOf, floorDivide, PLACES } from '../checker/exact.js';
import { Grid, totalCost } from '../checker/objective.js';
import { buildModel } from '../core/build-model.js';
import type { Model } from '../core/model.js';
import { range } from '../graph/lists.js';
import type { Instance, Rule } from '../problem/instance.js';
import type { Claim } from './claim.js';
import { abs, ONE } from './verdict.js';

/** A model whose costs are those that the checker sees, and the problem's names for its pieces. */
export interface Space {
  model: Model;
  /** −1 for an edge without conflicts that stands in for others. */
  problemEdge: Int32Array;
  /** For each soft set, its number among the instance's soft rules. */
  softRule: Int32Array;
  /** For each limit, its number in the instance. */
  problemLimit: Int32Array;
}

/** The whole problem on a grid. Decimals are as the checker holds them. */
export interface Setting {
  space: Space;
  origin: bigint;
  unit: bigint;
  /** The claim on the grid: no tree costs less. Infinity if there is none. */
  goal: number;
  /** How far rounding to the grid may take a tree's cost below the goal. */
  slack: number;
}

/** Long decimals are floored to a grid of so many steps in a tree's cost; more leave no room in 2^53. */
const GRID_STEPS = { least: 2 ** 44, perNode: 1e10, most: 2 ** 49 };
/** Their goal lies 1 part in this many below the claim, so that a bound can pass it despite ties. */
const TIE_PARTS = 5_000_000_000n;

export function softRulesOf({ rules }: Instance): Rule[] {
  return rules.filter(({ penalty }) => penalty < Infinity);
}

export function settingOf(instance: Instance, { tree, lowerBound, closed }: Claim): Setting {
  const { n, m, cost } = instance;
  const constraints = { instance, softRules: softRulesOf(instance) };
  let claimed = lowerBound === null ? null : decimalOf(lowerBound);
  if (closed && tree !== null) claimed = totalCost(constraints, Array.from(tree));
  const cheapest = decimalOf(cost.reduce((a, b) => Math.min(a, b), 0));

  let { model, units } = buildModel(instance);
  let gridded = instance;
  let unit = ONE;
  let tie = 0n;
  if (!model.wholeCosts) {
    const dearest = decimalOf(cost.reduce((a, b) => Math.max(a, b), 0));
    const size = abs(claimed ?? BigInt(n) * dearest) - BigInt(n) * cheapest;
    const steps = Math.min(Math.max(GRID_STEPS.least, GRID_STEPS.perNode * n), GRID_STEPS.most);
    unit = leadingDigits(size / BigInt(steps)) || ONE;
    tie = size / TIE_PARTS;
    gridded = onGrid(instance, new Grid(constraints, 0n, unit));
    ({ model, units } = buildModel(gridded));
    model = { ...model, wholeCosts: true, tieTolerance: 0 };
  }
  // A single node has no tree edge to tell the shift by; it must only keep loops within range.
  let origin = n === 1 ? cheapest : 0n;
  if ('unit' in units && n > 1) {
    origin = (unit * units.base) / BigInt(n - 1) / BigInt(units.scale);
    unit = (unit * BigInt(units.unit)) / BigInt(units.scale);
  }
  const base = BigInt(n - 1) * origin;
  const goal = claimed === null ? Infinity : Number(-floorDivide(base + tie - claimed, unit));
  const softRule = softRuleOfSets(model, softRulesOf(gridded));
  const space = { model, problemEdge: range(m), softRule, problemLimit: range(model.limits.count) };
  return { space, origin, unit, goal, slack: tie === 0n ? 0 : Number((3n * tie) / unit) };
}

export function formatDecimal(value: bigint): string {
  const digits = String(abs(value)).padStart(PLACES + 1, '0');
  const text = `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, '');
  return value < 0n ? `-${text}` : text;
}

/** Rounds down to two digits, which keeps the proof's decimals short. */
function leadingDigits(value: bigint): bigint {
  const digits = String(value);
  return BigInt(digits.slice(0, 2).padEnd(digits.length, '0'));
}

function onGrid(instance: Instance, { costs, penalties }: Grid): Instance {
  let r = 0;
  const rules = instance.rules.map((rule) =>
    rule.penalty < Infinity ? { ...rule, penalty: penalties[r++] } : rule,
  );
  return { ...instance, cost: costs, rules };
}

/** A model has the soft rules with a penalty above 0, in their order. */
function softRuleOfSets({ sets }: Model, softRules: Rule[]): Int32Array {
  const softRule = new Int32Array(sets.count).fill(-1);
  for (let s = 0, r = 0; s < sets.count; s++) {
    if (sets.penalty[s] === Infinity || sets.opposite[s] < s) continue;
    while (softRules[r].penalty === 0) r++;
    softRule[s] = softRule[sets.opposite[s]] = r++;
  }
  return softRule;
}
