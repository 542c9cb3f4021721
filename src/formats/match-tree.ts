// Undoes what other programs do to a saved tree, where the problem shows what was meant.

import { compile } from '../problem/compile.js';
import { edgesByEnds } from '../problem/edges-by-ends.js';
import { quote } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { isName, type NameIndex } from '../problem/names.js';
import type { Name, Problem, TreeEdge } from '../problem/types.js';

export interface SavedEdge extends Partial<TreeEdge> {
  /** The cost as it is written, if it may have been rounded. */
  typedCost?: string;
  /** It comes from a table, where a name may have been taken for a number. */
  isFromTable?: boolean;
}

/** A cost that agrees to fewer digits than this is worth a warning. */
const MIN_QUIET_DIGITS = 6;

/**
 * The entries with the problem's own names and costs. A spreadsheet turns `01` into `1` and saves
 * fewer digits, and the generated link `A to B` is also `B to A`. Any other fault is left for `verify`.
 */
export function matchTree(
  entries: readonly SavedEdge[],
  problem: Problem,
  note: (text: string) => void,
): Partial<TreeEdge>[] {
  const instance = compile({ nodes: problem.nodes, edges: problem.edges });
  const { n, m, from, to, nodeIndex, edgeIndex } = instance;
  const noted = new Set<string>();
  const noteOnce = (kind: string, text: string): void => {
    if (noted.size < noted.add(kind).size) note(`${text}, and likewise any others`);
  };
  const [matchNode, matchEdge] = [nodeIndex, edgeIndex].map((index) => {
    const restore = numberRestorer(index);
    return (name?: Name, isFromTable?: boolean): Name | undefined => {
      // Earlier releases saved a name above 2^53 with its last digits lost.
      const mayBeChanged = isFromTable || Math.abs(Number(name)) > Number.MAX_SAFE_INTEGER;
      const meant =
        mayBeChanged && isName(name) && index.find(name) < 0 ? restore(name) : undefined;
      if (meant !== undefined) noteOnce('name', `${quote(name)} is read as ${quote(meant)}`);
      return meant ?? name;
    };
  });
  let edgesBetween: ReturnType<typeof edgesByEnds> | undefined;
  const edgesOf = (entry: Partial<TreeEdge>): readonly number[] => {
    if (isName(entry.edge)) return [edgeIndex.find(entry.edge)].filter((e) => e >= 0);
    if (!isName(entry.from) || !isName(entry.to)) return [];
    edgesBetween ??= edgesByEnds(m, n, (e) => [from[e], to[e]]);
    return edgesBetween(nodeIndex.find(entry.from), nodeIndex.find(entry.to));
  };

  return entries.map(({ typedCost, isFromTable, ...saved }) => {
    const edge = unreverse(matchEdge(saved.edge, isFromTable), instance);
    const [start, end] = [saved.from, saved.to].map((name) => matchNode(name, isFromTable));
    const entry = { ...saved, edge, from: start, to: end };
    const stated = entry.cost;
    if (typedCost === undefined || typeof stated !== 'number') return entry;
    const error = (cost: number): number => Math.abs(cost - stated);
    const [cost] = edgesOf(entry)
      .map((e) => instance.cost[e])
      .sort((a, b) => error(a) - error(b));
    if (!(error(cost) <= 0.5 * lastPlace(typedCost, stated) + Number.EPSILON * Math.abs(cost)))
      return entry;
    if (error(cost) > Math.abs(cost) * 10 ** -MIN_QUIET_DIGITS) {
      noteOnce('cost', `the cost ${stated} is read as ${cost} rounded`);
    }
    return { ...entry, cost };
  });
}

/** Finds the one name that is the same number as another. */
function numberRestorer({ names }: NameIndex): (name: Name) => Name | undefined {
  let byNumber: Map<number, Name | undefined> | undefined;
  return (name) => {
    if (byNumber === undefined) {
      byNumber = new Map();
      for (const known of names.filter((text) => /^[+-]?\d[\d.e+-]*$/i.test(`${text}`))) {
        byNumber.set(Number(known), byNumber.has(Number(known)) ? undefined : known);
      }
    }
    return Number.isNaN(Number(name)) ? undefined : byNumber.get(Number(name));
  };
}

function unreverse(
  name: Name | undefined,
  { edgeIndex, nodeIndex, from, to }: Instance,
): Name | undefined {
  if (typeof name !== 'string' || edgeIndex.find(name) >= 0) return name;
  for (const { index } of name.matchAll(/ to /g)) {
    const [first, second] = [name.slice(0, index), name.slice(index + ' to '.length)];
    const e = edgeIndex.find(`${second} to ${first}`);
    if (e >= 0 && from[e] === nodeIndex.find(second) && to[e] === nodeIndex.find(first))
      return edgeIndex.names[e];
  }
  return name;
}

/** The value of a 1 in the last digit that is written: 0.01 for `1,234.50`, 100 for `1.2E+03`. */
function lastPlace(typed: string, value: number): number {
  const digits = typed.replace(/e[+-]?\d+/i, '').replace(/\D/g, '');
  if (Number(digits) > 0) return Math.abs(value) / Number(digits);
  return 10 ** -Math.max(0, digits.length - 1);
}
