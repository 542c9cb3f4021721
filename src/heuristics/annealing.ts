// Simulated annealing over spanning trees. The walk does best at the border of feasibility, with a
// few conflicts most of the time, so the penalty adapts to hold it there. The temperature follows
// the penalty, which makes both independent of the unit of cost.

import type { Board } from '../core/board.js';
import type { Random } from '../graph/random.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { minimumForest } from '../graph/kruskal.js';
import { costScale } from '../core/cost-scale.js';
import { TreeWalk } from './tree-walk.js';

/**
 * Penalty over temperature at the start and end of a cooling, less ln n: at a ratio r, about
 * n·exp(−r) conflicts arise by chance alone. Each cooling shifts both by up to the spread, since
 * dense conflicts want it warmer than sparse ones.
 */
const FIRST_RATIO = -0.8;
const LAST_RATIO = 0.8;
const RATIO_SPREAD = 1;
/** The share of the time that the walk should be free of conflicts. */
const FEASIBLE_SHARE = 0.06;
/** How far the penalty's logarithm can rise in one cooling, and in one batch. */
const PENALTY_RISE = 8;
const FASTEST_RISE = 0.02;
/** In units of the cost scale. At the top, costs hardly count: the walk just seeks a tree. */
const FIRST_PENALTY = 3;
const MIN_PENALTY = 0.01;
const MAX_PENALTY = 16;
/** Passes over the edges in the first cooling, and their growth from one to the next. */
const FIRST_SWEEPS = 15;
const SWEEP_GROWTH = 1.3;
/** Beyond this many passes for each node, more coolings find more than longer ones. */
const MAX_SWEEPS_PER_NODE = 300;
/** Edges tried between two adjustments, at most. */
const LARGEST_BATCH = 4000;

export function* anneal(board: Board, random: Random): Steps {
  const { n, m, cost } = board.model;
  const walk = new TreeWalk(board, random);
  const scale = costScale(board.model);
  const batch = Math.min(m, LARGEST_BATCH);
  walk.start(board.incumbent ?? minimumForest(board.model, cost));
  walk.penalty = FIRST_PENALTY * scale;
  for (let sweeps = FIRST_SWEEPS; ;) {
    const batches = (sweeps * m) / batch;
    const rise = Math.min(FASTEST_RISE, PENALTY_RISE / batches);
    const firstRatio = Math.log(n + 10) + FIRST_RATIO + RATIO_SPREAD * random.fraction();
    for (let done = 0; done < batches;) {
      let ticks = 0;
      for (; done < batches && ticks < STEP_TICKS; done++) {
        walk.temperature =
          walk.penalty / (firstRatio + ((LAST_RATIO - FIRST_RATIO) * done) / batches);
        walk.advance(batch);
        const change = walk.tally.violations > 0 ? 1 + rise : 1 / (1 + rise / FEASIBLE_SHARE);
        const penalty = Math.max(walk.penalty * change, MIN_PENALTY * scale);
        walk.penalty = Math.min(penalty, MAX_PENALTY * scale);
        ticks += walk.takeTicks();
      }
      if (walk.offerBest('annealing')) ticks += 50 * n;
      yield ticks;
    }
    sweeps = Math.min(sweeps * SWEEP_GROWTH, MAX_SWEEPS_PER_NODE * n);
  }
}
