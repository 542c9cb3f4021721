import { range } from '../../graph/lists.js';
import type { Model } from '../../core/model.js';
import { IN } from '../../graph/graph.js';
import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import {
  cliqueForm,
  type ConstraintPool,
  edgeForm,
  type Form,
  subtourForm,
} from './constraints.js';
import { type Clique, CoreCliques } from './core-cliques.js';
import { addInnerProducts } from './kernels.js';
import type { Solution } from './multipliers.js';
import { type CoreForms, formValue, restrictForms } from './program.js';
import { violatedSubtours } from './separate-subtours.js';

/** A factor whose value is below this gives no product worth having. */
const MIN_FACTOR = 0.003;
/** How far a product must be violated, against the length of its factor: an edge, or a clique. */
const MIN_EDGE_VIOLATION = 0.01;
const MIN_CLIQUE_VIOLATION = 0.02;
/** New products of each kind for one factor in one round: more need fewer, but slower, rounds. */
const MAX_SIGNS = 6;
const MAX_CLIQUES = 6;
const MAX_TREE_ROWS = 3;
const MAX_SUBTOURS = 2;
/** Cliques that are tried as factors, and new products with them, for each core edge. */
const FACTORS_PER_EDGE = 4;
const CLIQUE_PRODUCTS_PER_EDGE = 6;
/** The rows of the trees have long vectors, so their violations count for less. */
const TREE_ROW_WEIGHT = 0.5;
/** The search for new subtours is dear: an edge gets one with this chance, times its use. */
const SUBTOUR_CHANCE = 0.25;
/** Rows longer than this many mean degrees cost a product more time than they gain. */
const LONGEST_FORM_IN_DEGREES = 10;

interface Candidate {
  violation: number;
  factor: Form;
  /** Most candidates are never made. */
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
  random: Random,
): Steps {
  const joint = yield* innerProducts(solution);
  const cliques = yield* CoreCliques.of(model, solution.program, solution.x);
  const separator = new Separator(model, solution, joint, cliques, pool);
  yield* separator.withEdgeFactors(random);
  yield* separator.withCliqueFactors();
}

class Separator {
  private readonly treeForms: Form[];
  private readonly longestForm: number;

  constructor(
    private readonly model: Model,
    private readonly solution: Solution,
    private readonly joint: readonly Float64Array[],
    private readonly cliques: CoreCliques,
    private readonly pool: ConstraintPool,
  ) {
    this.longestForm = (LONGEST_FORM_IN_DEGREES * 2 * model.m) / model.n;
    // The first row, which counts the edges, gains next to nothing in products.
    const inUse = pool.constraints
      .slice(1)
      .filter(({ form }) => form.kind === 'tree' && form.edges.length <= this.longestForm);
    this.treeForms = [...new Map(inUse.map(({ form }) => [form.key, form])).values()];
  }

  *withEdgeFactors(random: Random): Steps {
    const { joint, cliques, treeForms } = this;
    const { x, program } = this.solution;
    const { size, core, place, state } = program;
    const treeRows = yield* restrictForms(treeForms, place, state);
    const edgeForms = Array.from(core, edgeForm);
    for (let i = 0; i < size; i++) {
      if (x[i] < MIN_FACTOR) continue;
      const factor = edgeForms[i];
      const tolerance = MIN_EDGE_VIOLATION * Math.sqrt(x[i]);
      const signs: Candidate[] = [];
      for (let j = 0; j < i; j++) {
        if (joint[i][j] > -tolerance / 2 || cliques.areRivals(i, j)) continue;
        signs.push({ violation: -joint[i][j], factor, form: () => edgeForms[j] });
      }
      this.addWorst(signs, MAX_SIGNS);
      const overfull = cliques
        .heavierThan(x[i] + tolerance, joint[i], i)
        .map((clique) => ({ violation: clique.weight, factor, form: () => this.formOf(clique) }));
      this.addWorst(overfull, MAX_CLIQUES);
      const rows = violatedForms(treeRows, 0, joint[i], x[i], tolerance).map(([s, violation]) => ({
        violation,
        factor,
        form: () => treeForms[s],
      }));
      this.addWorst(rows, MAX_TREE_ROWS);
      yield cliques.takeTicks() + 20 * size + 2 * treeRows.members.items.length + 10_000;
      if (random.fraction() < SUBTOUR_CHANCE * x[i]) yield* this.withNewSubtours(i, factor);
    }
  }

