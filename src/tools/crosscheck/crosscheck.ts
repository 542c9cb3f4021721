import { MODEL_NAMES } from '../../milp/formulate.js';
import { checkFlowCount } from '../../milp/tree-rows.js';
import { compile } from '../../problem/compile.js';
import { OptionError } from '../../problem/input-error.js';
import { checkNames, checkOptions } from '../../problem/options.js';
import { entriesOf } from '../../problem/tree-input.js';
import type { Problem, Status, TreeInput } from '../../problem/types.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { solveAsync } from '../../threads/solve-async.js';
import type { SolveAsyncOptions } from '../../threads/options.js';
import type { EngineName } from './engines.js';
import { checkRows, type Claim, type CrosscheckReport, judge } from './judge.js';
import { solveIndependently } from './independent-solve.js';
import { ENGINE_NAMES, isInstalled, planMilp } from './plan.js';
import type { MilpAnswer, SolvedModel } from './solve-milp.js';
import { describePlan } from './text.js';

const DEFAULT_MILP_SECONDS = 30;

const STATUSES: readonly Status[] = ['optimal', 'feasible', 'infeasible', 'unknown'];

export interface CrosscheckOptions extends Pick<
  SolveAsyncOptions,
  'timeLimit' | 'nodeLimit' | 'gap' | 'threads' | 'seed' | 'disable' | 'signal'
> {
  /** Check this result or tree, and do not solve. */
  result?: TreeInput;
  model?: SolvedModel;
  milpSolver?: EngineName | 'none';
  /** Default: `timeLimit`, or else 30. */
  milpTimeLimit?: number;
  /** Called with a line as each stage begins. */
  onStage?: (line: string) => void;
  onWarning?: (message: string) => void;
}

/** Solves, and checks the answer against the MILP model and an independent solve of it. */
export async function crosscheck(
  problem: Problem,
  options: CrosscheckOptions = {},
): Promise<CrosscheckReport> {
  checkCrosscheckOptions(options);
  const {
    result: saved,
    model,
    milpSolver: solver,
    milpTimeLimit,
    onStage,
    onWarning,
    ...solveOptions
  } = options;
  const { signal = new AbortController().signal } = options;
  const instance = compile(problem);
  if (model === 'strong') checkFlowCount(instance);

  if (saved === undefined) onStage?.('Solving with mstc');
  const claim = saved === undefined ? await solveAsync(problem, solveOptions) : claimOf(saved);
  const rowCheck = checkRows(instance, claim, model === 'cuts' ? 'paper' : (model ?? 'paper'));

  const isWanted = solver !== 'none' && !signal.aborted;
  const plan = isWanted ? planMilp(instance, { solver, model }) : null;
  let independentSolve: CrosscheckReport['independentSolve'] = null;
  let answer: MilpAnswer | null = null;
  if (plan !== null) {
    const seconds = milpTimeLimit ?? options.timeLimit ?? DEFAULT_MILP_SECONDS;
    onStage?.(`Solving with ${describePlan(plan)}, for at most ${seconds} s`);
    const start = performance.now();
    const onError = (message: string): void => onWarning?.(`${plan.solver} stopped: ${message}`);
    answer = await solveIndependently({ ...plan, problem, seconds }, signal, onError);
    const elapsed = (performance.now() - start) / 1000;
    independentSolve = { ...plan, status: answer.status, cost: answer.cost, seconds: elapsed };
  }

  const { verdict, faults, notes } = judge(instance, claim, rowCheck, answer);
  if (isWanted && plan === null) {
    const best = ENGINE_NAMES.find(isInstalled);
    const hint =
      best === 'yalps' ? 'HiGHS or SCIP solves more' : `to try, give \`milpSolver: ${best}\``;
    notes.push(`the problem is too large for an independent solve; ${hint}`);
  }
  const { status, cost, lowerBound } = claim;
  const result = { status, cost, lowerBound };
  return { version: 1, verdict, faults, notes, result, rowCheck, independentSolve };
}

function checkCrosscheckOptions(options: CrosscheckOptions): void {
  checkOptions(options, { ...NUMBER_OPTIONS, milpTimeLimit: NUMBER_OPTIONS.timeLimit }, [
    'result',
    'model',
    'milpSolver',
    'disable',
    'signal',
    'onStage',
    'onWarning',
  ]);
  const { model = 'paper', milpSolver = 'none' } = options;
  checkNames([model], 'model', [...MODEL_NAMES, 'cuts'], 'model');
  checkNames([milpSolver], 'solver', [...ENGINE_NAMES, 'none'], 'milpSolver');
  if (milpSolver === 'none' || isInstalled(milpSolver)) return;
  const orPackage = milpSolver === 'highs' ? ', nor is the package installed beside mstc' : '';
  throw new OptionError(`the program ${milpSolver} is not on the PATH${orPackage}`, 'milpSolver');
}

/** A bare tree claims only to be feasible. */
function claimOf(input: TreeInput): Claim {
  const stated = input as Partial<Claim>;
  const tree = entriesOf(input);
  const status = STATUSES.find((known) => known === stated.status);
  const figure = (value: unknown): number | null => (typeof value === 'number' ? value : null);
  return {
    status: status ?? (tree === null ? 'unknown' : 'feasible'),
    cost: figure(stated.cost),
    lowerBound: figure(stated.lowerBound),
    tree,
  };
}
