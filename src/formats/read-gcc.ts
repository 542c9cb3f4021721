// The literature's two formats. Both have n, m and p, then m lines `u v cost`, then conflicts
// `a b c d`. A .gcc file starts with a name; a .cms file has none, and lists each conflict twice.

import { distinctPairs } from '../graph/pairs.js';
import { edgesByEnds } from '../problem/edges-by-ends.js';
import { InputError, quote } from '../problem/input-error.js';
import { checkSize, type SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import type { Draft } from './draft.js';
import { NumberLines } from './number-lines.js';
import { placeAt, type Source } from './source.js';

/** A name and three counts. */
const LONGEST_HEADER = 4;

interface Header {
  n: number;
  m: number;
  p: number;
  isNamed: boolean;
}

interface Edge {
  from: number;
  to: number;
  cost: number;
}

/** The conflicts as the file has them: their edges, flat, and their lines. */
interface Listed {
  pairs: Int32Array;
  lines: Int32Array;
}

/** Whether the text starts with counts, a line each. One may be damaged or cut off. */
export function looksLikeGcc(source: Source): boolean {
  const isCount = loneNumbersAtStart(source);
  const counts = isCount.filter(Boolean).length;
  return counts >= 2 || (isCount.length <= 2 && isCount.at(-1) === true);
}

export function readGcc(source: Source): Draft {
  const lines = new NumberLines(source);
  const header = readHeader(lines, source);
  const { edges, edgeLines } = readEdges(lines, header);
  const { name } = source;
  const placeOfEdge = (e: number): string => placeAt(name, edgeLines[e]);
  const nodes = nodesOf(header.n, edges, placeOfEdge);
  // The header alone must not decide how much is allocated.
  const room = 1 + Math.min(2 * header.p, Math.ceil(source.text.length / '0 1 0 2\n'.length));
  const listed = { pairs: new Int32Array(2 * room), lines: new Int32Array(room) };
  const conflicts = readConflicts(lines, header, edges, listed);
  let lineOf: ((pair: number[]) => number) | undefined;
  const placeOfConflict = (i: number): string =>
    placeAt(name, (lineOf ??= lineFinder(listed, header.m))(conflicts[i]));
  const places = { edges: placeOfEdge, conflicts: placeOfConflict };
  return { name, problem: { nodes, edges, conflicts }, places };
}

/** Finds the first line with a pair: the conflicts of a .cms file are not kept in their order. */
function lineFinder({ pairs, lines }: Listed, m: number): (pair: number[]) => number {
  // For each edge, a chain of its places in `pairs`.
  const [first, next] = [new Int32Array(m), new Int32Array(pairs.length)];
  for (let k = pairs.length - 1; k >= 0; k--) {
    next[k] = first[pairs[k]];
    first[pairs[k]] = k;
  }
  return ([e, f]) => {
    let k = first[e];
    while (pairs[k ^ 1] !== f) k = next[k];
    return lines[k >> 1];
  };
}

function loneNumbersAtStart(source: Source): boolean[] {
  const lines = new NumberLines(source);
  const isLone: boolean[] = [];
  while (isLone.length < LONGEST_HEADER && lines.next()) isLone.push(lines.isLoneNumber());
  return isLone;
}

function readHeader(lines: NumberLines, source: Source): Header {
  const isCount = loneNumbersAtStart(source);
  const isNamed = !isCount[0] || (isCount.length === LONGEST_HEADER && isCount.every(Boolean));
  if (isNamed) lines.next();
  const n = readCount(lines, 'nodes');
  if (n === 0) throw lines.error('the problem has no nodes');
  return { n, m: readCount(lines, 'edges'), p: readCount(lines, 'conflicts'), isNamed };
}

function readCount(lines: NumberLines, list: keyof typeof SIZE_LIMITS): number {
  if (!lines.next()) throw lines.error(`the file ends before the number of ${list}`);
  if (lines.count > 1) throw lines.error(`expected the number of ${list}, alone on its line`);
  const count = lines.values[0];
  if (!Number.isInteger(count) || count < 0) {
    const typed = quote(lines.field(0));
    throw lines.error(`the number of ${list} must be a whole number of 0 or more, not ${typed}`);
  }
  checkSize(list, count, lines.place());
  return count;
}

function readEdges(lines: NumberLines, { n, m }: Header): { edges: Edge[]; edgeLines: number[] } {
  const edges: Edge[] = [];
  const edgeLines: number[] = [];
  while (edges.length < m) {
    if (!lines.next()) {
      throw lines.error(`the file ends after ${edges.length} of the header's ${m} edges`);
    }
    if (lines.count === 2) throw lines.error('the cost is missing: an edge is "u v cost"');
    if (lines.count !== 3) {
      const expected = `edge ${edges.length + 1} of the header's ${m}, as "u v cost"`;
      throw lines.error(`expected ${expected}, but the line has ${fields(lines.count)}`);
    }
    const cost = lines.values[2];
    if (!Number.isFinite(cost)) {
      const hint = lines.field(2).includes(',') ? '; write it with a point and no commas' : '';
      throw lines.error(`the cost must be a finite number, not ${quote(lines.field(2))}${hint}`);
    }
    edges.push({ from: nodeAt(lines, 0, n), to: nodeAt(lines, 1, n), cost });
    edgeLines.push(lines.line);
  }
  return { edges, edgeLines };
}

function fields(count: number): string {
  return count === 1 ? '1 field' : `${count} fields`;
}

function nodeAt(lines: NumberLines, k: number, n: number): number {
  const v = lines.values[k];
  // `| 0` keeps the number a small integer, which takes no memory of its own.
  if (Number.isInteger(v) && v >= 0 && v <= n) return v | 0;
  throw lines.error(`${quote(lines.field(k))} is not one of the header's ${n} nodes`);
}

/** Nodes count from 1 if node n is used, and keep those numbers as their names. */
function nodesOf(n: number, edges: Edge[], placeOfEdge: (e: number) => string): Problem['nodes'] {
  const firstAt = (v: number): number => edges.findIndex(({ from, to }) => from === v || to === v);
  const edgeAtN = firstAt(n);
  if (edgeAtN < 0) return n;
  if (firstAt(0) < 0) return Array.from({ length: n }, (_, v) => v + 1);
  const cause = `node ${n} is out of range: the header's ${n} nodes count from 0 to ${n - 1}`;
  throw new InputError(cause, placeOfEdge(edgeAtN));
}

function readConflicts(
  lines: NumberLines,
  header: Header,
  edges: Edge[],
  { pairs, lines: pairLines }: Listed,
): number[][] {
  const { n, m, p, isNamed } = header;
  const edgesBetween = edgesByEnds(m, n + 1, (e) => [edges[e].from, edges[e].to]);
  const edgeAt = (k: number): number => {
    const u = nodeAt(lines, k, n);
    const v = nodeAt(lines, k + 1, n);
    const found = edgesBetween(u, v);
    if (found.length === 1) return found[0];
    if (found.length === 0) throw lines.error(`the conflict names an unknown edge {${u}, ${v}}`);
    throw lines.error(`several edges join ${u} and ${v}; to say which is meant, use JSON or CSV`);
  };

  let count = 0;
  while (count <= 2 * p && lines.next()) {
    if (lines.count === 3 && count === 0) {
      throw lines.error(`there are more edges than the header's ${m}, or a conflict is cut short`);
    }
    if (lines.count !== 4) {
      throw lines.error(`a conflict is "a b c d", but the line has ${fields(lines.count)}`);
    }
    const e = edgeAt(0);
    const f = edgeAt(2);
    if (e === f) throw lines.error(`edge {${edges[e].from}, ${edges[e].to}} conflicts with itself`);
    pairs[2 * count] = e;
    pairs[2 * count + 1] = f;
    pairLines[count++] = lines.line;
  }

  const listed = pairs.subarray(0, 2 * count);
  if (count === p && isNamed) return asPairs(listed);
  const distinct = asPairs(distinctPairs(listed, m));
  // Half a .cms file has p lines too, but fewer than p different conflicts.
  const isComplete = count === 2 * p ? distinct.length <= p : count === p && distinct.length === p;
  if (isComplete) return distinct;
  if (count >= 2 * p || (isNamed && count > p)) {
    throw new InputError(
      `there are more conflicts than the header's ${p}`,
      lines.place(pairLines[p]),
    );
  }
  const expected = isNamed ? `the header's ${p}` : `${2 * p} (the header's ${p}, listed twice)`;
  throw lines.error(`the file ends after ${count} conflict lines of ${expected}`);
}

function asPairs(flat: ArrayLike<number>): number[][] {
  const pairs = new Array<number[]>(flat.length / 2);
  for (let i = 0; i < pairs.length; i++) pairs[i] = [flat[2 * i], flat[2 * i + 1]];
  return pairs;
}
