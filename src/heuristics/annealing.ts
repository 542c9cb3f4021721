// Simulated annealing over spanning trees, continuing from the repair heuristic. Conflicts are
// allowed at a penalty that adapts, so that the walk keeps crossing the border of feasibility.

import type { Board } from '../core/board.js';
import type { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import { T } from '../core/tune.js';
import { minimumForest } from '../graph/kruskal.js';
import { costScale } from './cost-scale.js';
import { TreeWalk } from './tree-walk.js';

const T0 = T('T0', 0.6),
  T1 = T('T1', 0.15),
  RHO = T('RHO', 5),
  FEAS = T('FEAS', 0.1),
  RATE = T('RATE', 0.002),
  SW0 = T('SW0', 30),
  SWG = T('SWG', 1.3);

export function* anneal(board: Board, random: Random): Steps {
  const { m, cost } = board.model;
  const walk = new TreeWalk(board, random);
  const scale = costScale(board.model);
  const batch = Math.min(m, 4000);
  walk.start(board.incumbent ?? minimumForest(board.model, cost));
  walk.penalty = RHO * T0 * scale;
  for (let batches = SW0 * (m / batch); ; batches *= SWG) {
    let ticks = 0;
    for (let i = 0; i < batches; i++) {
      walk.temperature = scale * T0 * (T1 / T0) ** (i / batches);
      walk.advance(batch);
      const feasible = walk.tally.violations === 0;
      walk.penalty *= feasible ? 1 - (RATE * (1 - FEAS)) / FEAS : 1 + RATE;
      walk.penalty = Math.min(walk.penalty, 30 * walk.temperature);
      ticks += walk.takeTicks();
      if (ticks < 2e5) continue;
      walk.offerBest('annealing');
      yield ticks;
      ticks = 0;
    }
    walk.offerBest('annealing');
    yield ticks;
  }
}
