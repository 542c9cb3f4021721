import type { Board } from '../core/board.js';
import { range } from '../core/lists.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import { Beliefs } from './beliefs.js';
import { ForestWalk } from './forest-walk.js';

const BELIEF_SWEEPS = 60;
const SHORT_WALK = 200;
const LONG_WALK = 5000;
const WARM = 6;
const COLD = 7.5;
const SLACK = 0;

export function* beliefPropagation(board: Board, random: Random): Steps {
  const beliefs = new Beliefs(board, random);
  yield* beliefs.prepare();
  const walk = new ForestWalk(board, random, 'belief propagation');
  const order = range(board.model.m);
  let record = Infinity;
  while (needsTree(board)) {
    yield* beliefs.settle(BELIEF_SWEEPS);
    order.sort((e, f) => beliefs.belief[f] - beliefs.belief[e]);
    yield 200 * order.length;
    yield* walk.startFrom(order);
    yield* walk.anneal(SHORT_WALK, WARM, COLD);
    record = Math.min(record, walk.leastMissing);
    if (walk.leastMissing <= record + SLACK) yield* walk.anneal(LONG_WALK, WARM, COLD);
  }
}
