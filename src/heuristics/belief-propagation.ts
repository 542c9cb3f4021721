import type { Board } from '../core/board.js';
import { invertLists, range } from '../core/lists.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import { Beliefs, type RunStyle } from './beliefs.js';
import { ForestWalk } from './forest-walk.js';

/** A run of beliefs, and the walk that follows it: see `ForestWalk.anneal`. */
interface Attempt {
  run: RunStyle;
  walkSweeps: number;
  firstDrops: number;
  lastDrops: number;
}

/** A short, varied run and a warm walk, for a lone tree far from all other large forests. */
const SEEKING: Attempt = {
  run: { sweeps: 50, firstPull: 0.8, lastPull: 1.2, bias: 0.9, hubs: 0.5 },
  walkSweeps: 800,
  firstDrops: 1.5,
  lastDrops: 0.3,
};
/** A slow, steady run and a cold walk, for trees that are the luckiest of many large forests. */
const PACKING: Attempt = {
  run: { sweeps: 160, firstPull: 0.7, lastPull: 1.3, bias: 0.7, hubs: 0 },
  walkSweeps: 500,
  firstDrops: 0.3,
  lastDrops: 0.05,
};
/** The share of attempts that seek. Packing takes about twice as long. */
const SEEKING_SHARE = 0.8;
/** A forest that has lacked only this many edges earns one more walk, a long and cold one. */
const NEAR_MISS = 2;
const NEAR_MISS_SWEEPS = 2000;
/** Beliefs are sorted into this many classes. */
const CLASSES = 1024;
const SORT_TICKS = 25;

/** Lets beliefs settle on a forest and walks on from there, until a forest is a spanning tree. */
export function* beliefPropagation(board: Board, random: Random): Steps {
  if (!needsTree(board)) return;
  const beliefs = new Beliefs(board, random);
  yield* beliefs.prepare();
  const walk = new ForestWalk(board, random, 'belief propagation');
  while (needsTree(board)) {
    const attempt = random.fraction() < SEEKING_SHARE ? SEEKING : PACKING;
    yield* beliefs.settle(attempt.run);
    const order = byFallingBelief(beliefs.belief);
    yield SORT_TICKS * (order.length + CLASSES);
    yield* walk.startFrom(order);
    yield* walk.anneal(attempt.walkSweeps, attempt.firstDrops, attempt.lastDrops);
    if (walk.leastMissing <= NEAR_MISS) {
      yield* walk.anneal(NEAR_MISS_SWEEPS, PACKING.firstDrops, PACKING.lastDrops);
    }
  }
}

/** A counting sort, so that it is a short step even on a large graph. */
function byFallingBelief(belief: Float64Array): Int32Array {
  const classOf = new Int32Array(belief.length);
  for (let e = 0; e < belief.length; e++) classOf[e] = (CLASSES - 1) * (1 - Math.sqrt(belief[e]));
  return invertLists({ start: range(belief.length + 1), items: classOf }, CLASSES).items;
}
