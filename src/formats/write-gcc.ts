import { distinctPairs } from '../graph/pairs.js';
import { compile } from '../problem/compile.js';
import { InputError } from '../problem/input-error.js';
import {
  describeEdge,
  describeLimit,
  hasSoftConflicts,
  type Instance,
  pairCount,
} from '../problem/instance.js';
import type { Problem } from '../problem/types.js';
import type { Warn } from './source.js';

/** The format has only pairs. Beyond this many, groups and tags are better kept as they are. */
const MAX_PAIRS_FROM_RULES = 1_000_000;

export interface GccOptions {
  /** One word. */
  name?: string;
  comment?: string;
  onWarning?: Warn;
}

/**
 * The lines of a problem in the .gcc format. If the format cannot hold the problem, this throws an
 * InputError before there is a first line.
 */
export function gccLines(problem: Problem, options: GccOptions = {}): Iterable<string> {
  const { name = 'problem', comment, onWarning } = options;
  const instance = compile(problem);
  const { n, m, from, to, cost } = instance;
  const pairs = allPairs(instance);
  checkEndsAreUnique(instance, pairs);
  if (!labelLines(problem, instance).next().done) {
    onWarning?.('.gcc numbers the nodes and edges; their names and details are kept as comments');
  }
  function* lines(): Generator<string> {
    if (comment !== undefined) yield `# ${comment}`;
    yield* labelLines(problem, instance);
    yield* [name, n, m, pairs.length / 2].map(String);
    for (let e = 0; e < m; e++) yield `${from[e]} ${to[e]} ${cost[e]}`;
    for (let i = 0; i < pairs.length; i += 2) {
      const [e, f] = [pairs[i], pairs[i + 1]];
      yield `${from[e]} ${to[e]} ${from[f]} ${to[f]}`;
    }
  }
  return lines();
}

function cannotHold(what: string): InputError {
  return new InputError(`the .gcc format cannot hold ${what}; use \`format: json\``);
}

function allPairs(instance: Instance): Int32Array {
  const { m, pairs, rules, required } = instance;
  if (hasSoftConflicts(instance)) throw cannotHold('soft conflicts');
  if (instance.limits.length > 0) {
    throw cannotHold(`limits, such as that of ${describeLimit(instance, instance.limits[0])}`);
  }
  if (required.includes(1)) {
    throw cannotHold(`required edges, such as ${describeEdge(instance, required.indexOf(1))}`);
  }
  let added = 0;
  for (const rule of rules) added += pairCount(rule, rule.first.length, rule.second?.length ?? 0);
  if (added > MAX_PAIRS_FROM_RULES) {
    throw cannotHold(`groups and tags that stand for ${added.toLocaleString('en-US')} pairs`);
  }
  const all = new Int32Array(pairs.length + 2 * added);
  all.set(pairs);
  let end = pairs.length;
  for (const { first, second } of rules) {
    first.forEach((e, i) => {
      for (const f of second ?? first.slice(0, i)) {
        all[end++] = e;
        all[end++] = f;
      }
    });
  }
  return distinctPairs(all, m);
}

/** A conflict names its edges by their ends. */
function checkEndsAreUnique(instance: Instance, pairs: Int32Array): void {
  const { n, m, from, to } = instance;
  const inConflict = new Uint8Array(m);
  for (const e of pairs) inConflict[e] = 1;
  const firstBetween = new Map<number, number>();
  for (let e = 0; e < m; e++) {
    const key = Math.min(from[e], to[e]) * n + Math.max(from[e], to[e]);
    const twin = firstBetween.get(key);
    if (twin === undefined) firstBetween.set(key, e);
    else if (inConflict[e] || inConflict[twin]) {
      const edges = [twin, e].map((f) => describeEdge(instance, f)).join(' and ');
      throw cannotHold(`a conflict on one of the parallel edges ${edges}`);
    }
  }
}

/** Comments with what the numbers do not say: names, coordinates, ids and tags. */
function* labelLines(problem: Problem, instance: Instance): Generator<string> {
  const nodes = Array.isArray(problem.nodes) ? problem.nodes : instance.nodeIndex.names;
  for (const [v, node] of nodes.entries()) {
    const isItsNumber = typeof node !== 'object' && String(node) === String(v);
    if (!isItsNumber) yield `# node ${v}: ${asciiJson(node)}`;
  }
  for (const [e, { id = e, tags }] of problem.edges.entries()) {
    if (String(id) !== String(e) || tags?.length) yield `# edge ${e}: ${asciiJson({ id, tags })}`;
  }
}

/** Stays one line for every reader, whatever it takes for the end of a line. */
function asciiJson(value: unknown): string {
  const escape = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escape);
}
