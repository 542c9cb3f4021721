// The bound of a large graph whose conflicts are local. One search would have to close the gaps of
// all regions at once, which multiplies their trees; here each is closed by itself, and the gains add
// up (see decomposition.ts). Each round takes larger regions, which lose less at their borders.

import { Relaxation } from '../../bounds/relaxation.js';
import { RootAscent } from '../../bounds/root-ascent.js';
import { Board } from '../../core/board.js';
import { sumMargin } from '../../core/cost-units.js';
import { runFor, type Steps } from '../../core/steps.js';
import type { Enabled } from '../../core/techniques.js';
import { FREE, IN, OUT } from '../../graph/graph.js';
import { minimumForest } from '../../graph/kruskal.js';
import type { Random } from '../../graph/random.js';
import { UnionFind } from '../../graph/union-find.js';
import { ConflictTally } from '../../heuristics/conflict-tally.js';
import { costScale } from '../../core/cost-scale.js';
import { searchToEnd } from '../branch-and-bound.js';
import { separateBlocks } from '../parts/blocks.js';
import { boundOnAllTrees } from '../parts/solve-parts.js';
import { boundOfSum } from '../parts/split-board.js';
import { findRegions, type Partition } from './clusters.js';
import { decompose, type Region } from './decomposition.js';

/** Rounds of the ascent, at most. The multipliers across borders stay as it leaves them. */
const MAX_ASCENT_ROUNDS = 60;
/** The clusters' reach, in mean weights of a node: in the first round, and its growth. */
const FIRST_REACH = 250;
const REACH_GROWTH = 4;
/** What an edge weighs in the clustering beside its share of the average tree. */
const BASE_WEIGHT = 0.3;
/** A round ends when the regions' own gaps are less than this share of the whole gap. */
const MIN_OPEN_SHARE = 0.1;
/** Rests that are not whole are rounded to about this share of the cost scale. */
const FINE_UNIT = 2 ** -10;
const TURN_TICKS = 5e6;

/** A region and the search for its best forest. */
export interface RegionSearch extends Region {
  board: Board;
  steps: Steps;
}

export function* boundByRegions(
  board: Board,
  enabled: Enabled,
  random: Random,
  firstReach: number = FIRST_REACH,
): Steps {
  const relaxation = new Relaxation(board, enabled);
  const { subproblem, lagrangian } = relaxation;
  const scale = costScale(board.model);
  subproblem.reset(new Uint8Array(board.model.m));
  if (relaxation.settle()) yield* ascendFully(relaxation, scale);
  board.raiseBound(lagrangian.best);
  if (board.closed) return;
  const cost = subproblem.cost.slice();
  const multipliers = lagrangian.rows.multiplier.slice();
  // A unit that underflowed to zero would make the prices NaN.
  const fineUnit = Math.max(2 ** Math.floor(Math.log2(FINE_UNIT * scale)), Number.MIN_VALUE);
  for (const clustering = growingClusters(relaxation, random, firstReach); !board.closed;) {
    const clusters = yield* clustering();
    if (clusters === null) return;
    const regions = decompose(lagrangian, clusters, fineUnit);
    yield relaxation.takeTicks();
    const searches = regions.map((region) => startSearch(region, enabled, random));
    if (board.incumbent !== null) shareTree(board.incumbent, searches);
    yield* searchInTurns(board, relaxation, searches);
    subproblem.cost.set(cost);
    lagrangian.rows.multiplier.set(multipliers);
  }
}

export function* ascendFully(relaxation: Relaxation, scale: number): Steps {
  const ascent = new RootAscent(relaxation, scale);
  while (!ascent.converged && ascent.rounds < MAX_ASCENT_ROUNDS && !relaxation.exceedsCutoff) {
    yield* ascent.round();
  }
}

/** Each call of the result gives fewer regions than the last; null when they can grow no more. */
export function growingClusters(
  { subproblem }: Relaxation,
  random: Random,
  firstReach: number = FIRST_REACH,
): () => Steps<Partition | null> {
  const graph = separateBlocks(subproblem);
  const weight = subproblem.average.slice(0, graph.m).map((share) => BASE_WEIGHT + share);
  let reach = (firstReach * 2 * weight.reduce((sum, own) => sum + own, 0)) / graph.n;
  let last: Partition | null = null;
  return function* () {
    while (last === null || last.region.includes(-1)) {
      const partition = yield* findRegions(graph, weight, reach, random);
      reach *= REACH_GROWTH;
      if (partition === null) break;
      if (partition.count < (last?.count ?? Infinity)) return (last = partition);
      if (!partition.region.includes(-1)) break;
    }
    return null;
  };
}

