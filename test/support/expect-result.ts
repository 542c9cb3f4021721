import { expect } from '@jest/globals';

/** Costs that are not whole may differ by rounding, relative to the sizes that were added. */
export function tolerance(problem) {
  const sizes = problem.edges.map((edge) => edge.cost);
  sizes.push(...(problem.conflicts ?? []).map((conflict) => conflict.penalty ?? 0));
  if (sizes.every(Number.isInteger)) return 0;
  return 1e-12 * Math.max(...sizes.map(Math.abs));
}

/** Holds a result, finished or not, against the optimum that enumeration found. */
export function expectConsistent(result, optimum, problem, label) {
  const slack = tolerance(problem);
  const faults = [];
  if (optimum === null) {
    if (result.tree !== null) faults.push('a tree where there is none');
  } else {
    if (result.status === 'infeasible') faults.push('infeasible, but there is a tree');
    if (!(result.lowerBound <= optimum.cost + slack)) faults.push('the bound is above the optimum');
    if (result.cost !== null && result.cost < optimum.cost - slack) faults.push('too cheap a tree');
    if (result.status === 'optimal' && result.cost > optimum.cost + slack)
      faults.push('not optimal');
  }
  const closed = result.status === 'optimal' || result.status === 'infeasible';
  if (closed !== (result.stopReason === 'finished')) faults.push('status and stop reason disagree');
  expect({ label, faults }).toEqual({ label, faults: [] });
}
