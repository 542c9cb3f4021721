import type { Board } from '../../core/board.js';
import { FREE, IN, OUT } from '../../graph/graph.js';
import { Random } from '../../graph/random.js';
import type { Memory } from '../../core/memory.js';
import { TimedSteps } from '../../core/statistics.js';
import type { Steps } from '../../core/steps.js';
import type { Enabled } from '../../core/techniques.js';
import { BranchAndBound } from '../../search/branch-and-bound.js';
import { rootNode } from '../../search/open-nodes.js';
import { packNodes, unpackNodes } from '../../search/packed-nodes.js';
import { type PartSolver, type Place, solveParts } from '../../search/parts/solve-parts.js';
import { splitBoard } from '../../search/parts/split-board.js';
import { type History, Schedule, type Shares } from './shares.js';
import { type TaskKind, type TaskName, TASKS } from './tasks.js';
import * as tuning from './tuning.js';

/** One for each thread that a run can have. */
const STREAMS_PER_RUN = 1024;

/** What a portfolio takes over from those before it, on another thread or in an earlier run. */
export interface Inheritance {
  history: History;
  memories: Partial<Record<TaskName | 'parts', unknown>>;
}

/** What a portfolio is to do. Plain data, so that it can be sent to a thread. */
export interface Assignment {
  enabled: Enabled;
  seed: number;
  /** The work that a thread can expect to have; see `Schedule`. */
  horizonTicks: number;
  thread: number;
  threads: number;
  /** Tells the runs and parts of one search apart, so that their heuristics differ. */
  stream?: number;
  /** A part of a split sees to its nodes, however long they take, and not to the whole's bound. */
  isPart?: boolean;
  /** The search is saved when it stops. */
  isLongRun?: boolean;
  inheritance?: Inheritance;
  /** For tests: in place of the schedule. */
  forcedShares?: Shares;
}

/** The work that is left on an independent part. */
interface PartSearch {
  nodes: Uint8Array;
  /** Of each edge, on the part's board. */
  state: Uint8Array;
  inheritance: Inheritance;
}

interface Task {
  name: TaskName;
  kind: Omit<TaskKind, 'start'>;
  steps: TimedSteps;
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
  /** Kept after a task has ended, so that a later run does not do it again. */
  private readonly memories: Map<TaskName | 'parts', Memory> = new Map();
  /** While the model's independent parts are solved apart, nothing else runs. */
  private parts: TimedSteps | null = null;
  private readonly place: Place;
  private shares: Shares;
  private revisionTicks: number = 0;
  private turn: Task | null = null;
  private turnEndTicks: number = 0;
  /** The pass of the task whose turn it last was. */
  private pass: number = 0;

  constructor(
    private readonly board: Board,
    readonly assignment: Assignment,
  ) {
    const {
      enabled,
      seed,
      thread,
      threads,
      stream = 0,
      isPart,
      inheritance,
      forcedShares,
    } = assignment;
    const random = new Random(seed, thread + stream * STREAMS_PER_RUN);
    this.search = new BranchAndBound(board, enabled, random);
    this.schedule = new Schedule(
      board,
      this.search,
      { threads, horizonTicks: isPart ? Infinity : assignment.horizonTicks },
      inheritance?.history,
    );
    this.shares = forcedShares ?? this.schedule.shares();
    this.tasks = [
      { name: 'search', kind: {}, steps: new TimedSteps(this.searchSteps(), 'search'), pass: 0 },
    ];
    this.place = { thread, threads };
    if (enabled.parts && splitBoard(board)) {
      const memory = { saved: inheritance?.memories.parts as never };
      this.memories.set('parts', memory);
      const steps = solveParts(board, this.place, this.startPart.bind(this), memory);
      this.parts = new TimedSteps(steps, 'parts');
    }
    const pass = forcedShares === undefined ? tuning.HEAD_START_TICKS : 0;
    for (const [name, kind] of Object.entries(TASKS) as [keyof typeof TASKS, TaskKind][]) {
      const home =
        kind.thread === undefined ? thread : { first: 0, last: threads - 1 }[kind.thread];
      if (!enabled[name] || home !== thread || kind.fits?.(board) === false) continue;
      if (isPart && kind.thread !== undefined) continue;
      const memory = { saved: inheritance?.memories[name] };
      this.memories.set(name, memory);
      this.tasks.push({
        name,
        kind,
        steps: new TimedSteps(kind.start(board, random, enabled, memory), name),
        pass,
      });
    }
    // Without the leads, a task whose turn outlasts a slot would take every slot.
    for (const task of this.tasks) task.pass = inheritance?.history.leads?.[task.name] ?? task.pass;
  }

