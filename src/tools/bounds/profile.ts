// Runs each bound and heuristic by itself, from a cold start, and records how it converges.

import { Relaxation } from '../../bounds/relaxation.js';
import { RootAscent, STEPS_PER_ROUND } from '../../bounds/root-ascent.js';
import { Board } from '../../core/board.js';
import { buildModel } from '../../core/build-model.js';
import { toUserBound } from '../../core/cost-units.js';
import { runToEnd, type Steps } from '../../core/steps.js';
import { type Technique, TECHNIQUES } from '../../core/techniques.js';
import { withCrossingConflicts } from '../../geometry/crossings.js';
import { minimumForest } from '../../graph/kruskal.js';
import { costScale } from '../../core/cost-scale.js';
import { withImpliedPairs } from '../../presolve/implied-pairs.js';
import { presolve, requiredEdges } from '../../presolve/presolve.js';
import { Propagator } from '../../presolve/propagator.js';
import { compile } from '../../problem/compile.js';
import { addUp } from '../../problem/decimals.js';
import { checkNames } from '../../problem/options.js';
import type { Problem, Result } from '../../problem/types.js';
import { resolveOptions } from '../../solver/options.js';
import type { BoundProfile, MethodValue, ProfileOptions, TracePoint } from './profile-types.js';
import {
  type StartBound,
  startPenaltyBound,
  startQuadratic,
  startTagCounts,
} from './single-bounds.js';
import { Run } from '../../solver/run.js';

/** A method's value so far: null without a tree, or once there is proved to be none. */
interface Reading {
  iteration: number;
  value: number | null;
}

/** Yields a reading after each step. A method that runs the solver leaves its result in `results`. */
type Readings = Generator<Reading, void, void>;

interface Task {
  problem: Problem;
  seed: number;
  /** Whether the method's time is up. */
  isLate: () => boolean;
  results: Result[];
}

interface Method {
  side: 'lowerBounds' | 'upperBounds';
  /** Without a time limit from the caller. */
  seconds: number;
  read: (task: Task) => Readings;
}

const ALL_TECHNIQUES = Object.keys(TECHNIQUES) as Technique[];
const ROOT_BOUND: Technique[] = ['probing', 'cliques', 'oddCycles', 'fixing', 'repair'];
const HEURISTICS: Technique[] = [
  'annealing',
  'firstTree',
  'beliefPropagation',
  'tabu',
  'chains',
  'tagMoves',
];

const METHODS: Record<string, Method> = {
  mst: { side: 'lowerBounds', seconds: Infinity, read: readPlainTree },
  pairs: { side: 'lowerBounds', seconds: 10, read: (task) => readAscent(task, false) },
  cliques: { side: 'lowerBounds', seconds: 10, read: (task) => readAscent(task, true) },
  root: {
    side: 'lowerBounds',
    seconds: 10,
    read: (task) => readRoot(task, ALL_TECHNIQUES, 'lowerBound', false),
  },
  quadratic: { side: 'lowerBounds', seconds: 3, read: (task) => readAlone(task, startQuadratic) },
  'penalty-bound': {
    side: 'lowerBounds',
    seconds: 10,
    read: (task) => readAlone(task, startPenaltyBound),
  },
  'tag-counts': {
    side: 'lowerBounds',
    seconds: 3,
    read: (task) => readAlone(task, startTagCounts),
  },
  repair: {
    side: 'upperBounds',
    seconds: 10,
    read: (task) => readRoot(task, ROOT_BOUND, 'cost', false),
  },
  'local-search': {
    side: 'upperBounds',
    seconds: 1,
    read: (task) => readRoot(task, [...ROOT_BOUND, ...HEURISTICS], 'cost', true),
  },
};

export function checkMethods(methods: readonly string[]): void {
  checkNames(methods, 'method', Object.keys(METHODS), 'methods');
}

/** Profiles bound quality: each lower bound and heuristic, with its value, time and trace. */
export function profileBounds(problem: Problem, options: ProfileOptions = {}): BoundProfile {
  return runToEnd(profileSteps(problem, options, () => false));
}

/** The same in steps. Once `isStopped`, the method at hand ends, and later ones are left out. */
export function* profileSteps(
  given: Problem,
  options: ProfileOptions,
  isStopped: () => boolean,
): Steps<BoundProfile> {
  const { methods = Object.keys(METHODS), ...common } = options;
  const { seed } = resolveOptions(common);
  checkMethods(methods);
  const problem = options.forbidCrossings ? withCrossingConflicts(given) : given;
  const values: Record<Method['side'], MethodValue[]> = { lowerBounds: [], upperBounds: [] };
  const trace: TracePoint[] = [];
  const results: Result[] = [];
  for (const [method, { side, seconds: defaultLimit, read }] of Object.entries(METHODS)) {
    if (!methods.includes(method)) continue;
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    const isLate = (): boolean => isStopped() || seconds() >= (options.timeLimit ?? defaultLimit);
    let latest: number | null | undefined;
    for (const { iteration, value } of read({ problem, seed, isLate, results })) {
      if (value !== null && value !== latest) {
        trace.push({ method, iteration, seconds: seconds(), value });
      }
      latest = value;
      yield 0;
    }
    if (latest !== undefined) values[side].push({ method, value: latest, seconds: seconds() });
    if (isStopped()) break;
  }
  return { ...values, ...conclude(values.lowerBounds, results), trace };
}

