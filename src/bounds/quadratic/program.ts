import { invertLists, type Lists, packLists, range } from '../../graph/lists.js';
import type { Model } from '../../core/model.js';
import { IN } from '../../graph/graph.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import type { Constraint, Form } from './constraints.js';

/** Forms on the core: edges fixed in are part of the constant, and the others are left out. */
export interface CoreForms {
  count: number;
  constant: Float64Array;
  sign: Float64Array;
  /** Places in the core. */
  members: Lists;
}

/**
 * The semidefinite program on a core of the free edges, in flat arrays.
 *
 * Core edge i has vector i, and form s has vector `size` + s. Each of the `pairs` of vectors has an
 * inner product of 0, for a conflict, or at least 0. Each of the `rows` is at least 0 at x, and
 * the first, which counts the edges, is 0. Multipliers are in that order: pairs, then rows.
 */
export interface Program {
  size: number;
  core: Int32Array;
  /** For each edge of the model, its place in the core, or −1. */
  place: Int32Array;
  /** The states of the edges when the program was made. */
  state: Uint8Array;
  forms: CoreForms;
  /** The same, with all their edges. */
  wholeForms: Form[];
  /** For each vector, the later ones with which it makes a pair. */
  pairs: Lists;
  rows: CoreForms;
  /** For each pair, its position in the model's rivals if it is a conflict; otherwise −1. */
  conflictOf: Int32Array;
  /** For each multiplier, its constraint; undefined for a conflict. */
  constraintOf: (Constraint | undefined)[];
}

const TICKS_PER_CONSTRAINT = 200;
const TICKS_PER_PAIR = 40;

/** `core` is in rising order, and holds each edge that is a form by itself. */
export function* compileProgram(
  model: Model,
  state: Uint8Array,
  core: Int32Array,
  constraints: readonly Constraint[],
): Steps<Program> {
  const size = core.length;
  const place = new Int32Array(model.m).fill(-1);
  core.forEach((e, i) => (place[e] = i));

  const forms: Form[] = [];
  const vectorByKey = new Map<string, number>();
  const vectorOf = (form: Form): number => {
    if (form.kind === 'edge') return place[form.edges[0]];
    if (!vectorByKey.has(form.key)) vectorByKey.set(form.key, size + forms.push(form) - 1);
    return vectorByKey.get(form.key)!;
  };
  const earlier: number[] = [];
  const later: number[] = [];
  const products: Constraint[] = [];
  const linear: Constraint[] = [];
  for (const constraint of constraints) {
    if (constraint.factor === null) {
      linear.push(constraint);
      continue;
    }
    const i = vectorOf(constraint.factor);
    const j = vectorOf(constraint.form);
    earlier.push(Math.min(i, j));
    later.push(Math.max(i, j));
    if (products.push(constraint) % (STEP_TICKS / TICKS_PER_CONSTRAINT) === 0) yield STEP_TICKS;
  }
  const conflicts: number[] = [];
  const { start, items } = model.rivals;
  for (let i = 0; i < size; i++) {
    for (let k = start[core[i]]; k < start[core[i] + 1]; k++) {
      if (place[items[k]] <= i) continue;
      conflicts.push(k);
      earlier.push(i);
      later.push(place[items[k]]);
    }
  }
  yield TICKS_PER_PAIR * earlier.length;

  const singletons = { start: range(earlier.length + 1), items: Int32Array.from(earlier) };
  const { start: pairStart, items: order } = invertLists(singletons, size + forms.length);
  const pairs = { start: pairStart, items: order.map((k) => later[k]) };
  const conflictOf = order.map((k) => (k < products.length ? -1 : conflicts[k - products.length]));
  const constraintOf = Array.from(order, (k) => products.at(k)).concat(linear);
  yield 2 * TICKS_PER_PAIR * earlier.length;
  const linearForms = linear.map(({ form }) => form);
  const rows = yield* restrictForms(linearForms, place, state);
  const coreForms = yield* restrictForms(forms, place, state);
  return {
    size,
    core,
    place,
    state,
    forms: coreForms,
    wholeForms: forms,
    pairs,
    rows,
    conflictOf,
    constraintOf,
  };
}

export function* restrictForms(
  forms: readonly Form[],
  place: Int32Array,
  state: Uint8Array,
): Steps<CoreForms> {
  const constant = new Float64Array(forms.length);
  const sign = new Float64Array(forms.length);
  const members: number[][] = [];
  let ticks = 0;
  for (let s = 0; s < forms.length; s++) {
    const { edges } = forms[s];
    constant[s] = forms[s].constant;
    sign[s] = forms[s].sign;
    members.push([]);
    for (let k = 0; k < edges.length; k++) {
      if (place[edges[k]] >= 0) members[s].push(place[edges[k]]);
      else if (state[edges[k]] === IN) constant[s] += sign[s];
    }
    ticks += TICKS_PER_CONSTRAINT + 10 * edges.length;
    if (ticks > STEP_TICKS) {
      yield ticks;
      ticks = 0;
    }
  }
  yield ticks;
  return { count: forms.length, constant, sign, members: packLists(members) };
}

/** The value of form s at `values`, with its constant multiplied by `one`. */
export function formValue(forms: CoreForms, s: number, values: Float64Array, one: number): number {
  const { start, items } = forms.members;
  let sum = 0;
  for (let k = start[s], end = start[s + 1]; k < end; k++) sum += values[items[k]];
  return forms.constant[s] * one + forms.sign[s] * sum;
}

/** Adds `weight` to the entry of each member of form s. */
export function addToMembers(
  forms: CoreForms,
  s: number,
  weight: number,
  target: Float64Array,
): void {
  const { start, items } = forms.members;
  for (let k = start[s], end = start[s + 1]; k < end; k++) target[items[k]] += weight;
}
