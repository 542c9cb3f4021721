import type { Board } from '../core/board.js';
import { invertLists, range } from '../core/lists.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import { Beliefs, type RunStyle } from './beliefs.js';
import { ForestWalk } from './forest-walk.js';

/** Short, varied runs, for a lone tree that is far from all other large forests. */
const SEEKING: RunStyle = { sweeps: 80, firstPull: 0.4, lastPull: 1.3, bias: 1.2, hubs: 0.4 };
/** Slow, steady runs, for trees that are the luckiest of many large forests. */
const PACKING: RunStyle = { sweeps: 160, firstPull: 0.8, lastPull: 1.3, bias: 0.5, hubs: 0 };
/** Once a forest has lacked only this many edges, packing is the likelier way to a tree. */
const NEAR_MISS = 2;
/** The share of runs in the likelier style; the rest insure against a wrong guess. */
const LIKELIER_SHARE = 0.85;
/** Sweeps of the walk after each run, and on top for a forest that is a near miss or the best. */
const SHORT_WALK = 100;
const LONG_WALK = 2000;
/** The edges that the walk drops in a sweep: enough to mend a forest, too few to melt it. */
const FIRST_DROPS = 0.3;
const LAST_DROPS = 0.05;
/** Beliefs are sorted into this many classes. */
const CLASSES = 1024;
const SORT_TICKS = 25;

/** Lets beliefs settle on a forest and walks on from there, until a forest is a spanning tree. */
export function* beliefPropagation(board: Board, random: Random): Steps {
  if (!needsTree(board)) return;
  const beliefs = new Beliefs(board, random);
  yield* beliefs.prepare();
  const walk = new ForestWalk(board, random, 'belief propagation');
  let leastMissing = Infinity;
  while (needsTree(board)) {
    const packingShare = leastMissing <= NEAR_MISS ? LIKELIER_SHARE : 1 - LIKELIER_SHARE;
    yield* beliefs.settle(random.fraction() < packingShare ? PACKING : SEEKING);
    const order = byFallingBelief(beliefs.belief);
    yield SORT_TICKS * (order.length + CLASSES);
    yield* walk.startFrom(order);
    yield* walk.anneal(SHORT_WALK, FIRST_DROPS, LAST_DROPS);
    if (walk.leastMissing <= Math.max(leastMissing, NEAR_MISS)) {
      yield* walk.anneal(LONG_WALK, FIRST_DROPS, LAST_DROPS);
    }
    leastMissing = Math.min(leastMissing, walk.leastMissing);
  }
}

/** A counting sort, so that it is a short step even on a large graph. */
function byFallingBelief(belief: Float64Array): Int32Array {
  const classOf = new Int32Array(belief.length);
  for (let e = 0; e < belief.length; e++) classOf[e] = (CLASSES - 1) * (1 - Math.sqrt(belief[e]));
  return invertLists({ start: range(belief.length + 1), items: classOf }, CLASSES).items;
}
