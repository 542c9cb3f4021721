// The hot kernels, on generated instances of two sizes. Prints a Markdown table.
//
//   npm run bench

import Benchmark from 'benchmark';
import { Relaxation } from '../src/bounds/relaxation.js';
import { RootAscent } from '../src/bounds/root-ascent.js';
import { Board } from '../src/core/board.js';
import { buildModel } from '../src/core/build-model.js';
import { Random } from '../src/graph/random.js';
import { runToEnd } from '../src/core/steps.js';
import { generateProblem } from '../src/generate/generate.js';
import { kruskal } from '../src/graph/kruskal.js';
import { UnionFind } from '../src/graph/union-find.js';
import { costScale } from '../src/core/cost-scale.js';
import { TreeWalk } from '../src/heuristics/tree-walk.js';
import { compile } from '../src/problem/compile.js';
import { resolveOptions } from '../src/solver/options.js';

const SIZES = [
  { nodes: 50, edges: 245, conflicts: 2093 },
  { nodes: 100, edges: 990, conflicts: 19_583 },
];

/** Edges tried in one timed call of the local search. */
const MOVES_PER_CALL = 1000;

interface Kernel {
  name: string;
  /** How many operations one call does. */
  operations: number;
  call: () => void;
}

/** The kernels in the state of a converged root, where the search spends its time. */
function kernelsFor(size: (typeof SIZES)[number]): Kernel[] {
  const { model } = buildModel(compile(generateProblem({ ...size, seed: 1 })));
  const board = new Board(model);
  const scale = costScale(model);
  const relaxation = new Relaxation(board, resolveOptions({}).enabled);
  const { subproblem, lagrangian } = relaxation;
  subproblem.reset(board.state);
  relaxation.settle();
  for (const ascent = new RootAscent(relaxation, scale); !ascent.converged;) {
    runToEnd(ascent.round());
  }
  const { sorter, weight, tree } = lagrangian;
  const components = new UnionFind(model.n);
  const walk = new TreeWalk(board, new Random(1));
  walk.start(tree);
  walk.penalty = 3 * scale;
  walk.temperature = walk.penalty / 4;
  const sortAndJoin = (): void => {
    sorter.sort(weight, subproblem.m);
    kruskal(subproblem, sorter.order, subproblem.m, components, tree);
  };
  const tryEdges = (): void => {
    walk.advance(MOVES_PER_CALL);
    walk.takeTicks();
  };
  return [
    { name: 'Kruskal, with its sort', operations: 1, call: sortAndJoin },
    { name: 'One multiplier step', operations: 1, call: () => lagrangian.iterate(0.1, scale, 0.7) },
    { name: 'One local-search move tried', operations: MOVES_PER_CALL, call: tryEdges },
  ];
}

console.log('| Kernel | Edges | Conflicts | µs | ± % |\n| --- | ---: | ---: | ---: | ---: |');
for (const size of SIZES) {
  const suite = new Benchmark.Suite();
  for (const { name, operations, call } of kernelsFor(size)) {
    const onComplete = ({ target }: Benchmark.Event): void => {
      const { mean, rme } = target.stats!;
      const micros = ((mean * 1e6) / operations).toPrecision(2);
      console.log(
        `| ${name} | ${size.edges} | ${size.conflicts} | ${micros} | ${rme.toFixed(1)} |`,
      );
    };
    suite.add(name, call, { maxTime: 1, onComplete });
  }
  suite.run();
}
