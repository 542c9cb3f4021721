// What each technique gains: one thread with and without it, over fixed samples. Each seed also
// relabels the problem. The budget is counted work, presolve included, so the table is the same on
// any machine.
//
//   npm run bench:techniques -- DIR [TECHNIQUE...]

import type { Technique } from '../src/core/techniques.js';
import { readProblem } from '../src/files/read.js';
import { generateProblem } from '../src/generate/generate.js';
import { Random } from '../src/graph/random.js';
import { compile } from '../src/problem/compile.js';
import type { Problem } from '../src/problem/types.js';
import { Run } from '../src/solver/run.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import { relabel } from '../src/tools/compare/relabel.js';
import { type Shape, shapeProblem } from './shape-problems.js';

const SEEDS = [1, 2, 3];

interface Sample {
  name: string;
  /** A pattern for the benchmark's files, or the problems of a seed. */
  problems: RegExp | ((seed: number) => Problem[]);
  /** In millions of ticks. */
  budget: number;
  techniques: Technique[];
  /** A run is done at its first tree, and not only with a proof. */
  endsAtTree?: boolean;
}

function shapes(...cases: [Shape, number][]): (seed: number) => Problem[] {
  return (seed) => cases.map(([shape, size]) => shapeProblem(shape, size, seed));
}

function withMaxDegree(maxDegree: number, n: number, seed: number): Problem {
  const { edges } = shapeProblem('terrain', n, seed);
  return { nodes: Array.from({ length: n }, (_, id) => ({ id, maxDegree })), edges };
}

/** A complete graph, with costs and prices in the ranges of Cordone and Passeri's instances. */
function withAllPairsPriced(n: number, seed: number): Problem {
  const random = new Random(seed);
  const upToTen = (): number => 1 + random.below(10);
  const edges = shapeProblem('junctions', n).edges.map(({ from, to }) => ({
    from,
    to,
    cost: upToTen(),
  }));
  const conflicts = edges.flatMap((_, e) =>
    edges.slice(0, e).map((_, f) => ({ edges: [f, e], penalty: upToTen() + upToTen() })),
  );
  return { nodes: n, edges, conflicts };
}

/** Of a CCPR class, a sample has the lowest seed. */
const SAMPLES: Sample[] = [
  {
    name: 'CCPR, 50 nodes',
    problems: /^CMST_50_.*_(271|301|331|361|391|421|451|481|511)$/,
    budget: 400,
    techniques: ['probing', 'cliques', 'oddCycles', 'fixing', 'repair', 'annealing'],
  },
  {
    name: 'ZKP type 1, up to 100 nodes, with a tree',
    problems: /^z(50-200-(199|398|597|995)|100-300-(448|897)|100-500-(1247|2495|3741))$/,
    budget: 400,
    techniques: ['probing', 'cliques', 'oddCycles', 'fixing', 'repair', 'annealing'],
  },
  {
    name: 'ZKP type 2, 100 nodes',
    problems: /^z100-\d+-type2/,
    budget: 400,
    techniques: ['probing', 'cliques'],
  },
  {
    name: 'Open, with a tree',
    problems: /^(z200-600-1797|z200-800-3196|CMST_100_.*_(841|931|1021))$/,
    budget: 3000,
    techniques: ['neighbourhoods', 'quadratic'],
  },
  {
    name: 'CCPR, no published tree: a first tree',
    problems: /^CMST_.*_(601|691|781|871|961)$/,
    budget: 1000,
    techniques: ['firstTree', 'beliefPropagation'],
    endsAtTree: true,
  },
  {
    name: 'ZKP, infeasible',
    problems:
      /^z(100-300-1344|100-500-12474|200-600-(3594|5391)|200-800-15980|300-800-3196|300-1000-(9990|14985))$/,
    budget: 1000,
    techniques: ['probing', 'clauseLearning'],
  },
  {
    name: 'Generated, 4,000 nodes',
    problems: (seed) =>
      [20_000, 100_000].map((conflicts) =>
        generateProblem({ nodes: 4000, edges: 20_000, conflicts, seed }),
      ),
    budget: 300,
    techniques: ['repair'],
  },
  {
    name: 'Generated, 1,000 to 4,000 nodes: a first tree',
    problems: (seed) =>
      [1000, 2000, 4000].map((nodes) =>
        generateProblem({ nodes, edges: 5 * nodes, conflicts: 25 * nodes, seed }),
      ),
    budget: 600,
    techniques: ['firstTree'],
    endsAtTree: true,
  },
  {
    name: 'Districts and islands',
    problems: shapes(['islands', 200], ['districts', 100]),
    budget: 500,
    techniques: ['parts'],
  },
  {
    name: 'Operators',
    problems: shapes(['operators', 50], ['operators', 200]),
    budget: 500,
    techniques: ['tags', 'tagMoves'],
  },
  {
    name: 'Operators, 2,000 nodes',
    problems: shapes(['operators', 2000]),
    budget: 300,
    techniques: ['tagMoves'],
  },
  {
    name: 'Fees',
    problems: shapes(['fees', 100], ['fees', 200]),
    budget: 1000,
    techniques: ['tagCounts'],
  },
  {
    name: 'Local conflicts',
    problems: shapes(['bends', 500], ['districts', 400]),
    budget: 1000,
    techniques: ['regions', 'regionalBound'],
  },
  {
    name: 'Shortages',
    problems: shapes(['shortage', 30], ['shortage', 100]),
    budget: 300,
    techniques: ['counting'],
  },
  {
    name: 'Degree at most 2',
    problems: (seed) => [50, 100].map((n) => withMaxDegree(2, n, seed)),
    budget: 500,
    techniques: ['chains'],
  },
  {
    name: 'Penalties',
    problems: shapes(['fines', 30], ['fewest', 20], ['junctions', 25]),
    budget: 1500,
    techniques: ['tabu', 'penaltyBound'],
  },
  {
    name: 'A price on every pair',
    problems: (seed) => [12, 20, 30].map((n) => withAllPairsPriced(n, seed)),
    budget: 1000,
    techniques: ['tabu', 'penaltyBound'],
  },
];