  /** The cliques that x nearly fills are tried with each other, and with the rows of the trees. */
  *withCliqueFactors(): Steps {
    const { x, program } = this.solution;
    const { size, place, state } = program;
    const fullest = yield* this.cliques.fullest(FACTORS_PER_EDGE * size);
    const forms = fullest.map((clique) => this.formOf(clique)).concat(this.treeForms);
    yield 1500 * fullest.length;
    const onCore = yield* restrictForms(forms, place, state);
    const given = new Float64Array(size);
    const candidates: Candidate[] = [];
    for (let s = 0; s < fullest.length; s++) {
      const room = 1 - fullest[s].weight;
      if (room < MIN_FACTOR) continue;
      given.set(x);
      for (const member of fullest[s].members) {
        const row = this.joint[member];
        for (let j = 0; j < size; j++) given[j] -= row[j];
      }
      const length = Math.sqrt(room);
      const found = violatedForms(onCore, s + 1, given, room, MIN_CLIQUE_VIOLATION * length).map(
        ([t, violation]) => ({
          violation: (violation / length) * (t < fullest.length ? 1 : TREE_ROW_WEIGHT),
          factor: forms[s],
          form: () => forms[t],
        }),
      );
      candidates.push(...found.sort(worstFirst).slice(0, MAX_CLIQUES));
      yield 4 * size + 3 * (onCore.members.items.length - onCore.members.start[s]);
    }
    this.addWorst(candidates, CLIQUE_PRODUCTS_PER_EDGE * size);
    yield 400 * candidates.length;
  }

  /** Of the subtours given edge i, the short rows come first: they are the cheapest to keep. */
  private *withNewSubtours(i: number, factor: Form): Steps {
    const { model, joint } = this;
    const { x, program } = this.solution;
    const given = new Float64Array(model.m).map((_, e) => Number(program.state[e] === IN));
    program.core.forEach((e, j) => (given[e] = Math.max(0, joint[i][j] / x[i])));
    const found: Candidate[] = [];
    for (const nodes of yield* violatedSubtours(model, given)) {
      const form = subtourForm(model, nodes);
      const value = form.edges.reduce((sum, e) => sum + form.sign * given[e], form.constant);
      if (form.edges.length <= this.longestForm && value * Math.sqrt(x[i]) < -MIN_EDGE_VIOLATION) {
        found.push({ violation: -value / Math.sqrt(form.edges.length), factor, form: () => form });
      }
      yield 30 * model.m;
    }
    this.addWorst(found, MAX_SUBTOURS);
  }

  private formOf({ members }: Clique): Form {
    return cliqueForm(members.map((i) => this.solution.program.core[i]));
  }

  private addWorst(candidates: Candidate[], most: number): void {
    candidates.sort(worstFirst);
    for (let k = 0; k < candidates.length && most > 0; k++) {
      if (this.pool.add(candidates[k].factor, candidates[k].form())) most--;
    }
  }
}

function worstFirst(a: Candidate, b: Candidate): number {
  return b.violation - a.violation;
}

/** The rows of the matrix of all inner products of the core's edges. */
function* innerProducts({ x, vectors }: Solution): Steps<Float64Array[]> {
  const size = x.length;
  const joint: Float64Array[] = [];
  const items = range(size);
  for (let i = 0; i < size; i++) {
    const row = new Float64Array(size);
    const start = new Int32Array(i + 2).fill(i + 1, i + 1);
    for (const block of vectors) addInnerProducts(block, { start, items }, row);
    joint.forEach((earlier, j) => (earlier[i] = row[j]));
    joint.push(row);
    yield i * (10 + 6 * vectors.length);
  }
  return joint;
}

/** The forms from `first` on whose product with a factor of this value is violated, and how far. */
function violatedForms(
  forms: CoreForms,
  first: number,
  given: Float64Array,
  value: number,
  tolerance: number,
): [form: number, violation: number][] {
  const found: [number, number][] = [];
  for (let s = first; s < forms.count; s++) {
    const violation = -formValue(forms, s, given, value);
    if (violation > tolerance) found.push([s, violation]);
  }
  return found;
}
