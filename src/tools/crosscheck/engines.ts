// Other people's MILP solvers, behind one interface.

import { type Constraint, solve as solveWithYalps } from 'yalps';
import { AT_LEAST, AT_MOST, type MilpModel } from '../../milp/model.js';
import { lpLines } from '../../milp/write-lp.js';

export type EngineName = 'highs' | 'scip' | 'yalps';

/** `failed` is any end that is neither a proof nor the time limit. */
export type EngineStatus = 'optimal' | 'infeasible' | 'time-limit' | 'failed';

export interface EngineAnswer {
  status: EngineStatus;
  /** The best solution found, by column. Not to be trusted unless the status is `optimal`. */
  values: Float64Array;
  /** The solver's lower bound, where it gives one. */
  bound?: number;
  /** The time of a native program, without that for writing its model. */
  seconds?: number;
}

export type Engine = (model: MilpModel, seconds: number) => EngineAnswer | Promise<EngineAnswer>;

/** Time for an engine to start, and to notice its limit and hand over its tree. */
const GRACE_SECONDS = 3;

/** A timer with a longer delay would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Stops an engine that overruns its limit. */
export function stopAfter(limit: number, stop: () => void): ReturnType<typeof setTimeout> {
  return setTimeout(stop, Math.min(1000 * (limit + GRACE_SECONDS), MAX_DELAY));
}

/** The part of the package `highs` that is used here, which all its releases have. */
export interface Highs {
  solve(
    lp: string,
    options: Record<string, number | boolean>,
  ): { Status: string; Columns: Record<string, { Primal?: number }> };
}

export const HIGHS_STATUSES: Record<string, EngineStatus> = {
  Optimal: 'optimal',
  Infeasible: 'infeasible',
  // No column with a negative cost is unbounded.
  'Primal infeasible or unbounded': 'infeasible',
  'Time limit reached': 'time-limit',
};

export function highsEngine(highs: Highs): Engine {
  return (model, seconds) => {
    // By default HiGHS calls a solution optimal that is within 0.01% of its bound.
    const options: Record<string, number> = { mip_rel_gap: 0, mip_abs_gap: 0 };
    if (seconds < Infinity) options.time_limit = seconds;
    const { Status, Columns } = highs.solve(Array.from(lpLines(model)).join('\n'), options);
    const { cost, names } = model.columns;
    return {
      status: HIGHS_STATUSES[Status] ?? 'failed',
      values: cost.map((_, j) => Columns[names.at(j)]?.Primal ?? 0),
    };
  };
}

const OBJECTIVE = -1;

/** Rows times columns. YALPS holds several tableaux, of 8 bytes a cell. */
const MAX_TABLEAU = 1e7;

const YALPS_STATUSES: Record<string, EngineStatus> = {
  optimal: 'optimal',
  infeasible: 'infeasible',
  timedout: 'time-limit',
};

/** YALPS is pure TypeScript. It keeps a dense tableau, which suits small models only. */
export const yalpsEngine: Engine = ({ columns, rows }, seconds) => {
  if (rows.count * columns.count > MAX_TABLEAU) {
    throw new Error('the model is too large for its dense tableau');
  }
  const constraints = new Map<number, Constraint>();
  const variables = Array.from(columns.cost, (cost): [number, number][] => [[OBJECTIVE, cost]]);
  rows.rhs.forEach((rhs, r) => {
    const min = rows.sense[r] === AT_MOST ? undefined : rhs;
    const max = rows.sense[r] === AT_LEAST ? undefined : rhs;
    constraints.set(r, { min, max });
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) {
      variables[rows.column[k]].push([r, rows.coefficient[k]]);
    }
  });
  columns.upper.forEach((max, j) => {
    if (max === Infinity) return;
    constraints.set(rows.count + j, { max });
    variables[j].push([rows.count + j, 1]);
  });
  const solution = solveWithYalps(
    {
      direction: 'minimize',
      objective: OBJECTIVE,
      constraints,
      variables: variables.entries(),
      integers: [...variables.keys()].filter((j) => columns.integer[j]),
    },
    { timeout: 1000 * seconds, maxIterations: Infinity },
  );
  const values = new Float64Array(columns.count);
  for (const [j, value] of solution.variables) values[j] = value;
  return { status: YALPS_STATUSES[solution.status] ?? 'failed', values };
};
