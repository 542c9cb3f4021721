import { formatDecimal } from '../checker/exact.js';
import { FIRST_LINE } from '../checker/syntax.js';
import type { Steps } from '../core/steps.js';
import { requiredEdges } from '../presolve/presolve.js';
import type { Instance } from '../problem/instance.js';
import type { OpenNode } from '../search/open-nodes.js';
import type { Claim, Cube } from './claim.js';
import { refuteWithoutCosts } from './no-tree.js';
import { writePresolve } from './presolve-steps.js';
import { type Context, Refutation } from './refutation.js';
import { type Setting, settingOf } from './space.js';
import { Writer } from './writer.js';

/** Nodes below this depth tend to be too small for jobs, so they get this many times the work first. */
const SHALLOW_DEPTH = 4;
const DEEP_FACTOR = 2;

/** A case that is still to be refuted. Plain data, so that any thread can take it. */
export interface Job {
  /** Under which it was deferred; null for the outermost case of a proof that has just begun. */
  name: readonly number[] | null;
  cube: Cube;
  /** Null for the whole cube. */
  node: OpenNode | null;
}

/** What a job is given. */
export interface Order {
  job: Job;
  /** Differs from that of every other order. */
  serial: number;
  /** The least so far, on the grid. */
  goal: number;
  /** The least bound of any job, towards which a hurried goal moves. */
  floor: number;
  /** After this much work, the open nodes become jobs of their own. */
  ticks: number;
}

export interface Report {
  goal: number;
  jobs: Job[];
  nodes: number;
}

/** Turns jobs into text. That of different jobs can be joined in any order, parents first. */
export class Prover {
  readonly writer: Writer = new Writer();
  readonly setting: Setting;
  private readonly context: Context;
  private readonly refutation: Refutation;

  /** `hurry` rises from 0 to 1 as the time runs out. At 1 the proof is closed at once. */
  constructor(
    private readonly instance: Instance,
    private readonly claim: Claim,
    private readonly hurry: () => number,
  ) {
    this.setting = settingOf(instance, claim);
    this.context = this.contextFor(this.writer);
    this.refutation = new Refutation(this.context, this.setting.space, this.setting.goal);
  }

  /** A goal on the grid, in the user's costs. */
  decimalOf(goal: number): bigint {
    const { origin, unit } = this.setting;
    return BigInt(this.instance.n - 1) * origin + BigInt(goal) * unit;
  }

  writeFirstLines(): void {
    const { tree } = this.claim;
    this.writer.append(`${FIRST_LINE}\n`);
    if (tree !== null) this.writer.line('tree', Int32Array.from(tree).sort());
  }

  writeGridAndGoal(): void {
    const { origin, unit, goal } = this.setting;
    this.writer.append(`grid ${formatDecimal(origin)} ${formatDecimal(unit)}\n`);
    if (goal < Infinity) this.context.writeGoal(goal);
  }

  *work({ job, serial, goal, floor, ticks }: Order): Steps<Report> {
    const { writer, refutation, setting } = this;
    const { name, cube, node } = job;
    const jobs: Job[] = [];
    const nodesBefore = refutation.nodes;
    let spent = 0;
    writer.forget();
    if (name !== null) writer.line('resume', name);
    refutation.lowerGoal(goal);
    refutation.defers = (node, depth) => {
      const allowed = depth < SHALLOW_DEPTH ? ticks : DEEP_FACTOR * ticks;
      if (spent < allowed || this.context.isStopped()) return false;
      // No edge has the number m or more, so this is not the name of a cube.
      const name = [...cube, this.instance.m + serial, jobs.length];
      writer.line('defer', name);
      jobs.push({ name, cube, node });
      return true;
    };
    for (const work of node === null ? this.refuteCube(cube) : refutation.run(node)) {
      spent += work;
      yield work;
      const lead = setting.goal - floor;
      const easing = this.hurry() ** 2;
      if (lead > 0 && lead < Infinity && easing < 1) {
        refutation.lowerGoal(setting.goal - Math.floor(easing * lead));
      }
    }
    refutation.writeGoal();
    return { goal: refutation.goal, jobs, nodes: refutation.nodes - nodesBefore };
  }

  private *refuteCube(cube: Cube): Steps<unknown> {
    const { context, refutation, setting, claim } = this;
    const fixed = [...requiredEdges(this.instance), ...cube];
    const state = yield* writePresolve(context, setting.space.model, fixed);
    if (state === null) return;
    if (refutation.goal < Infinity) return yield* refutation.run(state);
    const rival = new Refutation(this.contextFor(new Writer()), setting.space, Infinity);
    return yield* refuteWithoutCosts(refutation, rival, state, claim.boundBy === 'search');
  }

  private contextFor(writer: Writer): Context {
    return {
      writer,
      limits: this.instance.limits,
      rules: [],
      isStopped: () => this.hurry() >= 1,
      writeGoal: (goal) => writer.append(`goal ${formatDecimal(this.decimalOf(goal))}\n`),
    };
  }
}
