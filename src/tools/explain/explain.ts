import type { Steps } from '../../core/steps.js';
import { constrained } from '../../core/instance-of.js';
import type { CrossedProblem } from '../../problem/crossed-problem.js';
import type { Instance } from '../../problem/instance.js';
import { checkOptions } from '../../problem/options.js';
import type { Problem, StopReason } from '../../problem/types.js';
import { lastStepTime } from '../../solver/deadline.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { Run } from '../../solver/run.js';
import { isWaivable, listConstraints } from './constraints.js';
import { Core } from './core.js';
import { nameConflict, nameCore, nameEdge } from './names.js';
import { Oracle } from './oracle.js';
import type { ExplainOptions, Explanation } from './types.js';
import { Waiver } from './waiver.js';
import { inTurns } from './work.js';

/**
 * Says why a problem has no tree, and which conflicts to waive to get one. Runs on the caller's
 * thread. Throws InputError.
 */
export function explain(problem: Problem, options: ExplainOptions = {}): Explanation {
  const explainer = new Explainer(problem, options);
  const steps = explainer.steps(() => false);
  while (!steps.next().done);
  return explainer.result();
}

/** One explanation, for callers that drive it a step at a time. */
export class Explainer {
  private readonly startTime: number = performance.now();
  private readonly problem: CrossedProblem;
  private readonly instance: Instance;
  private readonly run: Run;
  private stopReason: StopReason = 'interrupted';
  /** The conflicts and crossings of the cause; and its limits and required edges. */
  private cores: Pick<Core, 'members' | 'isMinimal'>[] = [];
  private waiver: Waiver | null = null;

  constructor(
    problem: Problem,
    private readonly options: ExplainOptions,
    /** A run on this very problem, to go on with. */
    run?: Run,
  ) {
    const { timeLimit, seed } = NUMBER_OPTIONS;
    checkOptions(options, { timeLimit, seed }, ['forbidCrossings', 'maxDegree']);
    this.problem = constrained(problem, options);
    this.run = run ?? new Run(this.problem, { seed: options.seed });
    this.instance = this.run.instance;
  }

  get seconds(): number {
    return (performance.now() - this.startTime) / 1000;
  }

  *steps(isInterrupted: () => boolean): Generator<void, void> {
    const { timeLimit = Infinity, seed = 0 } = this.options;
    const { run } = this;
    const timeUsed = (): number => this.seconds / timeLimit;
    const lastStep = lastStepTime(timeLimit, this.instance.m);
    const mayGoOn = (): boolean => !isInterrupted() && this.seconds < lastStep;
    for (; run.check() === null && mayGoOn(); yield) run.step();
    let isFinished = run.check() !== null;
    if (isFinished && run.cost() === null) {
      const work = this.explainInfeasible(seed, timeUsed);
      while (!(isFinished = work.next().done!) && mayGoOn()) yield;
    }
    this.stopReason = isFinished ? 'finished' : isInterrupted() ? 'interrupted' : 'time-limit';
  }

  /** What is known once the steps have ended. */
  result(): Explanation {
    const { cores, problem, instance, waiver, stopReason } = this;
    const { status, reason, tree, cost } = this.run.result(stopReason);
    const best = waiver?.best ?? null;
    return {
      version: 1,
      status,
      stopReason,
      ...(reason !== undefined && { reason }),
      ...nameCore(
        problem,
        instance,
        cores.flatMap(({ members }) => members),
      ),
      minimal: status !== 'unknown' && cores.every(({ isMinimal }) => isMinimal),
      waive: best?.waived.map((constraint) => nameConflict(problem, instance, constraint)) ?? [],
      fewest: waiver?.isFewest ?? tree !== null,
      tree: best?.tree.map((e) => ({ ...nameEdge(instance, e), cost: instance.cost[e] })) ?? tree,
      cost: best?.cost ?? cost,
      cheapest: best?.isCheapest ?? status === 'optimal',
      seconds: this.seconds,
    };
  }

  private *explainInfeasible(seed: number, timeUsed: () => number): Steps {
    const constraints = listConstraints(this.problem, this.instance);
    // The first core is the whole problem.
    this.cores = [true, false].map((waivable) => ({
      members: constraints.filter((constraint) => isWaivable(constraint) === waivable),
      isMinimal: false,
    }));
    const oracle = new Oracle(this.instance, seed);
    const waiver = (this.waiver = new Waiver(this.problem, constraints, oracle));
    yield* inTurns(this.shrinkCores(oracle, waiver), waiver.seekTrees(timeUsed));
    yield* waiver.exchange();
  }

  /** Conflicts go first, so that none is blamed where the limits and required edges suffice. */
  private *shrinkCores(oracle: Oracle, waiver: Waiver): Steps {
    const { cores } = this;
    for (const i of [0, 1]) {
      const core = (cores[i] = new Core(oracle, cores[i].members, cores[1 - i].members));
      yield* core.minimise();
    }
    yield* waiver.hitCores(cores[0].members);
  }
}
