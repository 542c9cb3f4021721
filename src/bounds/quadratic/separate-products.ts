import { range } from '../../core/lists.js';
import type { Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { cliqueForm, type ConstraintPool, edgeForm, type Form, NO_EDGE } from './constraints.js';
import { addInnerProducts } from './kernels.js';
import { type Program, restrictForm } from './program.js';

/** Edges used less than this are no factor of a new product. */
const LEAST_USE = 0.003;
/** How far a product must be violated, against the length of its factor's vector. */
const LEAST_VIOLATION = 0.01;
/** New products of each kind for one factor in one round: more need fewer, but slower, rounds. */
const MOST_SIGNS = 6;
const MOST_CLIQUES = 8;
const MOST_TREE_ROWS = 4;
/** A clique starts from an edge with this probability, given the factor, or more. */
const LEAST_SEED = 0.25;
/** And takes in others with this probability or more. */
const LEAST_MEMBER = 0.03;
/** Greedy cliques tried for each seed. */
const CLIQUE_STARTS = 4;

interface Candidate {
  violation: number;
  form: () => Form;
}

/**
 * Adds violated products x_e × form ≥ 0 to the pool, and returns how many. Row e of the matrix of
 * moments, divided by x_e, is the use of the other edges given that e is in the tree: like x
 * itself it must not be negative, overfill a clique of conflicts or break a row of the trees.
 */
export function* separateProducts(
  model: Model,
  program: Program,
  vectors: readonly Float64Array[],
  x: Float64Array,
  pool: ConstraintPool,
): Steps<number> {
  const { size, core, place, state } = program;
  const rivals: number[][] = [];
  const areRivals = new Uint8Array(size * size);
  for (let i = 0; i < size; i++) {
    const { start, items } = model.rivals;
    rivals.push([]);
    for (let k = start[core[i]]; k < start[core[i] + 1]; k++) {
      const j = place[items[k]];
      if (j < 0) continue;
      areRivals[i * size + j] = 1;
      if (x[j] >= LEAST_USE) rivals[i].push(j);
    }
    yield 10 * (start[core[i] + 1] - start[core[i]]);
  }
  const treeRows = program.constraints
    .slice(1)
    .filter(({ factor }) => factor === NO_EDGE)
    .map(({ form }) => ({ form, ...restrictForm(form, place, state) }));
  const treeTerms = treeRows.reduce((sum, row) => sum + row.members.length, 0);
  const oneRow = { start: new Int32Array(size + 1), items: range(size) };
  const joint = new Float64Array(size);
  let added = 0;

  for (let i = 0; i < size; i++) {
    if (x[i] < LEAST_USE) continue;
    oneRow.start.fill(0).fill(size, i + 1);
    joint.fill(0);
    for (const block of vectors) addInnerProducts(block, oneRow, joint);
    const tolerance = LEAST_VIOLATION * Math.sqrt(x[i]);
    const addBest = (candidates: Candidate[], most: number): void => {
      candidates.sort((a, b) => b.violation - a.violation);
      const limit = added + most;
      for (const { form } of candidates) if (added < limit && pool.add(core[i], form())) added++;
    };

    const signs: Candidate[] = [];
    const cliques: Candidate[] = [];
    let work = size * (10 + 12 * vectors.length) + 2 * treeTerms;
    for (let j = 0; j < size; j++) {
      if (j === i || areRivals[i * size + j]) continue;
      if (j < i && joint[j] < -tolerance / 2) {
        signs.push({ violation: -joint[j], form: () => edgeForm(core[j]) });
      }
      if (joint[j] < LEAST_SEED * x[i]) continue;
      const clique = growClique(j, rivals[j], joint, LEAST_MEMBER * x[i], areRivals);
      const violation = clique.reduce((sum, member) => sum + joint[member], -x[i]);
      if (violation > tolerance) {
        cliques.push({ violation, form: () => cliqueForm(clique.map((member) => core[member])) });
      }
      work += 60 * rivals[j].length;
    }
    const rows: Candidate[] = [];
    for (const { form, constant, members } of treeRows) {
      let sum = 0;
      for (const j of members) sum += joint[j];
      const violation = -(constant * x[i] + form.sign * sum);
      if (violation > tolerance) rows.push({ violation, form: () => form });
    }
    const before = added;
    addBest(signs, MOST_SIGNS);
    addBest(cliques, MOST_CLIQUES);
    addBest(rows, MOST_TREE_ROWS);
    yield work + 2000 * (added - before);
  }
  return added;
}

/** A heavy clique of `seed` and some of its rivals: the best of the greedy ones from its heaviest. */
function growClique(
  seed: number,
  rivals: readonly number[],
  weight: Float64Array,
  leastWeight: number,
  areRivals: Uint8Array,
): number[] {
  const size = weight.length;
  const candidates = rivals.filter((j) => weight[j] > leastWeight && weight[j] <= weight[seed]);
  candidates.sort((i, j) => weight[j] - weight[i]);
  let best = [seed];
  let bestWeight = 0;
  for (let first = 0; first < Math.min(candidates.length, CLIQUE_STARTS); first++) {
    const clique = [candidates[first]];
    let total = weight[candidates[first]];
    for (let k = first + 1; k < candidates.length; k++) {
      const j = candidates[k];
      if (!clique.every((member) => areRivals[member * size + j])) continue;
      clique.push(j);
      total += weight[j];
    }
    if (total > bestWeight) [best, bestWeight] = [[seed, ...clique], total];
  }
  return best;
}
