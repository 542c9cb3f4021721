import { quadraticBound, quadraticBoundFits } from '../bounds/quadratic/quadratic-bound.js';
import type { Board } from '../core/board.js';
import { Random } from '../graph/random.js';
import type { Steps } from '../core/steps.js';
import type { Enabled } from '../core/techniques.js';
import { anneal } from '../heuristics/annealing.js';
import { beliefPropagation } from '../heuristics/belief-propagation.js';
import { firstTree } from '../heuristics/first-tree.js';
import { searchNeighbourhoods } from '../search/neighbourhood-search.js';
import { BranchAndBound } from '../search/branch-and-bound.js';
import { clauseLearning } from '../search/clause-learning/clause-learning.js';
import { type History, Schedule, type Shares, type TaskName } from './schedule.js';

/** Work between two revisions of the shares. */
const TICKS_PER_REVISION = 2e6;
/** A turn lasts this share of the work so far, up to a limit: longer turns keep the caches warm. */
const TURN_SHARE = 0.02;
const LONGEST_TURN_TICKS = 5e6;

/** The search has this much work to itself, which is all that the easiest problems need. */
const HEAD_START_TICKS = 2e6;

/** Which of the threads a portfolio runs on. */
export interface ThreadRole {
  thread: number;
  threads: number;
  /** Of the run so far, for a thread that joins it. */
  history?: History;
}

interface Task {
  name: TaskName;
  steps: Steps;
  /** The work that it has had, divided by its share at the time. The least goes next. */
  pass: number;
}

/** The techniques of one thread, taking turns by counted work (stride scheduling). */
export class Portfolio {
  readonly search: BranchAndBound;
  /** Asked before each node. Once it says no, the search rests for good. */
  mayTakeNode: () => boolean = () => true;
  outOfNodes: boolean = false;
  /** The work done so far. */
  ticks: number = 0;
  private tasks: Task[];
  private readonly schedule: Schedule;
  private shares: Shares;
  private revisionTicks: number = 0;
  private turn: Task | null = null;
  private turnEndTicks: number = 0;
  /** The pass of the task whose turn it last was. */
  private pass: number = 0;

  constructor(
    private readonly board: Board,
    enabled: Enabled,
    seed: number,
    { thread, threads, history }: ThreadRole,
  ) {
    const random = new Random(seed, thread);
    this.search = new BranchAndBound(board, enabled, random);
    this.schedule = new Schedule(board, this.search, threads, history);
    this.shares = this.schedule.shares();
    // A generator does nothing, and allocates nothing, until its first turn.
    const steps: Record<TaskName, Steps | false> = {
      search: this.searchSteps(),
      annealing: enabled.annealing && anneal(board, random),
      neighbourhoods: enabled.neighbourhoods && searchNeighbourhoods(board, enabled, random),
      firstTree: enabled.firstTree && firstTree(board, random),
      beliefPropagation: enabled.beliefPropagation && beliefPropagation(board, random),
      clauseLearning: enabled.clauseLearning && thread === 0 && clauseLearning(board, random),
      quadratic:
        enabled.quadratic &&
        thread === threads - 1 &&
        quadraticBoundFits(board.model) &&
        quadraticBound(board, random),
    };
    this.tasks = (Object.keys(steps) as TaskName[]).flatMap((name) =>
      steps[name]
        ? [{ name, steps: steps[name], pass: name === 'search' ? 0 : HEAD_START_TICKS }]
        : [],
    );
  }

  get history(): History {
    return this.schedule.history;
  }

  /** For when other threads join, the last of which runs that bound. */
  leaveQuadraticBound(): void {
    this.tasks = this.tasks.filter(({ name }) => name !== 'quadratic');
    this.turn = null;
  }

  /** Gives one technique one step. Returns false if all of them rest. */
  step(): boolean {
    if (this.turn === null || this.ticks >= this.turnEndTicks || this.shareOf(this.turn) === 0) {
      this.startTurn();
    }
    const task = this.turn;
    if (task === null) return false;
    const share = this.shareOf(task);
    const step = task.steps.next();
    if (step.done) {
      this.tasks = this.tasks.filter((other) => other !== task);
      this.turn = null;
    } else {
      task.pass += step.value / share;
      this.ticks += step.value;
      this.schedule.record(task.name, step.value);
    }
    return true;
  }

  private startTurn(): void {
    if (this.ticks >= this.revisionTicks) {
      this.shares = this.schedule.shares();
      this.revisionTicks = this.ticks + TICKS_PER_REVISION;
    }
    this.turn = null;
    for (const task of this.tasks) {
      // A resting task saves up no claim.
      if (this.shareOf(task) === 0) task.pass = Math.max(task.pass, this.pass);
      else if (this.turn === null || task.pass < this.turn.pass) this.turn = task;
    }
    this.pass = this.turn?.pass ?? this.pass;
    this.turnEndTicks = this.ticks + Math.min(TURN_SHARE * this.ticks, LONGEST_TURN_TICKS);
  }

  private shareOf({ name }: Task): number {
    const { search } = this;
    const hasNode = search.busy || (search.open.size > 0 && !this.outOfNodes);
    return name === 'search' && !hasNode ? 0 : this.shares[name];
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
