// Independent parts and regions in a proof. Both rest on the rule `region`: a proof of its own shows
// what the edges of a set cost at least beyond their prices, and from then on they cost the prices.
// A search first finds out how much each set can give, so that nothing is written in vain.

import { HARD } from '../bounds/rows.js';
import { runFor, type Steps } from '../core/steps.js';
import { ALL_ENABLED } from '../core/techniques.js';
import { Random } from '../graph/random.js';
import { costScale } from '../core/cost-scale.js';
import { findParts } from '../search/parts/find-parts.js';
import { partModel } from '../search/parts/part-model.js';
import { boundOnAllTrees } from '../search/parts/solve-parts.js';
import { decompose, type Region } from '../search/regions/decomposition.js';
import { hasLocalConflicts } from '../search/regions/locality.js';
import {
  ascendFully,
  growingClusters,
  type RegionSearch,
  startSearch,
} from '../search/regions/regional-bound.js';
import { type Context, Refutation } from './refutation.js';
import type { Space } from './space.js';

/** Parts are sought at every node up to this one, and then at one in so many. */
const NODES_PER_LOOK = 16;
/** No other thread can help within a part: so the others must have this share of the largest's edges. */
const MIN_SHARE_APART = 0.1;
const TURN_TICKS = 5e6;

export function* refuteByParts(node: Refutation): Steps<boolean> {
  const { subproblem, nodes, context } = node;
  if (nodes > NODES_PER_LOOK && nodes % NODES_PER_LOOK > 0) return false;
  const parts = findParts(subproblem);
  const sizes = parts.filter((part) => part.isConstrained).map((part) => part.edges.length);
  const largest = sizes.pop() ?? Infinity;
  if (sizes.reduce((a, b) => a + b, 0) < MIN_SHARE_APART * largest) return false;
  const searches = searchesOf(
    parts.map((part) => ({ edges: part.edges, model: partModel(subproblem, part), unit: 1 })),
  );
  const lacking = (): number => node.goal - subproblem.chosenCost - sumOfBounds(searches);
  const isLastNeedless = (): boolean => node.goal < Infinity && openOf(searches).length === 1;
  while (lacking() > 0 && openOf(searches).length > 0 && !isLastNeedless()) {
    if (context.isStopped()) return false;
    yield* takeTurns(searches);
  }
  if (yield* refuteTreeless(node, searches)) return true;
  if (node.goal === Infinity) return false;

  // The last open part must give what the others lack, which its own proof finds out.
  const goals = searches.map(({ board }) => boundOnAllTrees(board));
  const last = searches.findIndex(({ board }) => !board.closed);
  if (last >= 0) goals[last] += lacking();
  const sum = yield* writeRegions(node, searches, goals, new Float64Array(subproblem.m));
  node.lowerGoal(subproblem.chosenCost + sum);
  node.writeGoal();
  node.relaxation.lagrangian.rows.count = 0;
  node.steps.write(1, true);
  return true;
}

