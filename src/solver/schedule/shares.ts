// Who gets the work. Every rule reads counted work and the board, never a clock, so a seed fixes
// the run; and none of them bears on correctness.

import type { Board } from '../../core/board.js';
import { newTrend, Forecast, type Trend } from './forecast.js';
import type { TaskName } from './tasks.js';
import * as tuning from './tuning.js';

/** Each technique's claim on the work, relative to the others'. */
export type Shares = Partial<Record<TaskName, number>>;

/** What the shares rest on. Without it, a thread that joins would take the search for stuck. */
export interface History {
  ticks: number;
  incumbentCost: number;
  ticksAtLastTree: number;
  trend: Trend;
  /** The work that each task has had. */
  spent: Shares;
  /** How far each task was ahead of its turn when the search was saved. */
  leads?: Shares;
}

/** The work that a thread can expect within a time limit. It rests on the option, not on a clock. */
export function horizonTicksFor(timeLimit: number): number {
  const seconds = timeLimit === Infinity ? tuning.DEFAULT_HORIZON_SECONDS : timeLimit;
  return tuning.TICKS_PER_SECOND * Math.max(seconds, tuning.MIN_HORIZON_SECONDS);
}

export class Schedule {
  private readonly forecast: Forecast;

  constructor(
    private readonly board: Board,
    private readonly search: { readonly bound: number },
    private readonly plan: { threads: number; horizonTicks: number },
    readonly history: History = {
      ticks: 0,
      incumbentCost: Infinity,
      ticksAtLastTree: 0,
      trend: newTrend(),
      spent: {},
    },
  ) {
    this.forecast = new Forecast(history.trend);
  }

  record(task: TaskName, ticks: number): void {
    const { history, board } = this;
    history.ticks += ticks;
    if (task === 'search') this.forecast.observe(ticks, this.search);
    history.spent[task] = this.spentOn(task) + ticks;
    if (board.incumbentCost < history.incumbentCost) {
      history.incumbentCost = board.incumbentCost;
      history.ticksAtLastTree = history.ticks;
    }
  }

  shares(): Shares {
    const isLong = this.isBeyondSearch(this.board.cutoff);
    return {
      ...this.boundShares(isLong),
      ...this.treeShares(isLong),
      ...this.firstTreeShares(),
      ...this.regionShares(),
      ...this.penaltyShares(),
      tagCounts:
        this.board.boundBy === 'tagCounts'
          ? tuning.TAG_COUNT_SHARES.ahead
          : tuning.TAG_COUNT_SHARES.behind,
    };
  }

  /** These two end at once unless the conflicts are local, and later when regions grow too large. */
  private regionShares(): Shares {
    const delay =
      tuning.REGION_DELAY_TICKS + tuning.REGION_DELAY_TICKS_PER_EDGE * this.board.model.m;
    return this.history.ticks < delay ? {} : tuning.REGION_SHARES;
  }

  /** The tabu search runs only where penalties are many. The techniques for hard conflicts then give way. */
  private penaltyShares(): Shares {
    const { ticks, ticksAtLastTree } = this.history;
    const { incumbent, model } = this.board;
    const spent = this.spentOn('tabu');
    if (spent === 0 || incumbent === null) return { tabu: 1 };
    const trial = Math.min(
      tuning.TABU_TRIAL_TICKS_PER_ENTRY * model.n * model.m,
      tuning.MAX_TABU_TRIAL_TICKS,
    );
    const tabu = spent < trial || 3 * ticksAtLastTree > ticks ? 1 : tuning.TRICKLE;
    return { tabu, annealing: tabu / 4, neighbourhoods: 0, quadratic: 0 };
  }

  private spentOn(task: TaskName): number {
    return this.history.spent[task] ?? 0;
  }

  private boundShares(isLong: boolean): Shares {
    if (!isLong || this.history.ticks < tuning.QUADRATIC_DELAY_TICKS)
      return { search: 1, quadratic: 0 };
    const leads = this.quadraticLeads();
    const isOutOfReach = leads && this.isBeyondSearch(this.board.bound, tuning.CATCH_UP_PART);
    const pays = leads || this.spentOn('quadratic') < tuning.QUADRATIC_TRIAL_TICKS;
    const fullShare = this.plan.threads > 1 ? tuning.QUADRATIC_THREAD_SHARE : 1;
    return {
      search: isOutOfReach ? tuning.TRICKLE : 1,
      quadratic: pays ? fullShare : tuning.TRICKLE,
    };
  }

  private treeShares(isLong: boolean): Shares {
    const { incumbent, model } = this.board;
    if (model.n > tuning.MAX_NODES_FOR_LOCAL_SEARCH)
      return { annealing: tuning.TRICKLE, neighbourhoods: 0 };
    if (incumbent === null) return { annealing: tuning.TREE_SHARES.none, neighbourhoods: 0 };
    // Trees are still improving if the last came in the later two thirds of the work.
    const { ticks, ticksAtLastTree } = this.history;
    const progress = 3 * ticksAtLastTree > ticks ? 'improving' : 'stalled';
    const annealing = tuning.TREE_SHARES[isLong ? 'long' : 'short'][progress];
    return {
      annealing,
      tagMoves: annealing,
      neighbourhoods: isLong ? tuning.NEIGHBOURHOOD_PART * annealing : 0,
    };
  }

  private firstTreeShares(): Shares {
    const { incumbent, model } = this.board;
    const delay = tuning.FIRST_TREE_DELAY_TICKS + tuning.FIRST_TREE_DELAY_TICKS_PER_EDGE * model.m;
    if (incumbent !== null || this.history.ticks <= delay) {
      return { counting: 0, firstTree: 0, beliefPropagation: 0, clauseLearning: 0 };
    }
    const shareOf = (task: keyof typeof tuning.TRIALS): number => {
      const { ticks, during, after } = tuning.TRIALS[task];
      return this.spentOn(task) < ticks ? during : after;
    };
    return {
      counting: shareOf('counting'),
      firstTree: shareOf('firstTree'),
      beliefPropagation:
        model.n > tuning.MAX_NODES_FOR_LOCAL_SEARCH ? tuning.TRICKLE : shareOf('beliefPropagation'),
      clauseLearning: shareOf('clauseLearning'),
    };
  }

  /** Whether the search is not expected to reach this bound within that part of the horizon. */
  private isBeyondSearch(target: number, part: number = 1): boolean {
    const horizon = Math.max(this.plan.horizonTicks, tuning.HORIZON_FACTOR * this.history.ticks);
    return (this.forecast.ticksToReach(target) ?? 0) > part * horizon;
  }

  /** The board rounds the search's bound up; anything beyond that came from elsewhere. */
  private quadraticLeads(): boolean {
    const { bound, model } = this.board;
    return bound > (model.wholeCosts ? Math.ceil(this.search.bound) : this.search.bound);
  }
}
