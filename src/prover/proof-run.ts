import { Heap } from 'heap-js';
import { totalCost } from '../checker/objective.js';
import type { Instance } from '../problem/instance.js';
import { type Claim, END_OF_PROOF, type ProofOptions } from './claim.js';
import type { ProofOutcome } from '../problem/types.js';
import { deferCubes } from './cubes.js';
import { type Job, type Order, Prover, type Report } from './prover.js';
import { softRulesOf } from './space.js';
import { verdictOf } from './verdict.js';

/** Proving may take this many times the time limit or, after an open search, the search's time. */
const TIME_FACTOR = 1.5;
/** But at least this long, as even a proof of little needs presolve and the root. */
const MIN_SECONDS = 1;
/** In this last share of its time, the proof lowers its goal more and more, so as to finish. */
const HURRIED_SHARE = 0.15;
/** A job's work doubles from the first to the longest. Short ones spread well, long ones repeat less. */
const FIRST_JOB_TICKS = 1e7;
const LONGEST_JOB_TICKS = 5e8;
/** Beyond this many waiting jobs, the newest go first, which makes no more of them. */
const MAX_WAITING_JOBS = 2000;
/** The checker holds a byte an edge for each waiting job, so larger problems are one job. */
const MAX_EDGES_FOR_JOBS = 20_000;

/** One proof: deals out its jobs, those with the least bound first, and knows what it has shown. */
export class ProofRun {
  readonly prover: Prover;
  nodes: number = 0;
  private readonly startTime: number = performance.now();
  private readonly allowedSeconds: number;
  private readonly best: Heap<Job> = new Heap((a, b) => boundOf(a) - boundOf(b) || 0);
  private readonly newest: Job[] = [];
  private goal: number;
  private floor: number = -Infinity;
  private orders: number = 0;
  private isRounded: boolean = false;
  private isInterrupted: boolean = false;

  /** The first lines wait in the prover's writer. */
  constructor(
    private readonly instance: Instance,
    private readonly claim: Claim,
    private readonly options: ProofOptions,
  ) {
    const { timeLimit = Infinity, part, joined } = options;
    const searchSeconds = claim.closed || part || joined ? timeLimit : claim.seconds;
    this.allowedSeconds = Math.max(MIN_SECONDS, TIME_FACTOR * searchSeconds);
    const prover = (this.prover = new Prover(instance, claim, () => this.hurry));
    this.goal = prover.setting.goal;
    if (part === undefined) prover.writeFirstLines();
    prover.writeGridAndGoal();
    const cubes = part?.cubes ?? (joined && deferCubes(prover.writer, joined.cubes));
    if (cubes === undefined) this.newest.push({ name: null, cube: [], node: null });
    else for (const cube of cubes) this.newest.push({ name: cube, cube, node: null });
  }

  get seconds(): number {
    return (performance.now() - this.startTime) / 1000;
  }

  get hurry(): number {
    if (this.isInterrupted) return 1;
    const left = 1 - this.seconds / this.allowedSeconds;
    return Math.min(1, Math.max(0, 1 - left / HURRIED_SHARE));
  }

  get waiting(): number {
    return this.best.length + this.newest.length;
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  /** Undefined if no job waits. */
  nextOrder(): Order | undefined {
    const job = this.newest.pop() ?? this.best.pop();
    if (job === undefined) return undefined;
    this.floor = Math.min(boundOf(job), boundOf(this.best.peek() ?? job));
    const ticks = Math.min(FIRST_JOB_TICKS * 2 ** (this.orders / 8), LONGEST_JOB_TICKS);
    const { goal, floor, instance } = this;
    const isWhole = instance.m > MAX_EDGES_FOR_JOBS;
    return { job, serial: this.orders++, goal, floor, ticks: isWhole ? Infinity : ticks };
  }

  /** The job's text must go out before that of any later order. */
  record({ goal, jobs, nodes, isRounded }: Report): void {
    this.isRounded ||= isRounded;
    this.goal = Math.min(this.goal, goal);
    this.nodes += nodes;
    if (this.best.length < MAX_WAITING_JOBS) this.best.addAll(jobs);
    else this.newest.push(...jobs.toReversed());
  }

  /** For a job whose text was lost. */
  giveBack({ job }: Order): void {
    this.newest.push(job);
  }

  get lastLine(): string {
    return this.options.part || this.options.joined ? '' : END_OF_PROOF;
  }

  /** Once no job is left. */
  outcome(): ProofOutcome {
    const { instance, claim, prover, goal, seconds } = this;
    const costs = { instance, softRules: softRulesOf(instance) };
    const { status, lowerBound } = verdictOf(costs, {
      goal: goal < Infinity ? prover.decimalOf(goal) : null,
      treeCost: claim.tree && totalCost(costs, Array.from(claim.tree)),
    });
    const fallsShort = goal < prover.setting.goal - prover.setting.slack;
    const cutShort = fallsShort && this.hurry > 0;
    const outcome = { status, lowerBound, seconds, cutShort };
    if (!fallsShort || cutShort || this.isRounded) return outcome;
    return { ...outcome, fault: `the proof has found a tree that costs about ${lowerBound}` };
  }
}

/** The outcome of a proof that an error has ended. */
export function failedOutcome(error: unknown, startTime: number): ProofOutcome {
  const seconds = (performance.now() - startTime) / 1000;
  const fault = error instanceof Error ? error.message : String(error);
  return { status: 'bounded', lowerBound: null, seconds, cutShort: false, fault };
}

function boundOf({ node }: Job): number {
  return node?.bound ?? -Infinity;
}
