import { invertLists, type Lists, packLists, range } from '../../core/lists.js';
import { IN, type Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { type Constraint, type Form, NO_EDGE } from './constraints.js';

/**
 * The semidefinite program on a core of the free edges, in flat arrays.
 *
 * Each core edge i has a vector, and so has each of some sums of core edges; sum s is vector
 * `size` + s. The *moments* are the x_i, then the inner products of the `pairs`, then the number 1.
 * Row k says: `constant[k]` × moment `lead[k]` + `sign[k]` × Σ moments of `terms[k]` ≥ 0.
 * The rows are the conflicts, which hold with equality, and then the `constraints`, of which the
 * first, which counts the edges, also does.
 */
export interface Program {
  size: number;
  core: Int32Array;
  /** For each edge of the model, its place in the core, or −1. */
  place: Int32Array;
  /** The states of the edges when the program was made. */
  state: Uint8Array;
  sums: Lists;
  /** For each core edge, the later vectors with which its inner product is needed. */
  pairs: Lists;
  /** The position of the moment 1. */
  one: number;
  /** For each conflict, its position in the model's rivals. */
  conflicts: Int32Array;
  constraints: readonly Constraint[];
  lead: Int32Array;
  constant: Float64Array;
  sign: Float64Array;
  terms: Lists;
}

/** A form on the core: edges fixed in are part of the constant, and the others are left out. */
export interface CoreForm {
  constant: number;
  members: number[];
}

export function restrictForm(form: Form, place: Int32Array, state: Uint8Array): CoreForm {
  let constant = form.constant;
  const members: number[] = [];
  for (const e of form.edges) {
    if (place[e] >= 0) members.push(place[e]);
    else if (state[e] === IN) constant += form.sign;
  }
  return { constant, members };
}

/** Until the pairs are numbered, a term is the partner of its row's factor. */
interface DraftRow extends CoreForm {
  factor: number;
  sign: number;
}

const TICKS_PER_ROW = 300;
const TICKS_PER_TERM = 30;
const ROWS_PER_STEP = 2048;

/** `core` is in rising order, and holds the factor of every product. */
export function* compileProgram(
  model: Model,
  state: Uint8Array,
  core: Int32Array,
  constraints: readonly Constraint[],
): Steps<Program> {
  const size = core.length;
  const place = new Int32Array(model.m).fill(-1);
  core.forEach((e, i) => (place[e] = i));

  const rows: DraftRow[] = [];
  const conflicts: number[] = [];
  const { start, items } = model.rivals;
  for (let i = 0; i < size; i++) {
    const before = rows.length;
    for (let k = start[core[i]]; k < start[core[i] + 1]; k++) {
      if (place[items[k]] <= i) continue;
      conflicts.push(k);
      rows.push({ factor: i, sign: 1, constant: 0, members: [place[items[k]]] });
    }
    yield (rows.length - before + 1) * TICKS_PER_TERM * 3;
  }

  const sums: number[][] = [];
  const summed = new Map<Form, CoreForm>();
  for (const { factor, form } of constraints) {
    const isSummed = factor !== NO_EDGE && form.ofTree;
    let restricted = isSummed ? summed.get(form) : undefined;
    if (restricted === undefined) {
      restricted = restrictForm(form, place, state);
      if (isSummed) {
        sums.push(restricted.members);
        restricted = { constant: restricted.constant, members: [size + sums.length - 1] };
        summed.set(form, restricted);
      }
      if (form.ofTree) yield form.edges.length * TICKS_PER_TERM;
    }
    const { constant, members } = restricted;
    const corePlace = factor === NO_EDGE ? NO_EDGE : place[factor];
    rows.push({ factor: corePlace, sign: form.sign, constant, members });
    if (rows.length % ROWS_PER_STEP === 0) yield ROWS_PER_STEP * TICKS_PER_ROW;
  }

  const { terms, pairs } = yield* numberPairs(rows, size, size + sums.length);
  const one = size + pairs.items.length;
  const lead = new Int32Array(rows.length);
  const constant = new Float64Array(rows.length);
  const sign = new Float64Array(rows.length);
  rows.forEach((row, k) => {
    lead[k] = row.factor === NO_EDGE ? one : row.factor;
    constant[k] = row.constant;
    sign[k] = row.sign;
  });
  yield rows.length * TICKS_PER_TERM;
  return {
    size,
    core,
    place,
    state,
    sums: packLists(sums),
    pairs,
    one,
    conflicts: Int32Array.from(conflicts),
    constraints,
    lead,
    constant,
    sign,
    terms,
  };
}

/** Gives each pair of vectors that some row needs one moment, and writes the rows in moments. */
function* numberPairs(
  rows: readonly DraftRow[],
  size: number,
  vectorCount: number,
): Steps<{ terms: Lists; pairs: Lists }> {
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, k) => (start[k + 1] = start[k] + row.members.length));
  const termCount = start[rows.length];
  const items = new Int32Array(termCount);
  // Terms that are no pair go to a last list, which is passed over.
  const earlier = new Int32Array(termCount).fill(size);
  const later = new Int32Array(termCount);
  for (let k = 0; k < rows.length; k++) {
    const { factor, members } = rows[k];
    for (let t = start[k]; t < start[k + 1]; t++) {
      const member = (items[t] = members[t - start[k]]);
      if (factor === NO_EDGE || factor === member) continue;
      earlier[t] = Math.min(factor, member);
      later[t] = Math.max(factor, member);
    }
    if (k % ROWS_PER_STEP === 0) yield Math.min(ROWS_PER_STEP, rows.length) * TICKS_PER_TERM;
  }
  const termsOf = invertLists({ start: range(termCount + 1), items: earlier }, size + 1);
  yield termCount * TICKS_PER_TERM;

  const pairStart = new Int32Array(size + 1);
  const partners = new Int32Array(termCount);
  const latestPair = new Int32Array(vectorCount).fill(-1);
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (let k = termsOf.start[i]; k < termsOf.start[i + 1]; k++) {
      const t = termsOf.items[k];
      if (latestPair[later[t]] < pairStart[i]) {
        latestPair[later[t]] = count;
        partners[count++] = later[t];
      }
      items[t] = size + latestPair[later[t]];
    }
    pairStart[i + 1] = count;
  }
  yield termCount * TICKS_PER_TERM;
  return { terms: { start, items }, pairs: { start: pairStart, items: partners.slice(0, count) } };
}

/** Subtracts `multiplier` × row k from a linear function of the moments. */
export function subtractRow(
  { lead, constant, sign, terms }: Program,
  k: number,
  multiplier: number,
  weights: Float64Array,
): void {
  weights[lead[k]] -= multiplier * constant[k];
  const weight = multiplier * sign[k];
  const { start, items } = terms;
  for (let t = start[k], end = start[k + 1]; t < end; t++) weights[items[t]] -= weight;
}