interface Outcome {
  isDone: boolean;
  ticks: number;
  cost: number | null;
  bound: number | null;
}

function outcomeOf(
  problem: Problem,
  seed: number,
  { budget, endsAtTree }: Sample,
  disable: Technique[],
): Outcome {
  const run = new Run(problem, { seed, disable });
  const hasEnded = (): boolean =>
    run.check() !== null || (endsAtTree === true && run.cost() !== null);
  while (!hasEnded() && run.ticks < 1e6 * budget) run.step();
  return {
    isDone: hasEnded(),
    ticks: Math.max(1, run.ticks),
    cost: run.cost(),
    bound: run.lowerBound(),
  };
}

/** The geometric mean of without ÷ with, over the runs in which both have a value. */
function meanRatio(
  pairs: [Outcome, Outcome][],
  valueOf: (outcome: Outcome) => number | null,
): number {
  const logs = pairs.map(([own, other]) =>
    Math.log((valueOf(other) ?? NaN) / (valueOf(own) ?? NaN)),
  );
  const known = logs.filter(Number.isFinite);
  return Math.exp(known.reduce((sum, log) => sum + log, 0) / known.length);
}

function cellsOf(pairs: [Outcome, Outcome][]): string[] {
  const counts = (has: (outcome: Outcome) => boolean): string =>
    [0, 1].map((side) => pairs.filter((pair) => has(pair[side])).length).join(' → ');
  const percent = (ratio: number): string =>
    Number.isNaN(ratio)
      ? ''
      : `${ratio >= 1 ? '+' : '−'}${Math.abs(100 * (ratio - 1)).toFixed(2)}%`;
  const done = pairs.filter((pair) => pair.some(({ isDone }) => isDone));
  const open = pairs.filter((pair) => pair.some(({ isDone }) => !isDone));
  return [
    counts(({ isDone }) => isDone),
    done.length > 0 ? `× ${meanRatio(done, ({ ticks }) => ticks).toFixed(2)}` : '',
    counts(({ cost }) => cost !== null),
    percent(meanRatio(open, ({ cost }) => cost)),
    percent(meanRatio(open, ({ bound }) => bound)),
  ];
}

const [folder = process.env.MSTC_INSTANCES, ...wanted] = process.argv.slice(2);
const files = folder ? await findInstances(folder, console.error) : [];

async function problemsOf({ problems }: Sample, seed: number): Promise<Problem[]> {
  if (typeof problems === 'function') return problems(seed);
  const paths = files.filter(({ name }) => problems.test(name)).map(({ path }) => path);
  return Promise.all(
    paths.map(async (path) => relabel(compile(await readProblem(path)), seed).problem),
  );
}

console.log('| Sample | Runs | Budget | Without | Done | Work | With a tree | Tree | Bound |');
console.log('|---|--:|--:|---|--:|--:|--:|--:|--:|');
for (const sample of SAMPLES) {
  const techniques = sample.techniques.filter(
    (name) => wanted.length === 0 || wanted.includes(name),
  );
  if (techniques.length === 0) continue;
  const runs: ((disable: Technique[]) => Outcome)[] = [];
  for (const seed of SEEDS) {
    for (const problem of await problemsOf(sample, seed)) {
      runs.push((disable) => outcomeOf(problem, seed, sample, disable));
    }
  }
  if (runs.length === 0) {
    console.error(`Skipping ${sample.name}: give the folder of instances, or set MSTC_INSTANCES`);
    continue;
  }
  const withAll = runs.map((run) => run([]));
  for (const technique of techniques) {
    const cells = cellsOf(runs.map((run, i) => [withAll[i], run([technique])]));
    console.log(
      `| ${[sample.name, runs.length, sample.budget, `\`${technique}\``, ...cells].join(' | ')} |`,
    );
  }
}
