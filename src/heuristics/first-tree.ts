import type { Board } from '../core/board.js';
import { range } from '../graph/lists.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import { WeightOrder } from '../graph/weight-order.js';
import { ForestWalk } from './forest-walk.js';

/** Rounds double in length between these: short ones end easy cases, long ones go deeper. */
const FEWEST_SWEEPS = 64;
const MAX_SWEEPS = 32_768;
/** A repair ends large, sparse cases; where it fails, more sweeps seldom help. */
const REPAIR_SWEEPS = 50;
/** A round starts by dropping this share of the forest in each sweep, which melts it. */
const FIRST_DROP_SHARE = 0.035;
/** It ends by dropping this many edges in a sweep: few enough for a whole tree to appear. */
const LAST_DROPS = 0.5;
const SHUFFLE_TICKS = 15;
/** On a smaller graph, presolve and the first repair take no time that a user would notice. */
const MIN_EDGES_FOR_GREEDY = 50_000;
const SORT_TICKS = 20;

/**
 * For a large graph, ahead of presolve: the greedy conflict-free forest, repaired into a tree where
 * that is easy. It ignores fixed edges, so the problem must require none.
 */
export function* greedyTree(board: Board, random: Random): Steps {
  const { m, cost } = board.model;
  if (m < MIN_EDGES_FOR_GREEDY || !needsTree(board)) return;
  const sorter = new WeightOrder(m);
  sorter.sort(cost, m);
  yield SORT_TICKS * m;
  const walk = new ForestWalk(board, random, 'first tree');
  yield* walk.startFrom(sorter.order);
  yield* walk.repair(REPAIR_SWEEPS);
}

/** Anneals conflict-free forests, whatever they cost, until one of them is a spanning tree. */
export function* firstTree(board: Board, random: Random): Steps {
  const { n, m } = board.model;
  const walk = new ForestWalk(board, random, 'first tree');
  const order = range(m);
  for (let sweeps = FEWEST_SWEEPS; needsTree(board); sweeps = Math.min(2 * sweeps, MAX_SWEEPS)) {
    random.shuffle(order);
    yield SHUFFLE_TICKS * m + 1;
    yield* walk.startFrom(order);
    yield* walk.repair(REPAIR_SWEEPS);
    yield* walk.anneal(sweeps, FIRST_DROP_SHARE * n, LAST_DROPS);
  }
}
