// Who gets the work. Every rule reads counted work and the board, never a clock, so a seed fixes
// the run; and none of them bears on correctness.

import type { Board } from '../core/board.js';
import { Outlook } from './outlook.js';

/** The searches for a first tree wait this long: most problems yield one to the repair at once. */
const FIRST_TREE_DELAY_TICKS = 5e6;
const FIRST_TREE_DELAY_TICKS_PER_EDGE = 2000;
/** The forest walk finds most first trees within this; rarer ones are for belief propagation. */
const FIRST_TREE_TRIAL_TICKS = 1e8;
/** Clause learning grows so fast with size that a proof comes within about this, or not at all. */
const PROOF_TRIAL_TICKS = 2.5e9;
/** Beyond this, long cycles make local search far slower than the root's ascent and repairs. */
const MOST_NODES_FOR_LOCAL_SEARCH = 3000;
/** The search gets nearly all the work if it should end within this, about a minute... */
const HORIZON_TICKS = 6e10;
/** ...or within this multiple of the work so far. */
const HORIZON_FACTOR = 4;
/** The quadratic bound starts below the linear one, and gets this long to overtake it. */
const QUADRATIC_TRIAL_TICKS = 3e9;
/** A forecast from less work than this is too rough to call in the quadratic bound. */
const QUADRATIC_DELAY_TICKS = 4e8;
/** With other threads for the rest, the quadratic bound gets most of its own. */
const QUADRATIC_THREAD_SHARE = 8;
/** The heuristics' share, by whether the search will be long and trees are still improving. */
const TREE_SHARES = {
  short: { improving: 0.4, stalled: 0.06 },
  long: { improving: 1, stalled: 0.4 },
};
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

export class Schedule {
  private readonly outlook: Outlook = new Outlook();
  private ticks: number = 0;
  private readonly spent: Shares = {
    search: 0,
    annealing: 0,
    neighbourhoods: 0,
    firstTree: 0,
    beliefPropagation: 0,
    clauseLearning: 0,
    quadratic: 0,
  };
  private incumbentCost: number = Infinity;
  private ticksAtLastTree: number = 0;

  constructor(
    private readonly board: Board,
    private readonly search: { readonly bound: number },
    private readonly threads: number,
  ) {}

  record(task: TaskName, ticks: number): void {
    this.ticks += ticks;
    if (task === 'search') this.outlook.observe(ticks, this.search);
    this.spent[task] += ticks;
    if (this.board.incumbentCost < this.incumbentCost) {
      this.incumbentCost = this.board.incumbentCost;
      this.ticksAtLastTree = this.ticks;
    }
  }

  shares(): Shares {
    const { board, ticks } = this;
    const hasTree = board.incumbent !== null;
    const { n, m } = board.model;
    const delay = FIRST_TREE_DELAY_TICKS + FIRST_TREE_DELAY_TICKS_PER_EDGE * m;
    const isSmall = n <= MOST_NODES_FOR_LOCAL_SEARCH;
    const seeksTree = !hasTree && ticks > delay ? 1 : 0;
    const triesProof = this.spent.clauseLearning < PROOF_TRIAL_TICKS;
    const isLong = this.isBeyondSearch(board.cutoff);
    const quadraticLeads = this.quadraticLeads();
    // Trees are still improving if the last came in the later two thirds of the work.
    const improving = 3 * this.ticksAtLastTree > ticks;
    const treeShare = TREE_SHARES[isLong ? 'long' : 'short'][improving ? 'improving' : 'stalled'];
    const isOvertaken = isLong && quadraticLeads && this.isBeyondSearch(board.bound, 0.25);
    const quadraticPays = quadraticLeads || this.spent.quadratic < QUADRATIC_TRIAL_TICKS;
    const quadraticShare = quadraticPays
      ? this.threads > 1
        ? QUADRATIC_THREAD_SHARE
        : 1
      : TRICKLE;
    return {
      search: isOvertaken ? TRICKLE : 1,
      annealing: !isSmall ? TRICKLE : hasTree ? treeShare : 0.3,
      neighbourhoods: hasTree && isLong && isSmall ? treeShare / 3 : 0,
      firstTree: (this.spent.firstTree < FIRST_TREE_TRIAL_TICKS ? 2 : 0.6) * seeksTree,
      beliefPropagation: (isSmall ? (ticks < PROOF_TRIAL_TICKS ? 1 : 2) : TRICKLE) * seeksTree,
      clauseLearning: (triesProof ? 4 : 2 * TRICKLE) * seeksTree,
      quadratic: isLong && ticks > QUADRATIC_DELAY_TICKS ? quadraticShare : 0,
    };
  }

  /** Whether the search is not expected to reach this bound within that part of the horizon. */
  private isBeyondSearch(target: number, part: number = 1): boolean {
    const horizon = Math.max(HORIZON_TICKS, HORIZON_FACTOR * this.ticks);
    return (this.outlook.ticksToReach(target) ?? 0) > part * horizon;
  }

  /** The board rounds the search's bound up; anything beyond that came from elsewhere. */
  private quadraticLeads(): boolean {
    const { bound, model } = this.board;
    return bound > (model.wholeCosts ? Math.ceil(this.search.bound) : this.search.bound);
  }
}
