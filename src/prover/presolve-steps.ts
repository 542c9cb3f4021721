import type { Model } from '../core/model.js';
import type { Steps } from '../core/steps.js';
import { FREE, IN } from '../graph/graph.js';
import { probe } from '../presolve/probing.js';
import { Propagator } from '../presolve/propagator.js';
import type { Cube } from './claim.js';
import type { Context } from './refutation.js';

/**
 * Writes what propagation and probing draw from the fixed edges of a cube, which the checker has
 * already. Returns the states of the edges, or null if the case is closed.
 */
export function* writePresolve(
  { writer, isStopped }: Context,
  model: Model,
  cube: Cube,
): Steps<Uint8Array | null> {
  writer.line('span');
  const propagator = new Propagator(model);
  if (!propagator.include(cube.filter((literal) => literal >= 0))) return null;
  for (const literal of cube) {
    if (literal >= 0) continue;
    if (propagator.state[~literal] === IN) return null;
    if (propagator.state[~literal] === FREE) propagator.exclude(~literal);
  }
  if (!(yield* propagator.propagate(false))) return null;

  const unprobed = propagator.trail.length;
  const state = propagator.state.slice();
  for (const ticks of probe(propagator)) {
    if (isStopped()) return state;
    yield ticks;
  }
  // In a replay, each edge of the trail that has not followed from the earlier ones failed a probe.
  const trail = propagator.trail.slice(unprobed);
  propagator.undoTo(unprobed);
  for (const e of trail) {
    if (propagator.state[e] !== FREE) continue;
    writer.assume([e]);
    writer.append('span\nrefuted\nspan\n');
    propagator.exclude(e);
    if (!(yield* propagator.propagate(false))) return null;
  }
  return propagator.state;
}
