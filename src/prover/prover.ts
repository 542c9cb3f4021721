import type { Steps } from '../core/steps.js';
import { FREE, IN } from '../graph/graph.js';
import { requiredEdges } from '../presolve/presolve.js';
import { reduce } from '../presolve/reduce.js';
import type { Instance } from '../problem/instance.js';
import type { OpenNode } from '../search/open-nodes.js';
import type { Claim, Cube } from './claim.js';
import { deferCubes } from './cubes.js';
import { refuteWithoutCosts } from './no-tree.js';
import { refuteByParts, refuteByRegions } from './parts.js';
import { writePresolve } from './presolve-steps.js';
import { FIRST_LINE } from './proof-reader.js';
import { type Certificate, certificatesOf, raiseLeaves } from './quadratic-leaves.js';
import { writeCertificate } from './quadratic-steps.js';
import { type Context, Refutation } from './refutation.js';
import { formatDecimal, type Setting, settingOf } from './space.js';
import { refuteByTagCounts } from './tag-count-steps.js';
import { Writer } from './writer.js';

/** Nodes below this depth tend to be too small for jobs, so they get this many times the work first. */
const SHALLOW_DEPTH = 4;
const DEEP_FACTOR = 2;

/** A quadratic bound may fall short of an open claim by this share; otherwise it is run again. */
const MAX_SHORTFALL = 0.002;

/** A case that is still to be refuted. Plain data, so that any thread can take it. */
export interface Job {
  /** Under which it was deferred; null for the outermost case of a proof that has just begun. */
  name: readonly number[] | null;
  cube: Cube;
  /** Null for the whole cube. */
  node: OpenNode | null;
  /** Edges that the case has fixed beside the cube. */
  fixed?: Cube;
  /** For a leaf of the quadratic bound. One that is `borrowed` is from the first search. */
  leaf?: { certificate: Certificate; borrowed: boolean };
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
  /** The goal has been lowered to what a rounded certificate shows. */
  isRounded: boolean;
}

/** Turns jobs into text. That of different jobs can be joined in any order, parents first. */
export class Prover {
  readonly writer: Writer = new Writer();
  readonly setting: Setting;
  private readonly context: Context;
  private readonly refutation: Refutation;
  private isRounded: boolean = false;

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
    for (const work of node === null ? this.refuteCube(job, jobs) : refutation.run(node)) {
      spent += work;
      yield work;
      const lead = setting.goal - floor;
      const easing = this.hurry() ** 2;
      if (lead > 0 && lead < Infinity && easing < 1) {
        refutation.lowerGoal(setting.goal - Math.floor(easing * lead));
      }
    }
    refutation.writeGoal();
    return {
      goal: refutation.goal,
      jobs,
      nodes: refutation.nodes - nodesBefore,
      isRounded: this.isRounded,
    };
  }

  private *refuteCube(job: Job, jobs: Job[]): Steps<unknown> {
    const { context, refutation, setting, claim } = this;
    const fixed = [...requiredEdges(this.instance), ...job.cube, ...(job.fixed ?? [])];
    const state = yield* writePresolve(context, setting.space.model, fixed);
    if (state === null) return;
    if (refutation.goal === Infinity) {
      const rival = new Refutation(this.contextFor(new Writer()), setting.space, Infinity);
      return yield* refuteWithoutCosts(refutation, rival, state, claim.boundBy === 'search');
    }
    if (
      claim.boundBy === 'tagCounts' &&
      (yield* refuteByTagCounts(refutation, state, !claim.closed))
    ) {
      return (this.isRounded ||= !claim.closed);
    }
    const { leaf } = job;
    if (leaf !== undefined && (yield* this.closesByCertificate(leaf, state))) return;
    const triesQuadratic = claim.boundBy === 'quadratic' && leaf?.borrowed !== false;
    if (triesQuadratic && (yield* this.defersToLeaves(job, state, jobs))) return;
    return yield* refutation.run(state);
  }

  private *closesByCertificate(leaf: NonNullable<Job['leaf']>, state: Uint8Array): Steps<boolean> {
    const { refutation, writer, claim, setting } = this;
    const written = yield* writeCertificate(this.instance, setting, state, leaf.certificate);
    if (written === null) return false;
    const { text, scale, goal } = written;
    const size = Math.abs(Number(this.decimalOf(setting.goal) / setting.unit));
    const isNear = setting.goal - goal <= MAX_SHORTFALL * size || !leaf.borrowed;
    const willDo = goal >= refutation.goal || this.hurry() > 0 || (isNear && !claim.closed);
    if (!willDo) return false;
    this.isRounded ||= goal < refutation.goal;
    refutation.lowerGoal(goal);
    refutation.writeGoal();
    writer.append(text);
    writer.line('bound', [scale], [], []);
    return true;
  }

  /** Makes a job of each leaf of the quadratic bound, and of each cube that they leave over. */
  private *defersToLeaves({ name, cube }: Job, state: Uint8Array, jobs: Job[]): Steps<boolean> {
    const { subproblem, board } = this.refutation;
    const borrowed = name === null ? this.claim.quadratic : undefined;
    if (!subproblem.reset(state) || !subproblem.contract()) return false;
    const leaves =
      borrowed ?? (yield* raiseLeaves(reduce(subproblem), board.cutoff, () => this.hurry() > 0));
    // A certificate is checked in step with its writing, so the two must know the same fixed edges.
    const fixed = [...state.keys()]
      .filter((e) => state[e] !== FREE)
      .map((e) => (state[e] === IN ? e : ~e));
    const gridUnit = leaves.reduction.model.wholeCosts
      ? 1
      : Number(formatDecimal(this.setting.unit));
    const ofLeaves = [...certificatesOf(leaves, gridUnit)].map(([path, certificate]): Job => {
      const name = [...cube, ...path];
      return {
        name,
        cube: name,
        node: null,
        fixed,
        leaf: { certificate, borrowed: leaves === borrowed },
      };
    });
    if (ofLeaves.length === 0) return false;
    const leftOver = deferCubes(
      this.writer,
      ofLeaves.map((job) => job.cube),
      cube,
    );
    jobs.push(...ofLeaves, ...leftOver.map((name) => ({ name, cube: name, node: null, fixed })));
    return true;
  }

  private contextFor(writer: Writer): Context {
    return {
      writer,
      limits: this.instance.limits,
      sets: this.setting.space.model.sets,
      rules: [refuteByParts, refuteByRegions],
      isStopped: () => this.hurry() >= 1,
      writeGoal: (goal) => writer.append(`goal ${formatDecimal(this.decimalOf(goal))}\n`),
    };
  }
}
