// Probing (Samer and Urrutia, Optimization Letters 9, 2015): put an edge in the tree and propagate.
// If that fails, no conflict-free tree has the edge.

import { FREE } from '../graph/graph.js';
import type { Steps } from '../core/steps.js';
import type { Propagator } from './propagator.js';

/** Probing ends after this much work without a failed probe, about 2 ms. */
const PATIENCE_TICKS = 2e6;
/** Or sooner where edges have few opponents, since a probe must cut many edges to fail. */
const PROBES_PER_OPPONENT = 2;
/** Each failed probe earns this many further probes. */
const PROBES_PER_SUCCESS = 50;
/** And probing ends after this much work in all, as each probe walks the whole graph. */
const MAX_TICKS = 5e8;

/** The propagator is at a fixed point, and is left at one. Returns false if there is no tree. */
export function* probe(propagator: Propagator): Steps<boolean> {
  const { state, trail, model } = propagator;
  const probeTicks = 14 * (model.m + model.n);
  const opponentsPerEdge = (model.rivals.items.length + model.sets.members.items.length) / model.m;
  let credit = Math.min(PATIENCE_TICKS / probeTicks, PROBES_PER_OPPONENT * opponentsPerEdge);
  let probesLeft = MAX_TICKS / probeTicks;
  for (let e = 0, unchanged = 0; unchanged < model.m; e = (e + 1) % model.m, unchanged++) {
    if (state[e] !== FREE) continue;
    if (--credit < 0 || --probesLeft < 0) break;
    const before = trail.length;
    const possible = propagator.include([e]) && (yield* propagator.propagate(false));
    propagator.undoTo(before);
    if (possible) continue;
    propagator.exclude(e);
    if (!(yield* propagator.propagate(false))) return false;
    unchanged = 0;
    credit += PROBES_PER_SUCCESS;
  }
  return true;
}
