import { addUp } from '../problem/decimals.js';
import { type MilpModel, SENSE_SIGNS, type Sense } from './model.js';

export interface Evaluation {
  objective: number;
  /** The objective's terms added up without their signs: the scale of its rounding error. */
  magnitude: number;
  /** The first rows and bounds that do not hold, in words. */
  violations: string[];
}

const MAX_VIOLATIONS_LISTED = 20;

/** Checks every bound and row. Values and coefficients are whole, so it needs no tolerance. */
export function evaluate({ columns, rows }: MilpModel, values: Float64Array): Evaluation {
  const violations: string[] = [];
  let broken = 0;
  const report = (describe: () => string): void => {
    if (broken++ < MAX_VIOLATIONS_LISTED) violations.push(describe());
  };

  const costs: number[] = [];
  const amounts: number[] = [];
  let magnitude = 0;
  values.forEach((value, j) => {
    const inRange = value >= 0 && value <= columns.upper[j];
    if (!inRange || (columns.integer[j] && !Number.isInteger(value))) {
      report(() => `column ${columns.names.at(j)} may not be ${value}`);
    }
    if (value === 0 || columns.cost[j] === 0) return;
    costs.push(columns.cost[j]);
    amounts.push(value);
    magnitude += Math.abs(columns.cost[j] * value);
  });

  rows.rhs.forEach((rhs, r) => {
    let activity = 0;
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) {
      activity += rows.coefficient[k] * values[rows.column[k]];
    }
    const sense = rows.sense[r] as Sense;
    if (activity === rhs || Math.sign(activity - rhs) === sense) return;
    report(
      () => `row ${rows.names.at(r)} is ${activity}, but must be ${SENSE_SIGNS[sense]} ${rhs}`,
    );
  });

  if (broken > violations.length) violations.push(`and ${broken - violations.length} more`);
  return { objective: addUp(costs, amounts), magnitude, violations };
}
