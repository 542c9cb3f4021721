import { range } from '../graph/lists.js';
import { Random } from '../graph/random.js';
import { InputError, OptionError, quote } from '../problem/input-error.js';
import { checkSize } from '../problem/limits.js';
import type { ProblemEdge } from '../problem/types.js';
import { checkOptions, SEED_OPTION, type NumberOption } from '../problem/options.js';
import { pairOfRank, pairsAmong, rankOfPair, sampleDistinct } from './sample.js';

/** The two families of the literature's benchmark. */
export const FAMILIES = {
  ccpr: { minCost: 10, maxCost: 30, planted: true },
  zkp: { minCost: 0, maxCost: 500, planted: false },
} as const;

export type Family = keyof typeof FAMILIES;

export interface GenerateOptions {
  nodes: number;
  edges: number;
  conflicts: number;
  seed?: number;
  /** Gives the defaults of the three options below. Default: `ccpr`. */
  family?: Family;
  /** Keeps one hidden spanning tree free of conflicts, so that the problem is feasible. */
  planted?: boolean;
  minCost?: number;
  maxCost?: number;
}

/** A `Problem` on nodes 0 to n − 1, whose conflicts are pairs of edge positions. */
export interface GeneratedProblem {
  nodes: number;
  edges: ProblemEdge[];
  conflicts: [number, number][];
}

/** Keeps the cost of any tree exact, and the range within that of `Random.below`. */
const LARGEST_COST = 1e9;

const wholeNumber = (help: string, least: number, most: number = Infinity): NumberOption => ({
  help,
  least,
  most,
  whole: true,
});

/** One table feeds the validation and the command line. */
export const GENERATE_NUMBERS = {
  nodes: wholeNumber('Number of nodes', 1),
  edges: wholeNumber('Number of edges', 0),
  conflicts: wholeNumber('Number of conflicting pairs', 0),
  seed: SEED_OPTION,
  minCost: wholeNumber('Least cost of an edge', -LARGEST_COST, LARGEST_COST),
  maxCost: wholeNumber('Greatest cost of an edge', -LARGEST_COST, LARGEST_COST),
} as const;

/** A connected simple graph with whole costs and distinct conflicts, fixed by the options. */
export function generateProblem(options: GenerateOptions): GeneratedProblem {
  const settings = resolveGenerateOptions(options);
  const { nodes: n, edges: m, minCost, maxCost } = settings;
  const random = new Random(settings.seed);
  const ranks = connectedGraph(random, n, m);

  // The tree's edges come first in `ranks`: a shuffle hides them.
  const position = range(m);
  random.shuffle(position);
  const rankAt = new Float64Array(m);
  position.forEach((e, i) => (rankAt[e] = ranks[i]));
  const edges = Array.from(rankAt, (rank) => {
    const [from, to] = pairOfRank(rank);
    return { from, to, cost: minCost + random.below(maxCost - minCost + 1) };
  });

  const spared = sparedPairs(settings);
  const chosen = sampleDistinct(random, pairsAmong(m) - spared, settings.conflicts);
  random.shuffle(chosen);
  const conflicts = Array.from(chosen, (rank): [number, number] => {
    const [i, j] = pairOfRank(spared + rank);
    return [Math.min(position[i], position[j]), Math.max(position[i], position[j])];
  });
  return { nodes: n, edges, conflicts };
}

/** Fills in the defaults. Throws an InputError if no problem has these counts. */
export function resolveGenerateOptions(options: GenerateOptions): Required<GenerateOptions> {
  checkOptions(options, GENERATE_NUMBERS, ['family', 'planted']);
  const { nodes, edges, conflicts, seed = 0, family = 'ccpr' } = options;
  if (!Object.hasOwn(FAMILIES, family)) {
    const known = Object.keys(FAMILIES).join(' or ');
    throw new InputError(`must be ${known}, not ${quote(family)}`, 'family');
  }
  const style = FAMILIES[family];
  const { planted = style.planted, minCost = style.minCost, maxCost = style.maxCost } = options;
  const settings = { nodes, edges, conflicts, seed, family, planted, minCost, maxCost };
  const missing = (['nodes', 'edges', 'conflicts'] as const).find(
    (name) => options[name] === undefined,
  );
  if (missing !== undefined) throw new OptionError('is needed', missing);
  if (minCost > maxCost) {
    throw new InputError(`the least cost, ${minCost}, is above the greatest, ${maxCost}`);
  }
  checkCounts(settings);
  return settings;
}

function checkCounts(settings: Required<GenerateOptions>): void {
  const { nodes, edges, conflicts, planted } = settings;
  for (const list of ['nodes', 'edges', 'conflicts'] as const) checkSize(list, settings[list]);
  if (edges < nodes - 1) {
    throw new InputError(`joining ${nodes} nodes takes at least ${nodes - 1} edges, not ${edges}`);
  }
  if (edges > pairsAmong(nodes)) {
    throw new InputError(`${nodes} nodes allow at most ${pairsAmong(nodes)} edges, not ${edges}`);
  }
  const most = pairsAmong(edges) - sparedPairs(settings);
  if (conflicts > most) {
    const graph = `${edges} edges${planted ? ` with a planted tree on ${nodes} nodes` : ''}`;
    throw new InputError(`${graph} allow at most ${most} conflicts, not ${conflicts}`);
  }
}

/** The pairs within the planted tree, which may not conflict. */
function sparedPairs({ nodes, planted }: Required<GenerateOptions>): number {
  return planted ? pairsAmong(nodes - 1) : 0;
}

/** The ranks of m pairs of nodes: a spanning tree, then a uniform sample of the other pairs. */
function connectedGraph(random: Random, n: number, m: number): Float64Array {
  const tree = uniformTree(random, n).sort();
  const ranks = new Float64Array(m);
  ranks.set(tree);
  let skipped = 0;
  sampleDistinct(random, pairsAmong(n) - tree.length, m - tree.length).forEach((rank, i) => {
    while (skipped < tree.length && tree[skipped] <= rank + skipped) skipped++;
    ranks[tree.length + i] = rank + skipped;
  });
  return ranks;
}

/** Aldous and Broder: the edges by which a random walk first reaches each node. */
function uniformTree(random: Random, n: number): Float64Array {
  const tree = new Float64Array(n - 1);
  const reached = new Uint8Array(n);
  let u = random.below(n);
  reached[u] = 1;
  for (let size = 0; size < n - 1;) {
    const v = random.below(n);
    if (!reached[v]) tree[size++] = rankOfPair(u, v);
    reached[v] = 1;
    u = v;
  }
  return tree;
}
