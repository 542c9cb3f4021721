import { invertLists, type Lists, packLists } from '../graph/lists.js';
import type { ConflictSets, Model } from './model.js';
import type { Rule } from '../problem/instance.js';

/** Each edge's rivals, sorted and without repeats, from a flat list of pairs. */
export function rivalsFromPairs(m: number, pairs: Int32Array): Lists {
  const start = new Int32Array(m + 1);
  for (let k = 0; k < pairs.length; k++) start[pairs[k] + 1]++;
  for (let e = 0; e < m; e++) start[e + 1] += start[e];
  const next = start.slice();
  const items = new Int32Array(pairs.length);
  for (let k = 0; k < pairs.length; k++) items[next[pairs[k]]++] = pairs[k ^ 1];
  if (isRising(pairs)) return { start, items };
  // The relation is symmetric, so inverting it only sorts the lists.
  return withoutRepeats(invertLists({ start, items }, m));
}

/** Pairs in this order, as crossings are, give sorted lists without repeats as they stand. */
function isRising(pairs: Int32Array): boolean {
  for (let k = 0; k < pairs.length; k += 2) {
    if (pairs[k] >= pairs[k + 1]) return false;
    if (k > 0 && (pairs[k] - pairs[k - 2] || pairs[k + 1] - pairs[k - 1]) <= 0) return false;
  }
  return true;
}

function withoutRepeats({ start, items }: Lists): Lists {
  let end = 0;
  let k = 0;
  for (let e = 1; e < start.length; e++) {
    for (let last = -1; k < start[e]; k++) {
      if (items[k] !== last) last = items[end++] = items[k];
    }
    start[e] = end;
  }
  return { start, items: end === items.length ? items : items.slice(0, end) };
}

export function setsFromRules(m: number, rules: readonly Rule[]): ConflictSets {
  const lists: (readonly number[])[] = [];
  const opposite: number[] = [];
  const penalty: number[] = [];
  for (const rule of rules) {
    const s = lists.length;
    if (rule.second === null) {
      lists.push(rule.first);
      opposite.push(s);
      penalty.push(rule.penalty);
    } else {
      lists.push(rule.first, rule.second);
      opposite.push(s + 1, s);
      penalty.push(rule.penalty, rule.penalty);
    }
  }
  const members = packLists(lists);
  return {
    count: lists.length,
    members,
    ofEdge: invertLists(members, m),
    opposite: Int32Array.from(opposite),
    penalty: Float64Array.from(penalty),
  };
}

/** Whether two edges are a hard pair. Conflict sets are not looked at. */
export function areRivals({ rivals: { start, items } }: Model, e: number, f: number): boolean {
  let low = start[e];
  let high = start[e + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < f) low = middle + 1;
    else high = middle;
  }
  return low < start[e + 1] && items[low] === f;
}
