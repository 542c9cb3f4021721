// Warnings about a problem that is valid, but may not be the one that was meant.

import { keyOfEnds } from '../problem/edges-by-ends.js';
import { type Entry, quote } from '../problem/input-error.js';
import { describeEdge, hasSoftConflicts, type Instance } from '../problem/instance.js';
import { lookalikeKey } from '../problem/names.js';
import type { Conflict, Name } from '../problem/types.js';
import type { Context } from './context.js';
import { type Draft, placeIn } from './draft.js';

/** Of each kind; more would bury the other warnings. */
const MAX_NAME_WARNINGS = 3;

/** A long number cut short, a date, or the mark of a missing value. */
const MANGLED_NAME =
  /^(\d([.,]\d+)?e\+\d\d|\d{4}-\d\d-\d\d|\d\d?-(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)|#(n\/a|[a-z/0]+[!?])|nan|null)$/i;

type Note = (entry: Entry, text: string) => void;

export function noteDoubts(draft: Draft, instance: Instance, context: Context): void {
  const note: Note = (entry, text) => context.warn(placeIn(draft, entry), text);
  const { nodes, edges } = draft.problem;
  const { nodeIndex, from, to } = instance;
  const entryOfNode = (v: number): Entry =>
    Array.isArray(nodes)
      ? { list: 'nodes', index: v }
      : { list: 'edges', index: from.findIndex((u, e) => u === v || to[e] === v) };
  noteNames(nodeIndex.names, 'sites', (v, text) => note(entryOfNode(v), text));

  const firstWithTag = new Map<string, number>();
  edges.forEach(({ tags }, e) => {
    tags?.forEach((tag) => firstWithTag.has(`${tag}`) || firstWithTag.set(`${tag}`, e));
  });
  const tags = [...firstWithTag.keys()];
  noteNames(tags, 'tags', (i, text) => {
    note({ list: 'edges', index: firstWithTag.get(tags[i])! }, text);
  });

  noteTwins(draft, instance, note);
  if (hasSoftConflicts(instance)) noteRepeatedPenalties(draft, instance, note);
}

/** `North` and `north` stay two names, as do `2` and `2.0`, but that is seldom meant. */
function noteNames(
  names: readonly Name[],
  kind: string,
  note: (position: number, text: string) => void,
): void {
  if (names.every((name) => typeof name === 'number')) return;
  const mangled = names.findIndex((name) => MANGLED_NAME.test(`${name}`));
  if (mangled >= 0) {
    const cause = `${quote(names[mangled])} looks like a name that was lost or changed in saving`;
    note(mangled, `${cause}; it is read as it stands, so several ${kind} may have become one`);
  }
  const firstSpelling = new Map<string, Name>();
  let left = MAX_NAME_WARNINGS;
  for (let i = 0; i < names.length && left > 0; i++) {
    const key = lookalikeKey(names[i]);
    const other = firstSpelling.get(key);
    if (other === undefined) firstSpelling.set(key, names[i]);
    else {
      const rest = --left === 0 ? '; others may follow' : '';
      const pair = `${quote(other)} and ${quote(names[i])}`;
      note(i, `${pair} look alike, but are read as different ${kind}${rest}`);
    }
  }
}

/** A link that is listed both ways, or twice, is two links: a conflict on one misses the other. */
function noteTwins(draft: Draft, instance: Instance, note: Note): void {
  const { n, m, from, to, cost } = instance;
  const keys = new Float64Array(m).map((_, e) => keyOfEnds(from[e], to[e], n));
  const sorted = keys.slice().sort();
  const shared = new Set(sorted.filter((key, i) => key === sorted[i - 1]));
  if (shared.size === 0) return;

  const inConflict = edgesInConflict(instance);
  const tagsOf = (e: number): string => String(draft.problem.edges[e].tags ?? '');
  // In JSON and .gcc, the formats without a choice of cost, parallel edges are a matter of course.
  const isFromTable = draft.costSource !== undefined;
  const previous = new Map<number, number>();
  let example: [number, number] | undefined;
  let count = 0;
  for (let f = 0; f < m; f++) {
    if (!shared.has(keys[f]) || from[f] === to[f]) continue;
    const e = previous.get(keys[f]);
    previous.set(keys[f], f);
    if (e === undefined) continue;
    const isDodged = inConflict[e] !== inConflict[f];
    const isReversed = from[e] !== from[f];
    const isCopy = cost[e] === cost[f] && (isReversed || tagsOf(e) === tagsOf(f));
    if (!(isReversed && isFromTable) && !(isCopy && isDodged)) continue;
    const isBetter = example && isDodged && inConflict[example[0]] === inConflict[example[1]];
    if (example === undefined || isBetter) example = [e, f];
    count++;
  }
  if (example === undefined) return;
  const [e, f] = example;
  const twins = `${describeEdge(instance, e)} and ${describeEdge(instance, f)}`;
  const others = count > 1 ? ` (and ${count - 1} more such)` : '';
  note(
    { list: 'edges', index: f },
    `${twins} look like one link listed ${from[e] === from[f] ? 'twice' : 'both ways'}${others}; ` +
      'they are read as two, so the tree may use either, and a conflict on one does not bind the other',
  );
}

function edgesInConflict({ m, pairs, rules, limits }: Instance): Uint8Array {
  const inConflict = new Uint8Array(m);
  const groups = limits.filter(({ node }) => node === null).map(({ edges }) => edges);
  for (const edges of [pairs, ...groups, ...rules.flatMap((r) => [r.first, r.second ?? []])]) {
    for (let i = 0; i < edges.length; i++) inConflict[edges[i]] = 1;
  }
  return inConflict;
}

/** One warning for each thing that can happen to a conflict that is given again with a penalty. */
function noteRepeatedPenalties(draft: Draft, { m, edgeIndex }: Instance, note: Note): void {
  const conflicts = draft.problem.conflicts!;
  const keyOf = (conflict: Conflict): string | number => {
    if ('between' in conflict && conflict.between) {
      return JSON.stringify(conflict.between.map(String).sort());
    }
    const names = 'edges' in conflict ? conflict.edges : (conflict as Name[]);
    const edges = names.map((name) => edgeIndex.find(name));
    return edges.length === 2 ? keyOfEnds(edges[0], edges[1], m) : edges.sort().join();
  };
  const penaltyOf = (i: number): number | undefined =>
    (conflicts[i] as { penalty?: number }).penalty;
  const previous = new Map<string | number, number>();
  const noted = new Set<string>();
  conflicts.forEach((conflict, i) => {
    if ('atMost' in conflict && (conflict.atMost ?? 1) !== 1) return;
    const key = keyOf(conflict);
    const j = previous.get(key);
    previous.set(key, i);
    if (j === undefined) return;
    const [first, second] = [penaltyOf(j), penaltyOf(i)];
    if (first === undefined && second === undefined) return;
    let outcome = first === second ? 'an exact repeat is paid once' : 'different penalties add up';
    if (first === undefined || second === undefined) outcome = 'without a penalty it is forbidden';
    if (noted.size === noted.add(outcome).size) return;
    const earlier = placeIn(draft, { list: 'conflicts', index: j });
    const prices = `${first ?? 'no penalty'} there and ${second ?? 'no penalty'} here`;
    note(
      { list: 'conflicts', index: i },
      `this conflict is also at ${earlier}, with ${prices}; ${outcome}`,
    );
  });
}