/** At the root only, and only if the regions' bounds reach the goal. */
export function* refuteByRegions(node: Refutation): Steps<boolean> {
  const { subproblem, relaxation, space, context } = node;
  const { lagrangian } = relaxation;
  if (node.nodes > 0 || node.goal === Infinity || space.problemEdge.includes(-1)) return false;
  if (subproblem.n < 2 || !(yield* hasLocalConflicts(space.model))) return false;
  yield* ascendFully(relaxation, costScale(space.model));
  if (!node.settle()) return true;
  const { rows } = lagrangian;
  const [cost, multipliers] = [subproblem.cost.slice(), rows.multiplier.slice()];
  const clustering = growingClusters(relaxation, new Random(0));
  for (let clusters; !context.isStopped() && (clusters = yield* clustering()) !== null;) {
    const searches = searchesOf(decompose(lagrangian, clusters, 1));
    // The checker charges no penalty across a border.
    for (let r = 0; r < rows.count; r++) if (rows.set[r] !== HARD) rows.multiplier[r] = 0;
    lagrangian.restart();
    const suffices = (sum: number): boolean => lagrangian.value + sum > node.board.cutoff;
    const most = (): number => searches.reduce((sum, { board }) => sum + board.incumbentCost, 0);
    while (!suffices(sumOfBounds(searches)) && suffices(most()) && !context.isStopped()) {
      yield* takeTurns(searches);
    }
    if (yield* refuteTreeless(node, searches)) return true;
    if (suffices(sumOfBounds(searches))) {
      const goals = searches.map(({ board }) => boundOnAllTrees(board));
      subproblem.chosenCost += yield* writeRegions(node, searches, goals, subproblem.cost);
      closeByPrices(node);
      return true;
    }
    subproblem.cost.set(cost);
    rows.multiplier.set(multipliers);
  }
  return !node.settle();
}

function closeByPrices(node: Refutation): void {
  const { steps, relaxation } = node;
  relaxation.lagrangian.restart();
  const isEnough = relaxation.lagrangian.best > node.board.cutoff;
  const scale = (isEnough && steps.roundToClose()) || steps.roundFinely();
  node.lowerGoal(Math.ceil(relaxation.lagrangian.best));
  node.writeGoal();
  steps.write(scale, true);
}

function searchesOf(regions: Region[]): RegionSearch[] {
  const random = new Random(0);
  return regions.map((region) => startSearch(region, ALL_ENABLED, random));
}

function openOf(searches: RegionSearch[]): RegionSearch[] {
  return searches.filter(({ board }) => !board.closed);
}

function sumOfBounds(searches: RegionSearch[]): number {
  return searches.reduce((sum, { board }) => sum + boundOnAllTrees(board), 0);
}

function* takeTurns(searches: RegionSearch[]): Steps {
  for (const { steps } of openOf(searches)) yield* runFor(steps, TURN_TICKS);
}

/** If a region has no forest at all, that closes the case without any costs. */
function* refuteTreeless(node: Refutation, searches: RegionSearch[]): Steps<boolean> {
  const treeless = searches.find(({ board }) => boundOnAllTrees(board) === Infinity);
  if (treeless === undefined) return false;
  // It cannot be stopped, as its goal is no bound on the whole.
  const context = { ...node.context, isStopped: () => false };
  yield* new Refutation(context, spaceOf(node, treeless), Infinity).run();
  return true;
}

/** Returns the sum of the goals that were reached. `prices` are by the subproblem's numbers. */
function* writeRegions(
  node: Refutation,
  regions: Region[],
  goals: number[],
  prices: Float64Array,
): Steps<number> {
  const { writer } = node.context;
  const context: Context = { ...node.context, writeGoal: (goal) => writer.line('lower', [goal]) };
  let sum = 0;
  for (const [i, region] of regions.entries()) {
    const space = spaceOf(node, region);
    // A part of a region may hold some of its stand-ins, which the checker does not know.
    const edges = space.problemEdge.filter((e) => e >= 0);
    const own = region.edges.filter((_, e) => space.problemEdge[e] >= 0).map((e) => prices[e]);
    writer.line('region', [goals[i]], edges, own);
    sum += yield* new Refutation(context, space, goals[i]).run();
    writer.line('refuted');
  }
  return sum;
}

function spaceOf({ subproblem, space }: Refutation, { edges, model }: Region): Space {
  const { origins } = model;
  const problemEdge = new Int32Array(model.m).fill(-1);
  edges.forEach((e, i) => (problemEdge[i] = space.problemEdge[subproblem.modelEdge[e]]));
  return {
    model,
    problemEdge,
    softRule: Int32Array.from(origins.sets, (s) => space.softRule[s]),
    problemLimit: Int32Array.from(origins.limits, (l) => space.problemLimit[l]),
  };
}
