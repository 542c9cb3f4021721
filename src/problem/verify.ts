// Works on the instance, and uses none of the search's code, so that one fault cannot hide in both.

import { compile } from './compile.js';
import { addUp } from './decimals.js';
import {
  describeEdge,
  describeLimit,
  describeNodes,
  type Instance,
  pairCount,
} from './instance.js';
import { entriesOf, resolveTree, sameCost } from './tree-input.js';
import type { PaidPenalty, Problem, TreeInput } from './types.js';

export interface Verification {
  valid: boolean;
  /** Edges and penalties together; null unless the edges form a conflict-free spanning tree. */
  cost: number | null;
  /** What the tree breaks, in words. */
  violations: string[];
  penalties: PaidPenalty[];
  /** Pairs that are paid for in `cost` but too many to list. */
  penaltiesOmitted: number;
}

const MAX_PENALTIES_LISTED = 100_000;
const MAX_VIOLATIONS_LISTED = 100;

/** Checks a tree, or a result and the cost and bound that it states, against a problem. */
export function verify(problem: Problem, result: TreeInput): Verification {
  return verifyInput(compile(problem), result).verification;
}

/** As `verify`, and also gives the numbers of the tree's edges. */
export function verifyInput(
  instance: Instance,
  input: TreeInput,
): { verification: Verification; tree: number[] } {
  const entries = entriesOf(input);
  if (entries === null) return { verification: rejected(['the result holds no tree']), tree: [] };
  const faults: string[] = [];
  const tree = resolveTree(instance, entries, faults);
  const checked = verifyEdges(instance, tree);
  if (checked.cost !== null && 'tree' in input) {
    const { cost, lowerBound } = input;
    const magnitude = tree.reduce((sum, e) => sum + Math.abs(instance.cost[e]), 0);
    const isActual = (stated: number): boolean =>
      sameCost(stated, checked.cost!, Math.max(magnitude, checked.cost!));
    if (typeof cost === 'number' && !isActual(cost)) {
      faults.push(`the result states a cost of ${cost}, but its tree costs ${checked.cost}`);
    }
    if (typeof lowerBound === 'number' && lowerBound > checked.cost && !isActual(lowerBound)) {
      faults.push(`the stated lower bound ${lowerBound} is above the tree's cost ${checked.cost}`);
    }
  }
  const violations = shorten(faults).concat(checked.violations);
  return { verification: { ...checked, valid: violations.length === 0, violations }, tree };
}

/** Checks a tree given by the numbers of its edges. */
export function verifyEdges(instance: Instance, tree: readonly number[]): Verification {
  const violations: string[] = [];
  const used = new Uint8Array(instance.m);
  for (const e of tree) {
    if (used[e]) violations.push(`edge ${describeEdge(instance, e)} is listed twice`);
    used[e] = 1;
  }
  checkShape(instance, used, violations);
  checkHardConflicts(instance, used, violations);
  for (const limit of instance.limits) {
    const count = limit.edges.filter((e) => used[e]).length;
    if (count <= limit.atMost) continue;
    violations.push(
      `${describeLimit(instance, limit)} has ${count} of its edges in the tree, above its limit of ${limit.atMost}`,
    );
  }
  for (let e = 0; e < instance.m; e++) {
    if (instance.required[e] && !used[e]) {
      violations.push(`required edge ${describeEdge(instance, e)} is missing`);
    }
  }
  return violations.length > 0 ? rejected(shorten(violations)) : price(instance, tree, used);
}

function rejected(violations: string[]): Verification {
  return { valid: false, cost: null, violations, penalties: [], penaltiesOmitted: 0 };
}

function shorten(violations: string[]): string[] {
  const distinct = [...new Set(violations)];
  const rest = distinct.length - MAX_VIOLATIONS_LISTED;
  return rest > 0 ? [...distinct.slice(0, MAX_VIOLATIONS_LISTED), `and ${rest} more`] : distinct;
}

function checkShape(instance: Instance, used: Uint8Array, violations: string[]): void {
  const { n, m, from, to } = instance;
  const leader = Int32Array.from({ length: n }, (_, v) => v);
  const leaderOf = (v: number): number => {
    while (leader[v] !== v) v = leader[v] = leader[leader[v]];
    return v;
  };
  for (let e = 0; e < m; e++) {
    if (!used[e]) continue;
    const [u, v] = [leaderOf(from[e]), leaderOf(to[e])];
    if (u === v) violations.push(`edge ${describeEdge(instance, e)} closes a cycle`);
    leader[u] = v;
  }
  const apart: number[] = [];
  for (let v = 1; v < n; v++) if (leaderOf(v) !== leaderOf(0)) apart.push(v);
  if (apart.length > 0) {
    const [first, others] = [describeNodes(instance, [0]), describeNodes(instance, apart)];
    violations.push(`the tree does not join node ${first} to ${others}`);
  }
}

function checkHardConflicts(instance: Instance, used: Uint8Array, violations: string[]): void {
  const clash = (e: number | undefined, f: number | undefined): void => {
    if (e === undefined || f === undefined) return;
    const [first, second] = [Math.min(e, f), Math.max(e, f)].map((g) => describeEdge(instance, g));
    violations.push(`edges ${first} and ${second} are in conflict`);
  };
  const { pairs, rules } = instance;
  for (let i = 0; i < pairs.length; i += 2) {
    if (used[pairs[i]] && used[pairs[i + 1]]) clash(pairs[i], pairs[i + 1]);
  }
  for (const { first, second, penalty } of rules) {
    if (penalty !== Infinity) continue;
    const chosen = first.filter((e) => used[e]);
    clash(chosen[0], second === null ? chosen[1] : second.find((e) => used[e]));
  }
}

function price(instance: Instance, tree: readonly number[], used: Uint8Array): Verification {
  const ids = instance.edgeIndex.names;
  const amounts = tree.map((e) => instance.cost[e]);
  const counts = tree.map(() => 1);
  const penalties: PaidPenalty[] = [];
  let pairsPaid = 0;
  for (const rule of instance.rules) {
    const { penalty } = rule;
    if (penalty === Infinity) continue;
    const first = rule.first.filter((e) => used[e]);
    const second = rule.second?.filter((e) => used[e]) ?? first;
    const count = pairCount(rule, first.length, second.length);
    if (count <= 0) continue;
    amounts.push(penalty);
    counts.push(count);
    pairsPaid += count;
    for (let i = 0; i < first.length; i++) {
      let j = rule.second === null ? i + 1 : 0;
      for (; j < second.length && penalties.length < MAX_PENALTIES_LISTED; j++) {
        penalties.push({ edges: [ids[first[i]], ids[second[j]]], penalty });
      }
    }
  }
  const penaltiesOmitted = pairsPaid - penalties.length;
  return { valid: true, cost: addUp(amounts, counts), violations: [], penalties, penaltiesOmitted };
}
