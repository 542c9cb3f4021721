import type { Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { CoreCliques } from './core-cliques.js';
import { cliqueForm, type ConstraintPool, edgeForm, type Form } from './constraints.js';
import { addInnerProducts } from './kernels.js';
import type { Solution } from './multipliers.js';
import { type CoreForms, formValue, restrictForms } from './program.js';

/** A factor whose value is below this gives no product worth having. */
const LEAST_FACTOR = 0.003;
/** How far a product must be violated, against the length of its factor's vector. */
const LEAST_VIOLATION = 0.01;
const LEAST_PAIR_VIOLATION = 0.02;
/** New products of each kind for one edge in one round: more need fewer, but slower, rounds. */
const MOST_SIGNS = 6;
const MOST_CLIQUES = 6;
const MOST_TREE_ROWS = 3;
/** Cliques that are tried as factors, and new products with them, for each core edge. */
const FACTORS_PER_EDGE = 6;
const CLIQUE_PRODUCTS_PER_EDGE = 6;
/** New products with one clique as the factor. */
const MOST_PER_CLIQUE = 3;
/** The forms of the tree have long vectors, so their violations count for less. */
const TREE_ROW_WEIGHT = 0.5;

interface Candidate {
  violation: number;
  factor: Form;
  form: () => Form;
}

/**
 * Adds violated products factor × form ≥ 0 to the pool. A factor is 0 or 1 on every tree, so its
 * inner products with the edges, over its own value, are the use of the edges given that it is 1.
 * Like x itself they must not be negative, overfill a clique or break a row of the trees.
 */
export function* separateProducts(
  model: Model,
  solution: Solution,
  pool: ConstraintPool,
): Steps {
  const joint = yield* innerProducts(solution);
  const cliques = yield* CoreCliques.of(model, solution.program, solution.x);
  const treeForms = pool.constraints.filter((row) => row.factor === null).map(({ form }) => form);
  // The row that counts the edges gains next to nothing in products.
  treeForms.shift();
  yield* separateEdgeFactors(solution, joint, cliques, treeForms, pool);
  yield* separateCliqueFactors(solution, joint, cliques, treeForms, pool);
}

/** The rows of the matrix of all inner products of the core's edges. */
function* innerProducts({ x, vectors }: Solution): Steps<Float64Array[]> {
  const size = x.length;
  const joint: Float64Array[] = [];
  const oneRow = { start: new Int32Array(size + 1), items: Int32Array.from(x.keys()) };
  for (let i = 0; i < size; i++) {
    const row = new Float64Array(size);
    const start = oneRow.start.subarray(0, i + 2);
    start.fill(0)[i + 1] = i + 1;
    for (const block of vectors) addInnerProducts(block, { start, items: oneRow.items }, row);
    joint.forEach((earlier, j) => (earlier[i] = row[j]));
    joint.push(row);
    yield i * (10 + 6 * vectors.length);
  }
  return joint;
}

function* separateEdgeFactors(
  { program, x }: Solution,
  joint: readonly Float64Array[],
  cliques: CoreCliques,
  treeForms: readonly Form[],
  pool: ConstraintPool,
): Steps {
  const { size, core, place, state } = program;
  const treeRows = yield* restrictForms(treeForms, place, state);
  const edgeForms = Array.from(core, edgeForm);
  for (let i = 0; i < size; i++) {
    if (x[i] < LEAST_FACTOR) continue;
    const factor = edgeForms[i];
    const tolerance = LEAST_VIOLATION * Math.sqrt(x[i]);
    const signs: Candidate[] = [];
    for (let j = 0; j < i; j++) {
      if (joint[i][j] > -tolerance / 2 || cliques.areRivals(i, j)) continue;
      signs.push({ violation: -joint[i][j], factor, form: () => edgeForms[j] });
    }
    const overfull = cliques.heavierThan(x[i] + tolerance, joint[i], i).map((clique) => ({
      violation: clique.weight,
      factor,
      form: () => cliqueForm(clique.members.map((j) => core[j])),
    }));
    const rows: Candidate[] = [];
    for (let s = 0; s < treeRows.count; s++) {
      const violation = -formValue(treeRows, s, joint[i], x[i]);
      if (violation > tolerance) rows.push({ violation, factor, form: () => treeForms[s] });
    }
    addWorst(signs, MOST_SIGNS, pool);
    addWorst(overfull, MOST_CLIQUES, pool);
    addWorst(rows, MOST_TREE_ROWS, pool);
    yield cliques.takeTicks() + 20 * size + 2 * treeRows.members.items.length + 5000;
  }
}

/** The cliques that x nearly fills are tried with each other, and with the rows of the trees. */
function* separateCliqueFactors(
  { program, x }: Solution,
  joint: readonly Float64Array[],
  cliques: CoreCliques,
  treeForms: readonly Form[],
  pool: ConstraintPool,
): Steps {
  const { size, core, place, state } = program;
  const fullest = yield* cliques.fullest(FACTORS_PER_EDGE * size);
  const forms = fullest.map(({ members }) => cliqueForm(members.map((j) => core[j])));
  forms.push(...treeForms);
  yield 1500 * fullest.length;
  const onCore = yield* restrictForms(forms, place, state);
  const given = new Float64Array(size);
  const candidates: Candidate[] = [];
  for (let s = 0; s < fullest.length; s++) {
    const room = 1 - fullest[s].weight;
    if (room < LEAST_FACTOR) continue;
    given.set(x);
    for (const member of fullest[s].members) {
      const row = joint[member];
      for (let j = 0; j < size; j++) given[j] -= row[j];
    }
    const found = violatedForms(onCore, s + 1, given, room).map(([t, violation]) => ({
      violation: t < fullest.length ? violation : violation * TREE_ROW_WEIGHT,
      factor: forms[s],
      form: () => forms[t],
    }));
    found.sort((a, b) => b.violation - a.violation);
    candidates.push(...found.slice(0, MOST_PER_CLIQUE));
    yield 4 * size + 3 * (onCore.members.items.length - onCore.members.start[s]);
  }
  addWorst(candidates, CLIQUE_PRODUCTS_PER_EDGE * size, pool);
  yield 400 * candidates.length;
}

/** The forms from `first` on that are violated given a factor of this value, and by how much. */
function violatedForms(
  forms: CoreForms,
  first: number,
  given: Float64Array,
  value: number,
): [form: number, violation: number][] {
  const length = Math.sqrt(value);
  const found: [number, number][] = [];
  for (let t = first; t < forms.count; t++) {
    const product = formValue(forms, t, given, value);
    if (product < -LEAST_PAIR_VIOLATION * length) found.push([t, -product / length]);
  }
  return found;
}

function addWorst(candidates: Candidate[], most: number, pool: ConstraintPool): void {
  candidates.sort((a, b) => b.violation - a.violation);
  for (let k = 0; k < candidates.length && most > 0; k++) {
    if (pool.add(candidates[k].factor, candidates[k].form())) most--;
  }
}
