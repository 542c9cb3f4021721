// The solution files that MILP solvers write for an exported model, whose column y<e> is edge e.

import { InputError, quote } from '../problem/input-error.js';
import type { Problem, TreeInput } from '../problem/types.js';

interface Layout {
  /** How such a file begins. */
  start: RegExp;
  /** A line with a column's name and its value. */
  column: RegExp;
}

const NAME_THEN_VALUE = /^(?<name>\w+)\s+(?<value>\S+)/;

const LAYOUTS: readonly Layout[] = [
  // HiGHS, then its "pretty" style.
  { start: /^Model status\s*\n/, column: NAME_THEN_VALUE },
  {
    start: /^Columns\s+Index\s+Status/,
    column: /^\s*\d+\s+\S+\s+\S+\s+(?<value>\S+)\s+(?:Integer|Continuous)\s+(?<name>\w+)/,
  },
  // SCIP.
  { start: /^(solution status:|objective value:|no solution available)/, column: NAME_THEN_VALUE },
  // CBC.
  {
    start: /^[A-Z][\w ()-]* - objective value /,
    column: /^[\s*]*\d+\s+(?<name>\w+)\s+(?<value>\S+)/,
  },
  // GLPK's printed report.
  { start: /^Problem:.*\nRows:/, column: /^\s*\d+\s+(?<name>\w+)\s+\*\s+(?<value>\S+)/ },
];

/** What follows holds the same names with other figures. */
const END_OF_VALUES = /^# (Rows|Dual)/;

/** Wider than the solvers' own tolerances for a whole number. */
const MAX_FRACTION = 1e-4;

export interface ColumnValue {
  name: string;
  value: string;
  line: number;
}

/** The columns that the file lists; the others are 0. Null if the text is no solution file. */
export function solutionColumns(text: string): ColumnValue[] | null {
  const head = text.slice(0, 1000).replaceAll('\r', '').trimStart();
  const layout = LAYOUTS.find(({ start }) => start.test(head));
  if (layout === undefined) return null;
  const columns: ColumnValue[] = [];
  for (const [i, line] of text.split('\n').entries()) {
    if (END_OF_VALUES.test(line)) break;
    const { name, value } = layout.column.exec(line)?.groups ?? {};
    if (name !== undefined) columns.push({ name, value, line: i + 1 });
  }
  return columns;
}

/** The edges that a solution chooses. Null if the text is no solution file. */
export function parseSolution(
  source: { name: string; text: string },
  { edges }: Problem,
): TreeInput | null {
  const columns = solutionColumns(source.text);
  if (columns === null) return null;
  const chosen = columns.flatMap(({ name, value, line }) => {
    if (!/^y\d+$/.test(name)) return [];
    const [e, place] = [Number(name.slice(1)), `${source.name}:${line}`];
    if (e >= edges.length) {
      const cause = `there is no column ${name} in the model of a problem with ${edges.length} edges`;
      throw new InputError(cause, place);
    }
    if (Math.abs(Number(value)) <= MAX_FRACTION) return [];
    if (Math.abs(Number(value) - 1) <= MAX_FRACTION) return [edges[e].id ?? e];
    throw new InputError(`${name} must be 0 or 1, not ${quote(value)}`, place);
  });
  // The solver's objective is rounded, and may pay for penalties that the tree does not incur.
  const isSolved = chosen.length > 0 || /optimal/i.test(source.text);
  return { tree: isSolved ? chosen : null };
}
