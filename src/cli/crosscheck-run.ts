import { checkRows, type Claim, judge } from '../milp/crosscheck.js';
import type { EngineName } from '../milp/engines.js';
import { planMilp } from '../milp/plan.js';
import type { MilpAnswer, SolvedModel } from '../milp/solve-milp.js';
import { checkFlowCount } from '../milp/tree-rows.js';
import { checkOneStandardInput } from '../node/files.js';
import { hasHighs } from '../node/highs.js';
import { solveMilpInThread } from '../node/milp-thread.js';
import { solveAsync } from '../node/solve-async.js';
import { compile } from '../problem/compile.js';
import { InputError } from '../problem/input-error.js';
import { entriesOf } from '../problem/tree-input.js';
import type { Problem, Status } from '../problem/types.js';
import { type CrosscheckReport, describeCrosscheck, describePlan } from './crosscheck-output.js';
import { type SolverArguments, solverOptions } from './options.js';
import { inputPaths, loadProblem, type ProblemArguments } from './problem-input.js';
import { abortOnSignals } from './signals.js';
import { EXIT_CHECK_FAILED, log, printJson, printLines, warn } from './terminal.js';
import { loadTree } from './tree-file.js';

const DEFAULT_MILP_SECONDS = 30;

const STATUSES: readonly Status[] = ['optimal', 'feasible', 'infeasible', 'unknown'];

interface CrosscheckArguments extends ProblemArguments, SolverArguments {
  result?: string;
  model?: SolvedModel;
  milpSolver?: EngineName | 'none';
  milpTimeLimit?: number;
  json?: boolean;
  quiet?: boolean;
}

export async function runCrosscheck(argv: CrosscheckArguments): Promise<void> {
  const { model, milpSolver: solver } = argv;
  if (solver === 'highs' && !hasHighs()) {
    throw new InputError('the package highs is not installed beside mstc', '--milp-solver');
  }
  checkOneStandardInput([...inputPaths(argv), argv.result]);
  const problem = await loadProblem(argv);
  const instance = compile(problem);
  if (model === 'strong') checkFlowCount(instance);
  const saved = argv.result === undefined ? null : await loadClaim(argv.result, problem, argv);
  const announce = argv.quiet ? (): void => {} : log;

  const signal = abortOnSignals();
  if (saved === null) announce('Solving with mstc');
  const claim = saved ?? (await solveAsync(problem, { ...solverOptions(argv), signal }));
  const rowCheck = checkRows(instance, claim, model === 'strong' ? model : 'paper');

  const isWanted = solver !== 'none' && !signal.aborted;
  const plan = isWanted ? planMilp(instance, { solver, model }, hasHighs()) : null;
  let independentSolve: CrosscheckReport['independentSolve'] = null;
  let answer: MilpAnswer | null = null;
  if (plan !== null) {
    const seconds = argv.milpTimeLimit ?? argv.timeLimit ?? DEFAULT_MILP_SECONDS;
    announce(`Solving with ${describePlan(plan)}, for at most ${seconds} s`);
    const start = performance.now();
    const onError = (message: string): void => warn(`${plan.solver} stopped: ${message}`);
    answer = await solveMilpInThread({ ...plan, problem, seconds }, signal, onError);
    const elapsed = (performance.now() - start) / 1000;
    independentSolve = { ...plan, status: answer.status, cost: answer.cost, seconds: elapsed };
  }

  const { verdict, faults, notes } = judge(instance, claim, rowCheck, answer);
  if (isWanted && plan === null) {
    const hint = hasHighs() ? 'to try, give --milp-solver highs' : 'the package highs solves more';
    notes.push(`the problem is too large for an independent solve; ${hint}`);
  }
  const { status, cost, lowerBound } = claim;
  const result = { status, cost, lowerBound };
  const report = { version: 1, verdict, faults, notes, result, rowCheck, independentSolve };
  if (argv.json) printJson(report);
  else printLines(describeCrosscheck(report));
  if (verdict === 'failed' && !signal.aborted) process.exitCode = EXIT_CHECK_FAILED;
}

/** A bare tree claims only to be feasible. */
async function loadClaim(path: string, problem: Problem, argv: ProblemArguments): Promise<Claim> {
  const { tree: input } = await loadTree(path, problem, argv);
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
