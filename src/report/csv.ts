import { stringify } from 'csv-stringify/sync';

/** Text that a spreadsheet would run as a formula gets an apostrophe; numbers stay numbers. */
export function csvText(columns: string[], rows: readonly object[]): string {
  const string = (text: string): string => text.replace(/^[=+\-@\t\r]/, "'$&");
  return stringify([...rows], { header: true, columns, cast: { string } });
}
