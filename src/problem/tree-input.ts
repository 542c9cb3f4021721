import { InputError, quote } from './input-error.js';
import { describeEdge, type Instance } from './instance.js';
import { isName, unknownName } from './names.js';
import type { TreeEdge, TreeEntry, TreeInput } from './types.js';

/** Costs that went through a spreadsheet keep about 15 digits. */
const COST_TOLERANCE = 1e-13;

export function sameCost(stated: number, actual: number, magnitude: number = actual): boolean {
  if (Number.isInteger(stated) && Number.isInteger(actual)) return stated === actual;
  return Math.abs(stated - actual) <= COST_TOLERANCE * Math.abs(magnitude);
}

/** The entries of a tree or result; null if it is a result without a tree. */
export function entriesOf(input: TreeInput): readonly TreeEntry[] | null {
  if (Array.isArray(input)) return input;
  const tree = typeof input === 'object' && input !== null && 'tree' in input && input.tree;
  if (tree === null || Array.isArray(tree)) return tree;
  throw new InputError('expected a result with a list "tree", or a list of edges');
}

/** Finds the edges that the entries name. What does not fit the problem goes to `violations`. */
export function resolveTree(
  instance: Instance,
  entries: readonly TreeEntry[],
  violations: string[],
): number[] {
  let edgesByEnds: Map<number, number[]> | undefined;
  const tree: number[] = [];
  entries.forEach((given, i) => {
    const entry: Partial<TreeEdge> = isName(given) ? { edge: given } : given;
    if (isName(entry?.edge)) {
      const e = instance.edgeIndex.find(entry.edge);
      if (e < 0) {
        // Looking for the nearest name reads every id: do it for the first fault only.
        const known = violations.length === 0 ? instance.edgeIndex.names : [];
        violations.push(unknownName('edge', entry.edge, known));
        return;
      }
      checkEntry(instance, entry, e, violations);
      tree.push(e);
    } else if (isName(entry?.from) && isName(entry.to)) {
      edgesByEnds ??= indexEnds(instance);
      const parallel = edgesByEnds.get(keyOfEntry(instance, entry));
      if (parallel === undefined) {
        violations.push(`no edge joins ${quote(entry.from)} and ${quote(entry.to)}`);
        return;
      }
      const e = parallel.find((f) => instance.cost[f] === entry.cost) ?? parallel[0];
      checkEntry(instance, entry, e, violations);
      tree.push(e);
    } else {
      throw new InputError('a tree edge needs "edge", or "from" and "to"', `tree[${i}]`);
    }
  });
  return tree;
}

function checkEntry(
  instance: Instance,
  entry: Partial<TreeEdge>,
  e: number,
  violations: string[],
): void {
  const statesEnds = isName(entry.from) && isName(entry.to);
  const key = keyOfEnds(instance, instance.from[e], instance.to[e]);
  if (statesEnds && keyOfEntry(instance, entry) !== key) {
    violations.push(`edge ${describeEdge(instance, e)} is given as ${entry.from}–${entry.to}`);
  }
  if (typeof entry.cost === 'number' && !sameCost(entry.cost, instance.cost[e])) {
    violations.push(
      `edge ${describeEdge(instance, e)} costs ${instance.cost[e]}, not ${entry.cost}`,
    );
  }
}

/** Negative if either node is −1. */
function keyOfEnds({ n }: Instance, u: number, v: number): number {
  return Math.min(u, v) * n + Math.max(u, v);
}

function keyOfEntry(instance: Instance, entry: Partial<TreeEdge>): number {
  const { nodeIndex } = instance;
  return keyOfEnds(instance, nodeIndex.find(entry.from!), nodeIndex.find(entry.to!));
}

/** The edges between each two nodes, cheapest first. */
function indexEnds(instance: Instance): Map<number, number[]> {
  const { m, from, to, cost } = instance;
  const edgesByEnds = new Map<number, number[]>();
  for (let e = 0; e < m; e++) {
    const key = keyOfEnds(instance, from[e], to[e]);
    const parallel = edgesByEnds.get(key);
    if (parallel === undefined) edgesByEnds.set(key, [e]);
    else parallel.push(e);
  }
  for (const parallel of edgesByEnds.values()) parallel.sort((e, f) => cost[e] - cost[f]);
  return edgesByEnds;
}
