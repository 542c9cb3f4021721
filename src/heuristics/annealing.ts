// Simulated annealing over spanning trees. The walk does best at the border of feasibility, with a
// few conflicts most of the time, so the penalty adapts to hold it there. The temperature follows
// the penalty, which makes both independent of the unit of cost. Each cooling is longer than the last.

import type { Board } from '../core/board.js';
import type { Random } from '../core/random.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { T } from '../core/tune.js';
import { minimumForest } from '../graph/kruskal.js';
import { costScale } from './cost-scale.js';
import { TreeWalk } from './tree-walk.js';

/**
 * Penalty over temperature at the start and end of a cooling, less ln n: at a ratio r, about
 * n·exp(−r) conflicts arise by chance alone.
 */
const FIRST_RATIO = T('R0', 0.2);
const LAST_RATIO = T('R1', 1.5);
/** The share of the time that the walk should be free of conflicts. */
const FEASIBLE_SHARE = T('FEAS', 0.1);
/** How far the penalty's logarithm can rise in one cooling: faster follows more, and settles less. */
const PENALTY_RISE = T('RISE', 5);
const FASTEST_RISE = 0.02;
/** In units of the cost scale. At the top, costs hardly count: the walk just seeks a tree. */
const FIRST_PENALTY = 3;
const LEAST_PENALTY = 0.01;
const MOST_PENALTY = T('PMAX', 16);
/** Passes over the edges in the first cooling, and their growth from one to the next. */
const FIRST_SWEEPS = T('SW0', 15);
const SWEEP_GROWTH = T('SWG', 1.3);
/** Edges tried between two adjustments, at most. */
const LARGEST_BATCH = 4000;

export function* anneal(board: Board, random: Random): Steps {
  const { n, m, cost } = board.model;
  const walk = new TreeWalk(board, random);
  const scale = costScale(board.model);
  const batch = Math.min(m, LARGEST_BATCH);
  walk.start(board.incumbent ?? minimumForest(board.model, cost));
  walk.penalty = FIRST_PENALTY * scale;
  for (let batches = (FIRST_SWEEPS * m) / batch; ; batches *= SWEEP_GROWTH) {
    const rise = Math.min(FASTEST_RISE, PENALTY_RISE / batches);
    for (let done = 0; done < batches;) {
      let ticks = 0;
      for (; done < batches && ticks < STEP_TICKS; done++) {
        const ratio =
          Math.log(n + 10) + FIRST_RATIO + ((LAST_RATIO - FIRST_RATIO) * done) / batches;
        walk.temperature = walk.penalty / ratio;
        walk.advance(batch);
        const change = walk.tally.violations > 0 ? 1 + rise : 1 / (1 + rise / FEASIBLE_SHARE);
        walk.penalty = Math.min(
          Math.max(walk.penalty * change, LEAST_PENALTY * scale),
          MOST_PENALTY * scale,
        );
        ticks += walk.takeTicks();
      }
      if (walk.offerBest('annealing')) ticks += 50 * n;
      yield ticks;
    }
  }
}
