// Probes every edge, and keeps what each probe puts out as conflicts of that edge. HDA's published
// bounds include such pairs, so the profile's Lagrangian bounds use them to compare like with like.

import { rivalsFromPairs } from '../core/conflicts.js';
import type { Model } from '../core/model.js';
import { FREE, OUT } from '../graph/graph.js';
import type { Steps } from '../core/steps.js';
import type { Propagator } from './propagator.js';

/** The work grows with the square of the edges. */
const MAX_EDGES = 2500;

/**
 * The propagator's model with the implied pairs, valid together with the propagator's state; null
 * if there is no tree. A large model stays as it is, and so does one with sets, which must not
 * become pairs. The propagator is at a fixed point.
 */
export function* withImpliedPairs(propagator: Propagator): Steps<Model | null> {
  const { model, state, trail } = propagator;
  if (model.m > MAX_EDGES || model.sets.count > 0) return model;
  const pairs: number[] = [];
  for (let e = 0; e < model.m; e++) {
    if (state[e] !== FREE) continue;
    const before = trail.length;
    const possible = propagator.include([e]) && (yield* propagator.propagate(false));
    // These include the edge's own rivals, as far as they are free.
    for (const f of possible ? trail.slice(before) : []) if (state[f] === OUT) pairs.push(e, f);
    propagator.undoTo(before);
    if (possible) continue;
    propagator.exclude(e);
    if (!(yield* propagator.propagate(false))) return null;
  }
  return { ...model, rivals: rivalsFromPairs(model.m, Int32Array.from(pairs)) };
}
