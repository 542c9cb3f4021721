import type { Board } from '../core/board.js';
import { Random } from '../core/random.js';
import type { Steps } from '../core/steps.js';
import type { Enabled } from '../core/techniques.js';
import { anneal } from '../heuristics/annealing.js';
import { BranchAndBound } from '../search/branch-and-bound.js';

/** Which of the threads a portfolio runs on. */
export interface Seat {
  thread: number;
  threads: number;
}

interface Task {
  steps: Steps;
  /** Its claim on the work just now, relative to the others'; 0 to rest. */
  share: () => number;
  /** The work that it has had, divided by its share at the time. The least goes next. */
  pass: number;
}

/** The techniques of one thread, taking turns by counted work. */
export class Portfolio {
  readonly search: BranchAndBound;
  /** Asked before each node. Once it says no, the search rests for good. */
  mayTakeNode: () => boolean = () => true;
  outOfNodes: boolean = false;
  private tasks: Task[] = [];
  private pass: number = 0;

  constructor(
    private readonly board: Board,
    enabled: Enabled,
    seed: number,
    seat: Seat,
  ) {
    const random = new Random(seed, seat.thread);
    this.search = new BranchAndBound(board, enabled, random);
    this.add(this.searchSteps(), () => (this.canSearch() ? 1 : 0));
    if (enabled.annealing) this.add(anneal(board, random), () => 0.3);
  }

  /** Gives one technique one step. Returns false if all of them rest. */
  step(): boolean {
    let next: Task | null = null;
    let nextShare = 0;
    for (const task of this.tasks) {
      const share = task.share();
      // A resting task saves up no claim.
      if (share === 0) task.pass = Math.max(task.pass, this.pass);
      else if (next === null || task.pass < next.pass) {
        next = task;
        nextShare = share;
      }
    }
    if (next === null) return false;
    this.pass = next.pass;
    const step = next.steps.next();
    if (step.done) this.tasks = this.tasks.filter((task) => task !== next);
    else next.pass += step.value / nextShare;
    return true;
  }

  private add(steps: Steps, share: () => number): void {
    this.tasks.push({ steps, share, pass: 0 });
  }

  private canSearch(): boolean {
    return this.search.busy || (this.search.open.size > 0 && !this.outOfNodes);
  }

  private *searchSteps(): Steps {
    const { search, board } = this;
    for (;;) {
      const hasNode = search.open.prune(board.cutoff);
      if (hasNode && !this.mayTakeNode()) this.outOfNodes = true;
      if (hasNode && !this.outOfNodes) yield* search.step();
      else yield 0;
    }
  }
}