  bequeath(): Inheritance {
    const memories: Inheritance['memories'] = {};
    for (const [name, { save, saved }] of this.memories) {
      const state = save?.() ?? saved;
      if (state !== undefined) memories[name] = state;
    }
    const { history } = this.schedule;
    if (!this.assignment.isLongRun) return { history, memories };
    const leads = this.tasks.map(({ name, pass }) => [name, Math.max(0, pass - this.pass)]);
    return { history: { ...history, leads: Object.fromEntries(leads) }, memories };
  }

  /** For when other threads join. */
  leaveTasksOfLastThread(threads: number): void {
    this.place.threads = threads;
    for (const { name, kind } of this.tasks) if (kind.thread === 'last') this.memories.delete(name);
    this.tasks = this.tasks.filter(({ kind }) => kind.thread !== 'last');
    this.turn = null;
  }

  /** Gives one technique one step. Returns false if all of them rest. */
  step(): boolean {
    if (this.parts !== null) return this.stepParts(this.parts);
    if (!this.turnGoesOn()) this.startTurn();
    const task = this.turn;
    if (task === null) return false;
    const share = this.shareOf(task);
    const step = task.steps.next(this.board.statistics);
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

  /** A checkpoint loses unsaved work, so that is done in one turn, which a stop is less likely to hit. */
  private turnGoesOn(): boolean {
    const { turn } = this;
    if (turn === null || this.shareOf(turn) === 0) return false;
    if (this.ticks < this.turnEndTicks) return true;
    return this.assignment.isLongRun === true && this.turnHasUnsavedWork();
  }

  private turnHasUnsavedWork(): boolean {
    return this.turn !== null && this.memories.get(this.turn.name)?.hasUnsavedWork === true;
  }

  private stepParts(parts: TimedSteps): boolean {
    if (this.outOfNodes) return false;
    const step = parts.next(this.board.statistics);
    if (step.done) this.parts = null;
    else this.ticks += step.value;
    return true;
  }

  /** A part gets a portfolio of its own, whose nodes count as this one's. */
  private startPart(part: Board, saved?: PartSearch): PartSolver<PartSearch> {
    const { thread, stream = 0, horizonTicks, isLongRun } = this.assignment;
    saved?.state.forEach((state, e) => state !== FREE && part.fix(e, state === IN ? IN : OUT));
    const { length } = this.board.parts;
    const portfolio = new Portfolio(part, {
      ...this.assignment,
      horizonTicks: horizonTicks / length,
      thread: 0,
      threads: 1,
      stream: stream * STREAMS_PER_RUN + thread,
      inheritance: saved?.inheritance,
    });
    const { search } = portfolio;
    search.open.mostBytes /= length;
    for (const node of saved ? unpackNodes(saved.nodes) : [rootNode()]) search.open.push(node);
    portfolio.mayTakeNode = () => !(this.outOfNodes ||= !this.mayTakeNode());
    const step = (): number => {
      const [ticks, nodes] = [portfolio.ticks, search.nodes];
      portfolio.step();
      part.raiseBound(search.bound);
      this.search.nodes += search.nodes - nodes;
      return portfolio.ticks - ticks;
    };
    if (!isLongRun) return { step, save: () => undefined, hasUnsavedWork: () => false };
    const save = (): PartSearch => ({
      nodes: packNodes(search.open.list()),
      state: part.state.slice(),
      inheritance: portfolio.bequeath(),
    });
    return { step, save, hasUnsavedWork: () => search.busy || portfolio.turnHasUnsavedWork() };
  }

  private startTurn(): void {
    if (this.ticks >= this.revisionTicks) {
      this.shares = this.assignment.forcedShares ?? this.schedule.shares();
      this.revisionTicks = this.ticks + tuning.TICKS_PER_REVISION;
    }
    this.turn = null;
    for (const task of this.tasks) {
      // A resting task saves up no claim.
      if (this.shareOf(task) === 0) task.pass = Math.max(task.pass, this.pass);
      else if (this.turn === null || task.pass < this.turn.pass) this.turn = task;
    }
    this.pass = this.turn?.pass ?? this.pass;
    this.turnEndTicks =
      this.ticks + Math.min(tuning.TURN_SHARE * this.ticks, tuning.LONGEST_TURN_TICKS);
  }

  private shareOf({ name, kind }: Task): number {
    if (kind.needsTree && this.board.incumbent === null) return 0;
    const { search } = this;
    const hasNode = search.busy || (search.open.size > 0 && !this.outOfNodes);
    return name === 'search' && !hasNode ? 0 : (this.shares[name] ?? 0);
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
