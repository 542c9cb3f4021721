import { edgesByEnds, keyOfEnds } from './edges-by-ends.js';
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
  const { n, m, from, to, cost, nodeIndex } = instance;
  let edgesBetween: ReturnType<typeof edgesByEnds> | undefined;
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
      edgesBetween ??= edgesByEnds(m, n, (e) => [from[e], to[e]]);
      const parallel = edgesBetween(nodeIndex.find(entry.from), nodeIndex.find(entry.to));
      if (parallel.length === 0) {
        violations.push(`no edge joins ${quote(entry.from)} and ${quote(entry.to)}`);
        return;
      }
      const cheapest = parallel.reduce((f, g) => (cost[g] < cost[f] ? g : f));
      const e = parallel.find((f) => cost[f] === entry.cost) ?? cheapest;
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
  const { n, from, to, nodeIndex } = instance;
  if (
    isName(entry.from) &&
    isName(entry.to) &&
    keyOfEnds(nodeIndex.find(entry.from), nodeIndex.find(entry.to), n) !==
      keyOfEnds(from[e], to[e], n)
  ) {
    violations.push(`edge ${describeEdge(instance, e)} is given as ${entry.from}–${entry.to}`);
  }
  if (typeof entry.cost === 'number' && !sameCost(entry.cost, instance.cost[e])) {
    violations.push(
      `edge ${describeEdge(instance, e)} costs ${instance.cost[e]}, not ${entry.cost}`,
    );
  }
}
