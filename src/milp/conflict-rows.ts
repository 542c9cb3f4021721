// The rows for conflicts, limits and required edges. A group or a pair of tags takes rows and
// columns in proportion to its edges, never to its pairs.

import type { Instance, Rule } from '../problem/instance.js';
import { AMOUNT, AT_MOST, BINARY, EQUAL, FRACTION, type ModelBuilder } from './model.js';
import { cliqueCover } from './clique-cover.js';
import { distinctPairs } from '../graph/pairs.js';

/** Given the values of the edges' columns, sets those of the columns that a rule added. */
export type Completion = (values: Float64Array) => void;

export function addPairRows(builder: ModelBuilder, { pairs, m }: Instance): void {
  const distinct = distinctPairs(pairs, m);
  for (let i = 0; 2 * i < distinct.length; i++) {
    builder.sum([distinct[2 * i], distinct[2 * i + 1]]).endRow(AT_MOST, 1, 'c', i);
  }
}

export function addCliqueRows(builder: ModelBuilder, { pairs, m }: Instance): void {
  let i = 0;
  for (const clique of cliqueCover(distinctPairs(pairs, m), m)) {
    builder.sum(clique).endRow(AT_MOST, 1, 'c', i++);
  }
}

export function addRequiredRows(builder: ModelBuilder, { required }: Instance): void {
  required.forEach((isRequired, e) => {
    if (isRequired) builder.term(e).endRow(EQUAL, 1, 'r', e);
  });
}

export function addLimitRows(builder: ModelBuilder, { limits }: Instance): void {
  limits.forEach(({ edges, atMost, node }, i) => {
    builder.sum(edges).endRow(AT_MOST, atMost, node === null ? 'l' : 'deg', node ?? i);
  });
}

export function addRuleRows(builder: ModelBuilder, { rules, n }: Instance): Completion[] {
  const completions: Completion[] = [];
  rules.forEach((rule, r) => {
    const { first, second, penalty } = rule;
    if (second === null && penalty === Infinity) {
      builder.sum(first).endRow(AT_MOST, 1, 'g', r);
    } else if (second === null) {
      completions.push(addSoftGroup(builder, rule, r, n - 1));
    } else if (penalty === Infinity) {
      completions.push(addSwitch(builder, first, second, r));
    } else {
      completions.push(addSoftSides(builder, rule, r, n - 1));
    }
  });
  return completions;
}

function countChosen(edges: readonly number[], values: Float64Array): number {
  return edges.reduce((count, e) => count + values[e], 0);
}

/**
 * The edge that joins j others of its group makes j more pairs. Those steps get dearer, so a
 * minimum takes them in order, and pays for exactly k(k − 1)/2 pairs among k edges.
 */
function addSoftGroup(builder: ModelBuilder, rule: Rule, r: number, treeSize: number): Completion {
  const steps: number[] = [];
  for (let j = 1; j < Math.min(rule.first.length, treeSize); j++) {
    steps.push(builder.addColumn(`p${r}_`, j, FRACTION, j * rule.penalty));
  }
  builder.sum(rule.first).sum(steps, -1).endRow(AT_MOST, 1, 'g', r);
  return (values) => {
    const chosen = countChosen(rule.first, values);
    steps.forEach((step, i) => (values[step] = i + 1 < chosen ? 1 : 0));
  };
}

/** A binary says which of the two sides may be used. */
function addSwitch(
  builder: ModelBuilder,
  first: readonly number[],
  second: readonly number[],
  r: number,
): Completion {
  const useFirst = builder.addColumn('s', r, BINARY);
  const prefix = `g${r}_`;
  for (const e of first) builder.term(e).term(useFirst, -1).endRow(AT_MOST, 0, prefix, e);
  for (const e of second) builder.term(e).term(useFirst).endRow(AT_MOST, 1, prefix, e);
  return (values) => {
    values[useFirst] = Math.min(1, countChosen(first, values));
  };
}

/**
 * k counts the chosen edges of the larger side, at most K. Each edge e of the smaller side pays
 * for p ≥ k − K(1 − y) pairs: k if it is chosen, and otherwise none.
 */
function addSoftSides(builder: ModelBuilder, rule: Rule, r: number, treeSize: number): Completion {
  const [smaller, larger] = [rule.first, rule.second!].sort((a, b) => a.length - b.length);
  const most = Math.max(1, Math.min(larger.length, treeSize));
  const count = builder.addColumn('k', r, AMOUNT);
  builder.sum(larger).term(count, -1).endRow(EQUAL, 0, 'g', r);
  const paid = smaller.map((e) => {
    const pairs = builder.addColumn(`p${r}_`, e, AMOUNT, rule.penalty);
    builder.term(count).term(e, most).term(pairs, -1).endRow(AT_MOST, most, `g${r}_`, e);
    return pairs;
  });
  return (values) => {
    values[count] = countChosen(larger, values);
    smaller.forEach((e, i) => (values[paid[i]] = values[e] * values[count]));
  };
}
