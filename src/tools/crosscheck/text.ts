import { type CrosscheckReport, type RowCheck, VERDICTS } from './judge.js';
import type { MilpPlan } from './plan.js';

const SOLVERS = { highs: 'HiGHS', scip: 'SCIP', yalps: 'YALPS' } as const;

const MODELS = {
  paper: "the paper's model",
  strong: 'the strong model',
  directed: 'the directed flow model',
  cuts: 'the directed model with cycle cuts',
} as const;

const OUTCOMES = {
  optimal: 'optimal',
  infeasible: 'infeasible',
  'time-limit': 'no proof within the time limit',
  interrupted: 'interrupted, with no proof',
  failed: 'gave no usable answer',
} as const;

export function describePlan({ solver, model }: MilpPlan): string {
  return `${SOLVERS[solver]} on ${MODELS[model]}`;
}

export function describeCrosscheck(report: CrosscheckReport): string[] {
  const { verdict, faults, notes, result, rowCheck, independentSolve: solved } = report;
  const figure = (name: string, value: number | null): string =>
    value === null ? '' : `, ${name} ${value}`;
  const stated = figure('cost', result.cost) + figure('lower bound', result.lowerBound);
  const solve =
    solved === null
      ? 'not done'
      : `${describePlan(solved)}: ${OUTCOMES[solved.status]}${figure('cost', solved.cost)}`;
  return [
    `Result:             ${result.status}${stated}`,
    `Row check:          ${describeRowCheck(rowCheck)}`,
    `Independent solve:  ${solve}`,
    `Verdict:            ${verdict}: ${VERDICTS[verdict]}`,
    ...faults.concat(notes).map((text) => `  ${text}`),
  ];
}

function describeRowCheck(check: RowCheck | null): string {
  if (check === null) return 'not done, as there is no tree';
  const isSingle = check.rows === 1;
  const rows = `${isSingle ? 'one row' : `${check.rows} rows`} of ${MODELS[check.model]}`;
  if (check.violations.length > 0) return `failed, on the ${rows}`;
  return `${isSingle ? `the ${rows} holds` : `all ${rows} hold`}, and its objective is ${check.objective}`;
}
