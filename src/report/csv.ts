import { stringify } from 'csv-stringify/sync';
import { guardFormula } from '../formats/formula-guard.js';

/** Text that a spreadsheet would run as a formula gets an apostrophe; numbers stay numbers. */
export function csvText(columns: string[], rows: readonly object[]): string {
  return stringify([...rows], { header: true, columns, cast: { string: guardFormula } });
}
