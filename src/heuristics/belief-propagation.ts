import type { Board } from '../core/board.js';
import { invertLists, range } from '../graph/lists.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../graph/random.js';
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

/**
 * A short run with a weak pull, for a lone tree far from all other large forests. Which prior and
 * how much bias find it differs from problem to problem, so each attempt draws its own.
 */
function seeking(random: Random): Attempt {
  const hubs = 0.1 + 0.35 * random.fraction();
  const bias = 0.8 + 0.8 * random.fraction();
  const run = { sweeps: 50, firstPull: 0.35, lastPull: 1, noise: 0.5, bias, hubs };
  return { run, walkSweeps: 600, firstDrops: 1, lastDrops: 0.3 };
}

/** A slow, steady run, for trees that are the luckiest of many large forests. */
const PACKING: Attempt = {
  run: { sweeps: 100, firstPull: 0.85, lastPull: 1.2, noise: 0.7, bias: 0.7, hubs: 0 },
  walkSweeps: 1200,
  firstDrops: 1.4,
  lastDrops: 0.3,
};
/** The share of attempts that pack, until and after one of those has lacked a single edge. */
const PACKING_SHARE = { before: 0.25, after: 0.85 };
/** A forest that has lacked a single edge earns one more walk, a long and cold one. */
const LAST_WALK = { sweeps: 2000, firstDrops: 0.3, lastDrops: 0.05 };
/** Beliefs are sorted into this many classes. */
const CLASSES = 1024;
const SORT_TICKS = 25;

/** Lets beliefs settle on a forest and walks on from there, until a forest is a spanning tree. */
export function* beliefPropagation(board: Board, random: Random): Steps {
  if (!needsTree(board)) return;
  const beliefs = new Beliefs(board, random);
  yield* beliefs.prepare();
  const walk = new ForestWalk(board, random, 'belief propagation');
  let packingShare = PACKING_SHARE.before;
  while (needsTree(board)) {
    const attempt = random.fraction() < packingShare ? PACKING : seeking(random);
    yield* beliefs.settle(attempt.run);
    const order = byFallingBelief(beliefs.belief);
    yield SORT_TICKS * (order.length + CLASSES);
    yield* walk.startFrom(order);
    yield* walk.anneal(attempt.walkSweeps, attempt.firstDrops, attempt.lastDrops);
    if (walk.leastMissing > 1) continue;
    if (attempt === PACKING) packingShare = PACKING_SHARE.after;
    yield* walk.anneal(LAST_WALK.sweeps, LAST_WALK.firstDrops, LAST_WALK.lastDrops);
  }
}

/** A counting sort, so that it is a short step even on a large graph. */
function byFallingBelief(belief: Float64Array): Int32Array {
  const classOf = new Int32Array(belief.length);
  for (let e = 0; e < belief.length; e++) classOf[e] = (CLASSES - 1) * (1 - Math.sqrt(belief[e]));
  return invertLists({ start: range(belief.length + 1), items: classOf }, CLASSES).items;
}
