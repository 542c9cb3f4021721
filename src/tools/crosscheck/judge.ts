// Judges a result by the MILP model: its tree by the rows, and its proof by another solver.

import type { Instance } from '../../problem/instance.js';
import { sameCost } from '../../problem/tree-input.js';
import type { Status, TreeEntry } from '../../problem/types.js';
import { verifyInput } from '../../problem/verify.js';
import { evaluate } from '../../milp/evaluate.js';
import { formulate, type ModelName } from '../../milp/formulate.js';
import type { MilpPlan } from './plan.js';
import type { MilpAnswer } from './solve-milp.js';

/** What a result states. */
export interface Claim {
  status: Status;
  cost: number | null;
  lowerBound: number | null;
  tree: readonly TreeEntry[] | null;
}

export interface RowCheck {
  model: ModelName;
  rows: number;
  columns: number;
  /** The model's objective at the tree. */
  objective: number;
  /** Broken rows and bounds, a cost that is not the objective, and what `verify` finds. */
  violations: string[];
}

export const VERDICTS = {
  agree: 'an independent solve proved the same answer',
  consistent: 'an independent solve proved an answer that lies within what the result states',
  'rows-only': 'the tree satisfies the model, but no independent solve confirmed that it is best',
  unchecked: 'there is no tree to check, and no independent solve confirmed the result',
  failed: 'the result does not agree with the model',
} as const;

export interface Judgement {
  verdict: keyof typeof VERDICTS;
  /** Why the check failed. */
  faults: string[];
  notes: string[];
}

export interface CrosscheckReport extends Judgement {
  version: number;
  result: Omit<Claim, 'tree'>;
  rowCheck: RowCheck | null;
  independentSolve: (MilpPlan & Pick<MilpAnswer, 'status' | 'cost'> & { seconds: number }) | null;
}

/** Puts the claimed tree into the model. Null if there is no tree. */
export function checkRows(instance: Instance, claim: Claim, name: ModelName): RowCheck | null {
  if (claim.tree === null) return null;
  const { verification, tree } = verifyInput(instance, claim);
  const { model, valuesAt } = formulate(instance, name);
  const { objective, magnitude, violations } = evaluate(model, valuesAt(tree));
  if (claim.cost !== null && !sameCost(claim.cost, objective, magnitude)) {
    violations.push(`the objective is ${objective}, but the result states a cost of ${claim.cost}`);
  }
  return {
    model: name,
    rows: model.rows.count,
    columns: model.columns.count,
    objective,
    // The paper's rows allow spare edges, which only its minimum rules out; `verify` sees them.
    violations: violations.concat(verification.violations),
  };
}

/** `answer` is null if the model was not solved. */
export function judge(
  instance: Instance,
  claim: Claim,
  rowCheck: RowCheck | null,
  answer: MilpAnswer | null,
): Judgement {
  const cost = rowCheck?.objective ?? null;
  const order = (value: number): number => compareWithAnswer(instance, value, answer!);
  const faults = [...(rowCheck?.violations ?? [])];
  if ((cost !== null) !== (claim.status === 'optimal' || claim.status === 'feasible')) {
    faults.push(`the status is ${claim.status}, but there is ${cost === null ? 'no' : 'a'} tree`);
  }
  // A verified tree refutes a claim, even if the solver that found it ran out of time.
  if (answer !== null && answer.cost !== null) {
    const found = `the MILP solver found a valid tree of cost ${answer.cost}`;
    if (claim.status === 'infeasible') {
      faults.push(`${found}, but the status is infeasible`);
    } else if (claim.status === 'optimal' && cost !== null && order(cost) > 0) {
      faults.push(`${found}, below the stated optimum of ${cost}`);
    } else if (claim.lowerBound !== null && order(claim.lowerBound) > 0) {
      faults.push(`${found}, below the stated lower bound of ${claim.lowerBound}`);
    }
  }
  if (faults.length > 0) return { verdict: 'failed', faults, notes: [] };

  const unconfirmed = cost === null ? 'unchecked' : 'rows-only';
  if (answer?.status !== 'optimal' && answer?.status !== 'infeasible') {
    return { verdict: unconfirmed, faults, notes: [] };
  }
  if (cost !== null && (answer.status === 'infeasible' || order(cost) < 0)) {
    const note = `the MILP solver is wrong: the tree satisfies every row, at a cost of ${cost}`;
    return { verdict: unconfirmed, faults, notes: [note] };
  }
  return { verdict: claim.status === answer.status ? 'agree' : 'consistent', faults, notes: [] };
}

/** The sign of `value` less the answer's cost; 0 if they differ by rounding alone. */
function compareWithAnswer(instance: Instance, value: number, answer: MilpAnswer): number {
  const cost = answer.cost!;
  const magnitude = answer.tree!.reduce((sum, e) => sum + Math.abs(instance.cost[e]), 0);
  return sameCost(value, cost, Math.max(magnitude, cost)) ? 0 : Math.sign(value - cost);
}