export function startSearch(region: Region, enabled: Enabled, random: Random): RegionSearch {
  const { model } = region;
  const board = new Board(model);
  board.raiseBound(minimumForest(model, model.cost).reduce((sum, e) => sum + model.cost[e], 0));
  return { ...region, board, steps: searchToEnd(board, enabled, random) };
}

/** A tree of the whole gives each region a first forest, and so a cutoff. */
function shareTree(tree: Int32Array, searches: RegionSearch[]): void {
  const used = new Set(tree);
  for (const { board, edges } of searches) {
    const rank = board.model.cost.map((_, e) =>
      e >= edges.length ? 1 : used.has(edges[e]) ? 0 : 2,
    );
    board.offer(minimumForest(board.model, rank), 'regionalBound');
  }
}

function* searchInTurns(board: Board, relaxation: Relaxation, searches: RegionSearch[]): Steps {
  const { lagrangian } = relaxation;
  const gapOf = ({ board, unit }: RegionSearch): number =>
    unit * (board.incumbentCost - board.bound);
  let bound = -Infinity;
  for (;;) {
    const open = searches.filter((search) => !search.board.closed);
    const gap = open.reduce((sum, search) => sum + gapOf(search), 0);
    if (open.length === 0 || board.closed) break;
    if (gap < MIN_OPEN_SHARE * (board.cutoff - bound) && Number.isFinite(board.cutoff - bound))
      break;
    // Those with more than a typical gap, and all that have no tree yet.
    for (const search of open.filter((each) => !(2 * gapOf(each) < gap / open.length))) {
      yield* runFor(search.steps, TURN_TICKS);
    }
    const sum = sumOfRegions(searches);
    bound =
      sum === Infinity
        ? sum
        : lagrangian.value + sum - sumMargin(Math.abs(lagrangian.value) + Math.abs(sum));
    board.raiseBound(bound);
    yield 100 * searches.length;
  }
  if (board.closed) return;
  joinForests(board, relaxation, searches);
  fixEdges(board, relaxation, bound);
  yield relaxation.takeTicks();
}

/** The regions' bounds in the units of the whole, less a margin for rounding. */
function sumOfRegions(searches: RegionSearch[]): number {
  const terms = searches.map(({ board, unit }) => unit * boundOnAllTrees(board));
  return terms.includes(Infinity) ? Infinity : boundOfSum({ wholeCosts: false }, terms);
}

/** Where the borders hold few conflicts, the regions' best forests make an excellent tree. */
function joinForests(board: Board, { lagrangian }: Relaxation, searches: RegionSearch[]): void {
  const { n, m, from, to } = board.model;
  const chosen = searches.flatMap(({ board, edges }) =>
    Array.from(board.incumbent ?? []).flatMap((e) => edges[e] ?? []),
  );
  const components = new UnionFind(n);
  const tally = new ConflictTally(board.model);
  const tree: number[] = [];
  for (const e of chosen.concat(Array.from(lagrangian.sorter.order))) {
    if (tally.isBlocked(e) || !components.union(from[e], to[e])) continue;
    tally.change(e, 1);
    tree.push(e);
  }
  board.offer(Int32Array.from(tree), 'regionalBound');
  lagrangian.ticks += 50 * m + tally.ticks;
}

/** Fixes edges by their reduced prices. That can cut the search's nodes into independent parts. */
function fixEdges(board: Board, relaxation: Relaxation, bound: number): void {
  const { lagrangian, subproblem } = relaxation;
  const { value } = lagrangian;
  const margin = sumMargin(Math.abs(board.cutoff) + Math.abs(bound) + Math.abs(value));
  if (!relaxation.fixByReducedCosts(value + (board.cutoff - bound) + margin))
    board.raiseBound(Infinity);
  else
    subproblem.state.forEach((state, e) => state !== FREE && board.fix(e, state === IN ? IN : OUT));
  subproblem.state.fill(FREE);
}
