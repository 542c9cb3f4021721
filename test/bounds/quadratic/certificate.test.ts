import { expect, test } from '@jest/globals';
import { Certifier } from '../../../src/bounds/quadratic/certificate.js';
import { rowStart } from '../../../src/bounds/quadratic/cholesky.js';
import {
  cliqueForm,
  ConstraintPool,
  edgeForm,
  subtourForm,
} from '../../../src/bounds/quadratic/constraints.js';
import { compileProgram } from '../../../src/bounds/quadratic/program.js';
import { buildQuadraticForm } from '../../../src/bounds/quadratic/quadratic-form.js';
import { buildModel } from '../../../src/core/build-model.js';
import { range } from '../../../src/graph/lists.js';
import { FREE, IN, OUT } from '../../../src/graph/graph.js';
import { Random } from '../../../src/graph/random.js';
import { runToEnd } from '../../../src/core/steps.js';
import { treeCost } from '../../../src/core/tree-cost.js';
import { compile } from '../../../src/problem/compile.js';
import { randomProblem } from '../../support/random-problem.js';

function* subsets(m, size, first = 0) {
  if (size === 0) yield [];
  for (let e = first; size > 0 && e < m; e++) {
    for (const rest of subsets(m, size - 1, e + 1)) yield [e, ...rest];
  }
}

/** Products of every kind, on edges of the core or not. */
function randomProducts(problem, model, core, random) {
  const pick = (items) => items[random.below(items.length)];
  const edge = () => edgeForm(pick(core));
  const clique = () => cliqueForm(pick(problem.conflicts));
  const subtour = () => {
    const nodes = [...range(model.n)];
    random.shuffle(nodes);
    return subtourForm(model, nodes.slice(0, 2 + random.below(model.n - 2)));
  };
  const pool = new ConstraintPool();
  for (let k = random.below(4); k >= 0; k--) {
    pool.add(pick([edge, clique])(), pick([edge, clique, subtour])());
  }
  return pool.constraints;
}

/** By how much the quadratic exceeds the cost of the tree. */
function formExcess({ constant, linear, matrix }, { place }, cost, tree) {
  let excess = constant;
  for (const e of tree) {
    excess += linear[e] - cost[e];
    for (const f of tree) {
      if (place[f] >= 0 && place[f] < place[e]) excess += 2 * matrix[rowStart(place[e]) + place[f]];
    }
  }
  return excess;
}

// The optimiser is no part of the proof, so any multipliers must do.
test('with random multipliers, core and fixed edges, no tree costs less than the quadratic or a tangent', () => {
  let checked = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const problem = randomProblem(seed, { mostNodes: 5, costs: 'ties' });
    const { model } = buildModel(compile(problem));
    const random = new Random(seed);
    const state = new Uint8Array(model.m).map(() => [IN, OUT][random.below(16)] ?? FREE);
    const core = range(model.m).filter((e) => state[e] === FREE && random.below(4) > 0);
    if (model.n < 3 || core.length === 0 || problem.conflicts.length === 0) continue;
    const trees = [...subsets(model.m, model.n - 1)]
      .filter((tree) => state.every((s, e) => s === FREE || (s === IN) === tree.includes(e)))
      .filter((tree) => treeCost(model, Int32Array.from(tree)) < Infinity);

    const products = randomProducts(problem, model, core, random);
    const program = runToEnd(compileProgram(model, state, core, products));
    const multipliers = Float64Array.from(program.constraintOf, (product) =>
      product ? 5 * random.fraction() : (random.fraction() - 0.5) / 10,
    );
    const form = runToEnd(buildQuadraticForm(program, model.cost, multipliers));
    const overshoots = (tree) => formExcess(form, program, model.cost, tree) > 1e-9;
    expect(trees.filter(overshoots)).toEqual([]);

    const x = Float64Array.from(core, () => random.fraction());
    const dual = { program, multipliers, x, diagonal: x.map(() => -random.fraction()) };
    const check = ({ constant, slope }) => {
      const excess = (tree) => tree.reduce((sum, e) => sum + slope[e] - model.cost[e], constant);
      expect(trees.filter((tree) => !(excess(tree) <= 0))).toEqual([]);
      checked += trees.length;
    };
    runToEnd(new Certifier(model.n, model.cost, random).certify(dual, check));
  }
  expect(checked).toBeGreaterThan(3000);
});
