// Tabu search on exchanges of edges, as Cordone and Passeri use it for the quadratic minimum
// spanning tree problem (Applied Mathematics and Computation 218, 2012). A walk that has stalled
// starts again, from a random tree or from a part of the best one.

import type { Board } from '../core/board.js';
import type { Model } from '../core/model.js';
import { hasManyPenalties } from '../core/pair-prices.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { minimumForest } from '../graph/kruskal.js';
import type { Random } from '../graph/random.js';
import { costScale } from '../core/cost-scale.js';
import { TabuWalk } from './tabu-walk.js';

/** The walk keeps nine bytes for each two edges, and looks at every edge for each move. */
const MAX_EDGES = 2000;
/** A walk ends after this many moves for each node without a better tree of its own. */
const STALL_MOVES_PER_NODE = 20;
/** A restart from the best tree keeps each of its edges with this chance. */
const KEPT_SHARE = 0.6;
/** The price of a violation rises by this after a move that leaves one, and else falls by it. */
const HARD_PRICE_STEP = 1.05;

export function tabuSearchFits(model: Model): boolean {
  return model.m <= MAX_EDGES && hasManyPenalties(model);
}

export function* tabuSearch(board: Board, random: Random): Steps {
  const { model, ceiling } = board;
  const { n, m } = model;
  const walk = new TabuWalk(board, random);
  const scale = (walk.hardPrice = costScale(model));
  let ticks = 10 * m * m;
  for (let restarts = 0; ; restarts++) {
    const weight = model.cost.map((cost) => (restarts === 0 ? cost : random.fraction()));
    if (restarts % 2 === 1) {
      for (const e of board.incumbent ?? []) if (random.fraction() < KEPT_SHARE) weight[e] = 0;
    }
    walk.start(minimumForest(model, weight));
    ticks += (50 + 2 * n) * m;
    let record = Infinity;
    for (let stalled = 0; stalled < STALL_MOVES_PER_NODE * n; stalled++) {
      const isValid = walk.violations === 0;
      if (isValid && walk.cost < record) {
        record = walk.cost;
        stalled = 0;
        if (walk.cost <= board.cutoff) {
          board.offer(walk.tree, 'tabu');
          ticks += 5 * n * m;
        }
      }
      const price = walk.hardPrice * (isValid ? 1 / HARD_PRICE_STEP : HARD_PRICE_STEP);
      walk.hardPrice = Math.min(Math.max(price, 0.1 * scale), ceiling + scale);
      ticks += walk.move(record);
      if (ticks < STEP_TICKS) continue;
      yield ticks;
      ticks = 0;
    }
  }
}
