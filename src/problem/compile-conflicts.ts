import { checkLimit } from './compile-limits.js';
import { entryError, InputError, quote } from './input-error.js';
import type { Instance, Limit, Rule } from './instance.js';
import { checkSize } from './limits.js';
import { isName, type NameIndex, unknownName } from './names.js';
import type { Problem } from './types.js';

const CONFLICT_FORMS = 'a conflict must be a list of edges, or an object with "edges" or "between"';

/** Validates the conflicts, and turns them into pairs and rules. Exact repeats count once. */
export function compileConflicts(
  problem: Problem,
  edgeIndex: NameIndex,
): Pick<Instance, 'pairs' | 'rules' | 'limits'> {
  const conflicts = problem.conflicts ?? [];
  if (!Array.isArray(conflicts)) throw new InputError('must be a list', 'conflicts');
  checkSize('conflicts', conflicts.length, 'conflicts');
  const pairs = new Int32Array(2 * conflicts.length);
  let pairsEnd = 0;
  const rules: Rule[] = [];
  const limits: Limit[] = [];
  const seen = new Set<string>();
  const isNew = (key: string): boolean => seen.size !== seen.add(key).size;
  let edgesByTag: Map<string, number[]> | undefined;

  for (let i = 0; i < conflicts.length; i++) {
    const conflict = conflicts[i];
    if (typeof conflict !== 'object' || conflict === null) {
      throw entryError('conflicts', i, CONFLICT_FORMS);
    }
    const isList = Array.isArray(conflict);
    const penalty = isList ? Infinity : penaltyOf(conflict.penalty, i);
    const names: unknown = isList ? conflict : conflict.edges;
    if ((names === undefined) === (isList || conflict.between === undefined)) {
      throw entryError('conflicts', i, CONFLICT_FORMS);
    }
    const atMost = isList ? 1 : atMostOf(conflict, i);
    if (names === undefined) {
      edgesByTag ??= indexTags(problem);
      const tags = tagsOf(conflict.between, i, edgesByTag);
      if (!isNew(JSON.stringify([tags, penalty]))) continue;
      rules.push(...rulesBetween(edgesByTag.get(tags[0])!, edgesByTag.get(tags[1])!, penalty));
    } else if (!Array.isArray(names) || names.length < 2) {
      throw entryError('conflicts', i, 'a conflict needs a list of two or more edges');
    } else if (names.length === 2 && penalty === Infinity && atMost === 1) {
      const e = edgeOf(names[0], i, edgeIndex);
      const f = edgeOf(names[1], i, edgeIndex);
      if (e === f) throw selfConflict(e, i, edgeIndex);
      pairs[pairsEnd++] = e;
      pairs[pairsEnd++] = f;
    } else {
      const first = Array.from(names, (name) => edgeOf(name, i, edgeIndex)).sort((e, f) => e - f);
      const repeated = first.find((e, k) => e === first[k + 1]);
      if (repeated !== undefined) throw selfConflict(repeated, i, edgeIndex);
      if (atMost >= first.length || !isNew(`${first.join()}:${penalty}:${atMost}`)) continue;
      if (atMost === 1) rules.push({ first, second: null, penalty });
      else limits.push({ edges: first, atMost, node: null });
    }
  }
  return { pairs: pairs.subarray(0, pairsEnd), rules, limits };
}

function edgeOf(name: unknown, i: number, edgeIndex: NameIndex): number {
  if (!isName(name)) throw entryError('conflicts', i, `${quote(name)} is not an edge id`);
  const e = edgeIndex.find(name);
  if (e < 0) throw entryError('conflicts', i, unknownName('edge', name, edgeIndex.names));
  return e;
}

function selfConflict(e: number, i: number, edgeIndex: NameIndex): InputError {
  return entryError('conflicts', i, `edge ${quote(edgeIndex.names[e])} conflicts with itself`);
}

function penaltyOf(penalty: unknown, i: number): number {
  if (penalty === undefined) return Infinity;
  if (typeof penalty === 'number' && Number.isFinite(penalty) && penalty >= 0) return penalty;
  throw entryError(
    'conflicts',
    i,
    `a penalty must be a number of 0 or more, not ${quote(penalty)}`,
  );
}

function atMostOf({ atMost, penalty, between }: Record<string, unknown>, i: number): number {
  if (atMost === undefined) return 1;
  if (penalty !== undefined || between !== undefined) {
    throw entryError(
      'conflicts',
      i,
      '"atMost" goes with "edges", and not with "penalty" or "between"',
    );
  }
  return checkLimit(atMost, 'atMost', 'conflicts', i);
}

function indexTags(problem: Problem): Map<string, number[]> {
  const edgesByTag = new Map<string, number[]>();
  problem.edges.forEach((edge, e) => {
    for (const tag of edge.tags ?? []) {
      const edges = edgesByTag.get(String(tag));
      if (edges === undefined) edgesByTag.set(String(tag), [e]);
      else if (edges.at(-1) !== e) edges.push(e);
    }
  });
  return edgesByTag;
}

function tagsOf(between: unknown, i: number, edgesByTag: Map<string, number[]>): string[] {
  if (!Array.isArray(between) || between.length !== 2 || !between.every(isName)) {
    throw entryError('conflicts', i, '"between" needs exactly two tags');
  }
  const tags = between.map(String);
  const unknown = tags.find((tag) => !edgesByTag.has(tag));
  if (unknown === undefined) return tags.sort();
  throw entryError('conflicts', i, unknownName('tag', unknown, edgesByTag.keys()));
}

/** Edges that bear both tags get rules of their own, so that every pair is in exactly one rule. */
function rulesBetween(a: number[], b: number[], penalty: number): Rule[] {
  const inB = new Set(b);
  const both = a.filter((e) => inB.has(e));
  if (both.length === 0) return [{ first: a, second: b, penalty }];
  const inBoth = new Set(both);
  const onlyA = a.filter((e) => !inBoth.has(e));
  const onlyB = b.filter((e) => !inBoth.has(e));
  const rules: Rule[] = [
    { first: onlyA, second: onlyB, penalty },
    { first: both, second: onlyA.concat(onlyB), penalty },
    { first: both, second: null, penalty },
  ];
  return rules.filter(({ first, second }) =>
    second === null ? first.length > 1 : first.length > 0 && second.length > 0,
  );
}
