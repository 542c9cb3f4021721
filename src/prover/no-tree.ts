// Proves that a case has no tree at all: by counting, or else by whichever of clause learning and
// the search ends first.

import { findShortage } from '../bounds/counting.js';
import { HARD } from '../bounds/rows.js';
import { runFor, type Steps } from '../core/steps.js';
import { reduce } from '../presolve/reduce.js';
import { writeLearntClauses } from './clause-steps.js';
import type { Refutation } from './refutation.js';

const TURN_TICKS = 1e6;
/** Clause learning gets this many times the work of the search. */
const CLAUSE_SHARE = 8;
/** The search's text waits in memory until it has won, so it rests at this length. */
const MAX_WAITING_LENGTH = 30e6;

/** `rival` has the same space, and a writer of its own. */
export function* refuteWithoutCosts(
  refutation: Refutation,
  rival: Refutation,
  state: Uint8Array,
  wasFoundBySearch: boolean,
): Steps {
  const { writer, isStopped } = refutation.context;
  if (yield* writeShortage(refutation, state)) return;
  if (wasFoundBySearch) return void (yield* refutation.run(state));
  const waiting = rival.context.writer;
  let isRefuted = false;
  const learning = (function* (): Steps {
    isRefuted = yield* writeLearntClauses(writer, refutation.space.model, state);
  })();
  const search = rival.run(state);
  for (;;) {
    const isLearning = !isStopped() && !(yield* runFor(learning, CLAUSE_SHARE * TURN_TICKS));
    if (isRefuted) return;
    if (isLearning && waiting.length > MAX_WAITING_LENGTH) continue;
    if (yield* runFor(search, TURN_TICKS)) break;
  }
  writer.append(waiting.take());
  refutation.lowerGoal(rival.goal);
}

function* writeShortage(refutation: Refutation, state: Uint8Array): Steps<boolean> {
  const { subproblem, relaxation, steps, context } = refutation;
  if (!subproblem.reset(state) || !subproblem.contract()) return false;
  const counting = findShortage(reduce(subproblem).model);
  let step = counting.next();
  for (; !step.done; step = counting.next()) {
    if (context.isStopped()) return false;
    yield step.value;
  }
  if (step.value === null) return false;
  const { rows } = relaxation.lagrangian;
  rows.count = 0;
  for (const { edges, atMost, multiplier } of step.value.rows) {
    rows.append(Int32Array.from(edges), edges.length, atMost, HARD, multiplier);
  }
  steps.write(1, false);
  return true;
}
