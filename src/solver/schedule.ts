// Who gets the work. Every rule reads counted work and the board, never a clock, so a seed fixes
// the run; and none of them bears on correctness.

import type { Board } from '../core/board.js';
import { newTrend, Forecast, type Trend } from './forecast.js';

/** The searches for a first tree wait this long: most problems yield one to the repair at once. */
const FIRST_TREE_DELAY_TICKS = 5e6;
const FIRST_TREE_DELAY_TICKS_PER_EDGE = 2000;
/**
 * Their shares during and after a trial. The forest walk finds most first trees at once, and clause
 * learning has its proof soon or never; belief propagation gains from every further attempt.
 */
const TRIALS = {
  firstTree: { ticks: 1e8, during: 2, after: 0.6 },
  clauseLearning: { ticks: 2.5e9, during: 4, after: 0.1 },
  beliefPropagation: { ticks: 5e8, during: 1, after: 3 },
};
/** Beyond this, long cycles make local search far slower than the root's ascent and repairs. */
const MAX_NODES_FOR_LOCAL_SEARCH = 3000;
/** The search gets nearly all the work if it should end within this, about a minute... */
const HORIZON_TICKS = 6e10;
/** ...or within this multiple of the work so far. */
const HORIZON_FACTOR = 4;
/** The quadratic bound starts below the linear one, and gets this long to overtake it. */
const QUADRATIC_TRIAL_TICKS = 8e9;
/** A forecast from less work than this is too rough to call in the quadratic bound. */
const QUADRATIC_DELAY_TICKS = 4e8;
/** With other threads for the rest, the quadratic bound gets most of its own. */
const QUADRATIC_THREAD_SHARE = 8;
/** The heuristics' share, by whether the search will be long and trees are still improving. */
const TREE_SHARES = {
  none: 0.3,
  short: { improving: 0.4, stalled: 0.06 },
  long: { improving: 1, stalled: 0.4 },
};
/** Neighbourhood search beats annealing on sparse graphs only, so it gets this part of that share. */
const NEIGHBOURHOOD_PART = 1 / 3;
/** The search gives way if it needs more than this part of the horizon to reach the quadratic bound. */
const CATCH_UP_PART = 0.25;
/** Enough for a technique that is behind to catch up if the forecast was wrong. */
const TRICKLE = 0.05;

/** Each technique's claim on the work, relative to the others'. */
export interface Shares {
  search: number;
  annealing: number;
  neighbourhoods: number;
  firstTree: number;
  beliefPropagation: number;
  clauseLearning: number;
  quadratic: number;
}

export type TaskName = keyof Shares;

/** What the shares rest on. Without it, a thread that joins would take the search for stuck. */
export interface History {
  ticks: number;
  incumbentCost: number;
  ticksAtLastTree: number;
  trend: Trend;
}

export class Schedule {
  private readonly forecast: Forecast;
  private readonly spent: Shares = {
    search: 0,
    annealing: 0,
    neighbourhoods: 0,
    firstTree: 0,
    beliefPropagation: 0,
    clauseLearning: 0,
    quadratic: 0,
  };

  constructor(
    private readonly board: Board,
    private readonly search: { readonly bound: number },
    private readonly threads: number,
    readonly history: History = {
      ticks: 0,
      incumbentCost: Infinity,
      ticksAtLastTree: 0,
      trend: newTrend(),
    },
  ) {
    this.forecast = new Forecast(history.trend);
  }

  record(task: TaskName, ticks: number): void {
    const { history, board } = this;
    history.ticks += ticks;
    if (task === 'search') this.forecast.observe(ticks, this.search);
    this.spent[task] += ticks;
    if (board.incumbentCost < history.incumbentCost) {
      history.incumbentCost = board.incumbentCost;
      history.ticksAtLastTree = history.ticks;
    }
  }

  shares(): Shares {
    const isLong = this.isBeyondSearch(this.board.cutoff);
    return { ...this.boundShares(isLong), ...this.treeShares(isLong), ...this.firstTreeShares() };
  }

  private boundShares(isLong: boolean): Pick<Shares, 'search' | 'quadratic'> {
    if (!isLong || this.history.ticks < QUADRATIC_DELAY_TICKS) return { search: 1, quadratic: 0 };
    const leads = this.quadraticLeads();
    const isOutOfReach = leads && this.isBeyondSearch(this.board.bound, CATCH_UP_PART);
    const pays = leads || this.spent.quadratic < QUADRATIC_TRIAL_TICKS;
    const fullShare = this.threads > 1 ? QUADRATIC_THREAD_SHARE : 1;
    return { search: isOutOfReach ? TRICKLE : 1, quadratic: pays ? fullShare : TRICKLE };
  }

  private treeShares(isLong: boolean): Pick<Shares, 'annealing' | 'neighbourhoods'> {
    const { incumbent, model } = this.board;
    if (model.n > MAX_NODES_FOR_LOCAL_SEARCH) return { annealing: TRICKLE, neighbourhoods: 0 };
    if (incumbent === null) return { annealing: TREE_SHARES.none, neighbourhoods: 0 };
    // Trees are still improving if the last came in the later two thirds of the work.
    const { ticks, ticksAtLastTree } = this.history;
    const progress = 3 * ticksAtLastTree > ticks ? 'improving' : 'stalled';
    const annealing = TREE_SHARES[isLong ? 'long' : 'short'][progress];
    return { annealing, neighbourhoods: isLong ? NEIGHBOURHOOD_PART * annealing : 0 };
  }

  private firstTreeShares(): Pick<Shares, 'firstTree' | 'beliefPropagation' | 'clauseLearning'> {
    const { incumbent, model } = this.board;
    const delay = FIRST_TREE_DELAY_TICKS + FIRST_TREE_DELAY_TICKS_PER_EDGE * model.m;
    if (incumbent !== null || this.history.ticks <= delay) {
      return { firstTree: 0, beliefPropagation: 0, clauseLearning: 0 };
    }
    const shareOf = (task: keyof typeof TRIALS): number => {
      const { ticks, during, after } = TRIALS[task];
      return this.spent[task] < ticks ? during : after;
    };
    return {
      firstTree: shareOf('firstTree'),
      beliefPropagation:
        model.n > MAX_NODES_FOR_LOCAL_SEARCH ? TRICKLE : shareOf('beliefPropagation'),
      clauseLearning: shareOf('clauseLearning'),
    };
  }

  /** Whether the search is not expected to reach this bound within that part of the horizon. */
  private isBeyondSearch(target: number, part: number = 1): boolean {
    const horizon = Math.max(HORIZON_TICKS, HORIZON_FACTOR * this.history.ticks);
    return (this.forecast.ticksToReach(target) ?? 0) > part * horizon;
  }

  /** The board rounds the search's bound up; anything beyond that came from elsewhere. */
  private quadraticLeads(): boolean {
    const { bound, model } = this.board;
    return bound > (model.wholeCosts ? Math.ceil(this.search.bound) : this.search.bound);
  }
}
