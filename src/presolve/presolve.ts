import type { Model } from '../core/model.js';
import { Statistics } from '../core/statistics.js';
import type { Steps } from '../core/steps.js';
import { Subproblem } from '../core/subproblem.js';
import type { Enabled } from '../core/techniques.js';
import { describeEdge, describeLimit, describeNodes, type Instance } from '../problem/instance.js';
import { probe } from './probing.js';
import { type Failure, Propagator } from './propagator.js';
import { reduce, type Reduction } from './reduce.js';

export function noTreeReason({ required, limits, pairs, rules }: Instance): string {
  const trees = `every spanning tree${required.includes(1) ? ' with the required edges' : ''}`;
  const conflict = 'uses two edges that are in conflict';
  if (limits.length === 0) return `${trees} ${conflict}`;
  const hasConflicts = pairs.length > 0 || rules.some(({ penalty }) => penalty === Infinity);
  return `${trees} breaks a limit${hasConflicts ? ` or ${conflict}` : ''}`;
}

/**
 * Contracts and deletes the edges that every conflict-free tree uses or avoids, whatever its cost.
 * Returns the smaller model, which is connected and has no loops; or why there is no tree.
 */
export function* presolve(
  instance: Instance,
  model: Model,
  enabled: Enabled,
  statistics: Statistics = new Statistics(),
): Steps<Reduction | string> {
  const propagator = new Propagator(model);
  if (!propagator.include(requiredEdges(instance)) || !(yield* propagator.propagate(true))) {
    return explain(instance, propagator.failure!);
  }
  const propagated = propagator.trail.length;
  statistics.active.fixedEdges += propagated;
  if (enabled.probing) {
    const outer = statistics.switchTo('probing');
    const isPossible = yield* probe(propagator);
    statistics.active.fixedEdges += propagator.trail.length - propagated;
    statistics.switchTo(outer);
    if (!isPossible) return noTreeReason(instance);
  }
  const subproblem = new Subproblem(model);
  if (!subproblem.reset(propagator.state) || !subproblem.contract()) {
    throw new Error('propagation left fixings that clash');
  }
  yield 30 * model.m;
  return reduce(subproblem);
}

export function requiredEdges({ required }: Instance): number[] {
  const edges: number[] = [];
  required.forEach((isRequired, e) => isRequired && edges.push(e));
  return edges;
}

/** Names the smaller side of a cut, which is where the fault in the data will be. */
export function describeCut(instance: Instance, apart: readonly number[]): string {
  const isApart = new Set(apart);
  const rest = Array.from({ length: instance.n }, (_, v) => v).filter((v) => !isApart.has(v));
  const [few, many] = apart.length <= rest.length ? [apart, rest] : [rest, apart];
  const subject = `${few.length === 1 ? 'node' : 'nodes'} ${describeNodes(instance, few)}`;
  return `${subject} cannot be joined to node ${describeNodes(instance, [many[0]])}`;
}

function explain(instance: Instance, failure: Failure): string {
  if (failure.kind === 'cycle') {
    const edge = describeEdge(instance, failure.edge);
    const isLoop = instance.from[failure.edge] === instance.to[failure.edge];
    return `required edge ${edge} ${isLoop ? 'is a loop' : 'closes a cycle of required edges'}`;
  }
  if (failure.kind === 'cut') {
    const cut = describeCut(instance, failure.nodes);
    const conflict = 'conflicts with an edge that the tree must have';
    if (failure.fullLimit < 0) return `${cut}: each edge between them ${conflict}`;
    const limit = instance.limits[failure.fullLimit];
    return `${cut}: the limit of ${limit.atMost} on ${describeLimit(instance, limit)} leaves no room, and no other edge between them can be used`;
  }
  if (failure.kind === 'limit') {
    const limit = instance.limits[failure.limit];
    const count = failure.edges.length;
    const need = failure.edges.every((e) => instance.required[e])
      ? `${count} of its edges ${count === 1 ? 'is' : 'are'} required`
      : `the tree cannot do without ${count} of its edges`;
    return `${describeLimit(instance, limit)} has a limit of ${limit.atMost}, but ${need}`;
  }
  const [first, second] = failure.edges.map((e) => describeEdge(instance, e));
  if (failure.edges.every((e) => instance.required[e])) {
    return `required edges ${first} and ${second} are in conflict`;
  }
  return `edges ${first} and ${second} are in conflict, and the tree cannot do without either`;
}