function conclude(
  lowerBounds: MethodValue[],
  results: Result[],
): Pick<BoundProfile, 'bestCost' | 'status'> {
  const costs = results.flatMap(({ cost }) => cost ?? []);
  if (costs.length === 0) {
    const isProved =
      lowerBounds.some(({ value }) => value === null) ||
      results.some(({ status }) => status === 'infeasible');
    return { bestCost: null, status: isProved ? 'infeasible' : 'unknown' };
  }
  const bestCost = Math.min(...costs);
  const isProved = results.some(({ lowerBound }) => lowerBound! >= bestCost);
  return { bestCost, status: isProved ? 'optimal' : 'feasible' };
}

function* readPlainTree({ problem }: Task): Readings {
  const instance = compile(problem);
  const forest = minimumForest(instance, instance.cost);
  const spans = forest.length === instance.n - 1;
  yield { iteration: 0, value: spans ? addUp(Array.from(forest, (e) => instance.cost[e])) : null };
}

/** The Lagrangian bound after probing, as HDA's is: with no tree to fix edges by, and not rounded. */
function* readAscent({ problem, isLate }: Task, cliques: boolean): Readings {
  const instance = compile(problem);
  const { model: given, units } = buildModel(instance);
  const propagator = new Propagator(given);
  const isPossible =
    propagator.include(requiredEdges(instance)) && runToEnd(propagator.propagate(false));
  const model = isPossible ? runToEnd(withImpliedPairs(propagator)) : null;
  if (model === null) return yield { iteration: 0, value: null };
  const { enabled } = resolveOptions({ disable: ALL_TECHNIQUES });
  const relaxation = new Relaxation(new Board(model), { ...enabled, cliques });
  if (!relaxation.subproblem.reset(propagator.state) || !relaxation.settle()) {
    return yield { iteration: 0, value: null };
  }
  const ascent = new RootAscent(relaxation, costScale(model));
  const reading = (): Reading => ({
    iteration: ascent.rounds * STEPS_PER_ROUND,
    value: toUserBound(units, relaxation.lagrangian.best),
  });
  yield reading();
  while (!ascent.converged && !isLate()) {
    const round = ascent.round();
    while (!round.next().done && !isLate());
    yield reading();
  }
}

/** One bound as it is, after presolve. Absent if it does not suit the problem. */
function* readAlone({ problem, seed, isLate }: Task, start: StartBound): Readings {
  const instance = compile(problem);
  const { model, units } = buildModel(instance);
  const { enabled } = resolveOptions({ disable: ALL_TECHNIQUES });
  const reduction = runToEnd(presolve(instance, model, enabled));
  if (typeof reduction === 'string') {
    if (start === startQuadratic) yield { iteration: 0, value: null };
    return;
  }
  const reduced = reduction.model;
  const plainTree = minimumForest(reduced, reduced.cost);
  let bound = plainTree.reduce((sum, e) => sum + reduced.cost[e], reduced.offset);
  let iteration = 0;
  const onBound = (certified: number): void => {
    bound = Math.max(bound, certified);
    iteration++;
  };
  const steps = start(reduced, onBound, seed);
  if (steps === null) return;
  const reading = (): Reading => ({
    iteration,
    value: bound === Infinity ? null : toUserBound(units, bound),
  });
  while (!isLate() && !steps.next().done) yield reading();
  yield reading();
}

/** The solver without branching. With `outlastsRoot`, its heuristics go on until time is up. */
function* readRoot(
  { problem, seed, isLate, results }: Task,
  techniques: Technique[],
  field: 'lowerBound' | 'cost',
  outlastsRoot: boolean,
): Readings {
  const disable = ALL_TECHNIQUES.filter((name) => !techniques.includes(name));
  const run = new Run(problem, { seed, disable, nodeLimit: outlastsRoot ? Infinity : 1 });
  let iteration = 0;
  for (; run.check() === null && !isLate(); run.step()) {
    if (run.portfolio !== null) run.portfolio.mayTakeNode = () => run.nodes === 0;
    iteration = run.portfolio?.search.relaxation.lagrangian.iterations ?? 0;
    yield { iteration, value: run[field]() };
  }
  const result = run.result('node-limit');
  results.push(result);
  yield { iteration, value: result[field] };
}
