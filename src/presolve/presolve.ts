import type { Model } from '../core/model.js';
import { Statistics } from '../core/statistics.js';
import type { Steps } from '../core/steps.js';
import { Subproblem } from '../core/subproblem.js';
import type { Enabled } from '../core/techniques.js';
import { describeEdge, describeNodes, type Instance } from '../problem/instance.js';
import { probe } from './probing.js';
import { type Failure, Propagator } from './propagator.js';
import { reduce, type Reduction } from './reduce.js';

export const EVERY_TREE_CONFLICTS = 'every spanning tree uses two edges that are in conflict';

export function noTreeReason({ required }: Instance): string {
  if (!required.includes(1)) return EVERY_TREE_CONFLICTS;
  return 'every spanning tree with the required edges uses two edges that are in conflict';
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
    return `${cut}: each edge between them conflicts with an edge that the tree must have`;
  }
  const [first, second] = failure.edges.map((e) => describeEdge(instance, e));
  if (failure.edges.every((e) => instance.required[e])) {
    return `required edges ${first} and ${second} are in conflict`;
  }
  return `edges ${first} and ${second} are in conflict, and the tree cannot do without either`;
}
