import type { Board } from '../../core/board.js';
import type { Memory } from '../../core/memory.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import { boundOfSum, treeOn } from './split-board.js';

/** A part's turn. Long turns end easy parts in one go; short ones spread a short run evenly. */
const TURN_TICKS = 2e7;
/** The last open part has this much work, and then goes to the search, which threads can share. */
const LAST_PART_TICKS = 1e9;
/** Exchanging trees and bounds with the whole takes this for each of its edges... */
const EXCHANGE_TICKS_PER_EDGE = 30;
/** ...and waits for this many times as much work on the parts. */
const WORK_PER_EXCHANGE = 20;
const START_TICKS_PER_EDGE = 500;

/** All techniques, at work on one part. */
export interface PartSolver<Search> {
  /** Returns its ticks. */
  step: () => number;
  /** All the work that is left on the part; undefined if this run keeps no checkpoint. */
  save: () => Search | undefined;
  /** Whether a checkpoint would lose work now. The turn then goes on, or a stop would hit every part. */
  hasUnsavedWork: () => boolean;
}

export type StartSolver<Search> = (part: Board, saved?: Search) => PartSolver<Search>;

/** Read afresh for every turn, as other threads may join. */
export interface Place {
  thread: number;
  threads: number;
}

/** The bound and the search hold only for trees that beat this one, so the three stay together. */
export interface SavedPart<Search = unknown> {
  tree: Int32Array | null;
  bound: number;
  search?: Search;
  /** The work that has gone into the search. */
  ticks?: number;
}

interface Job<Search> {
  board: Board;
  index: number;
  solver: PartSolver<Search> | null;
  /** What the solver is to start from. */
  saved?: Search;
  ticks: number;
}

/**
 * Solves the parts of a split board in turns, and keeps the board up with their trees and the sum
 * of their bounds. Ends when the board is closed, or only one long part is left.
 */
export function* solveParts<Search>(
  board: Board,
  place: Place,
  start: StartSolver<Search>,
  memory: Memory<SavedPart<Search>[]>,
): Steps {
  const allJobs = board.parts.map(({ board }, index) => jobOf(board, index, memory.saved?.[index]));
  memory.saved = undefined;
  memory.save = () => allJobs.map(savedPartOf);
  const exchange = new Exchange(board);
  const exchangeTicks = EXCHANGE_TICKS_PER_EDGE * board.model.m;
  let jobs = allJobs;
  let owed = 0;
  for (exchange.run(); !board.closed;) {
    jobs.filter((job) => job.board.closed).forEach(dropSearch);
    jobs = jobs.filter((job) => !job.board.closed);
    if (jobs.length <= 1 && !(jobs[0]?.ticks < LAST_PART_TICKS)) break;
    for (const job of nextRound(jobs, place)) {
      const part = job.board;
      const hadTree = part.incumbent !== null;
      const end = job.ticks + TURN_TICKS;
      while (!part.closed && (job.ticks < end || job.solver?.hasUnsavedWork())) {
        const ticks = advance(job, start);
        owed += ticks;
        if (owed > WORK_PER_EXCHANGE * exchangeTicks) {
          exchange.run();
          owed = 0;
        }
        yield ticks;
        if (!hadTree && part.incumbent !== null && board.incumbent === null) break;
      }
    }
    exchange.run();
    yield exchangeTicks;
  }
  jobs.forEach(dropSearch);
  exchange.run();
}

/** Of each part, the record of the thread that has got furthest with it. */
export function furthestParts(records: SavedPart[][]): SavedPart[] {
  return records.reduce((best, parts) =>
    best.map((part, i) => ((parts[i].ticks ?? 0) >= (part.ticks ?? 0) ? parts[i] : part)),
  );
}

function jobOf<Search>(board: Board, index: number, saved?: SavedPart<Search>): Job<Search> {
  if (saved?.tree) board.offer(saved.tree, 'parts');
  board.raiseBound(saved?.bound ?? -Infinity);
  return { board, index, solver: null, saved: saved?.search, ticks: saved?.ticks ?? 0 };
}

function savedPartOf<Search>({ board, solver, saved, ticks }: Job<Search>): SavedPart<Search> {
  const { incumbent: tree, bound } = board;
  return { tree, bound, search: solver?.save() ?? saved, ticks };
}

function dropSearch(job: Job<unknown>): void {
  job.solver = null;
  job.saved = undefined;
}

/** Parts without a tree come first, as the whole has none till then; and a thread's own parts. */
function nextRound<Search>(jobs: Job<Search>[], { thread, threads }: Place): Job<Search>[] {
  const treeless = jobs.filter((job) => job.board.incumbent === null);
  const urgent = treeless.length > 0 ? treeless : jobs;
  const own = urgent.filter((job) => job.index % threads === thread);
  return own.length > 0 ? own : urgent;
}

function advance<Search>(job: Job<Search>, start: StartSolver<Search>): number {
  const { board, solver, saved } = job;
  const startTicks = solver === null ? STEP_TICKS + START_TICKS_PER_EDGE * board.model.m : 0;
  job.solver ??= start(board, saved);
  job.saved = undefined;
  const ticks = startTicks + Math.max(1, job.solver.step());
  job.ticks += ticks;
  return ticks;
}

/** Passes trees between a board and its parts, and bounds from the parts to it. */
class Exchange {
  private seen: Int32Array | null = null;

  constructor(private readonly board: Board) {}

  run(): void {
    const { board } = this;
    this.dealTree();
    this.joinTrees();
    this.seen = board.incumbent;
    const parts = board.parts.map((part) => part.board);
    const bounds = parts.map(boundOnAllTrees);
    if (bounds.includes(Infinity) || parts.every((part) => part.closed)) board.raiseBound(Infinity);
    else board.raiseBound(boundOfSum(board.model, [board.model.offset, ...bounds]));
  }

  /** A tree from elsewhere may be better than ours in some parts. */
  private dealTree(): void {
    const { incumbent, source, model, parts } = this.board;
    if (incumbent === null || incumbent === this.seen) return;
    const uses = new Uint8Array(model.m);
    for (const e of incumbent) uses[e] = 1;
    for (const { board, edges } of parts) board.offer(treeOn(edges, uses), source);
  }

  private joinTrees(): void {
    const { model, parts } = this.board;
    if (parts.some(({ board }) => board.incumbent === null)) return;
    const tree = new Int32Array(model.n - 1);
    let size = 0;
    for (const { board, edges } of parts) for (const e of board.incumbent!) tree[size++] = edges[e];
    this.board.offer(tree, 'parts');
  }
}

/** A board's own bound speaks of wanted trees only; the others cost more than its cutoff. */
export function boundOnAllTrees({ bound, cutoff, incumbentCost, model }: Board): number {
  return Math.min(bound, model.wholeCosts ? incumbentCost : cutoff);
}
