import { compile, withPairs } from '../problem/compile.js';
import { type CrossedProblem, crossingsOf, listCrossings } from '../problem/crossed-problem.js';
import { entryError } from '../problem/input-error.js';
import { describeEdge, type Instance } from '../problem/instance.js';
import { SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import { checkCrossingCount, type Population, tooManyCrossings } from './crossing-estimate.js';
import { crossingPairs } from './crossing-pairs.js';
import { type Places, placesOf } from './places.js';

/**
 * A problem and its instance, with a conflict for every two links whose straight lines cross, touch
 * in mid-span or overlap. With lat and lon, lines are straight in degrees, as GeoJSON draws them.
 * Loops and parallel links get no conflict: no tree holds a loop, or both of two such links.
 */
export function withCrossings(
  problem: Problem,
  instance: Instance = compile(problem),
): { problem: CrossedProblem; instance: Instance } {
  if (crossingsOf(problem) !== undefined) return { problem, instance };
  const places = placesOf(problem.nodes, 'forbid crossings');
  if (places.geographic) checkLongitudeSpans(instance, places);
  const { m, from, to } = instance;
  const most = SIZE_LIMITS.conflicts - (problem.conflicts?.length ?? 0);
  const draw: Population['draw'] = (random) => {
    const e = random.below(m);
    return [from[e], to[e]];
  };
  const expected = checkCrossingCount({ size: m, draw }, places, most);
  const crossings = crossingPairs(instance, places, most, expected);
  if (crossings === null) throw tooManyCrossings();
  return { problem: { ...problem, crossings }, instance: withPairs(instance, crossings) };
}

/** A copy of the problem with its crossings in the list of conflicts. */
export function withCrossingConflicts(problem: Problem): Problem {
  return listCrossings(withCrossings(problem).problem);
}

/** A network that circles the globe fits on no flat map: some link would go the long way round. */
function checkLongitudeSpans(instance: Instance, { x, scale }: Places): void {
  const { m, from, to } = instance;
  for (let e = 0; e < m; e++) {
    if (Math.abs(x[from[e]] - x[to[e]]) <= 180 * scale) continue;
    const cause = `with link ${describeEdge(instance, e)} the network spans over half the globe`;
    throw entryError('edges', e, `${cause}; to forbid crossings, give x and y on a map projection`);
  }
}
