import { printable } from './terminal.js';

export interface Column {
  title: string;
  /** Default: right, as for numbers. */
  align?: 'left' | 'right';
}

const COLUMN_GAP = '  ';

/** The lines of an aligned table, titles first. Print them with `printLines`. */
export function formatTable(
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
): string[] {
  const cells = [columns.map(({ title }) => title), ...rows].map((row) => row.map(printable));
  const widths = columns.map((_, k) =>
    cells.reduce((widest, row) => Math.max(widest, stringWidth(row[k] ?? '')), 0),
  );
  return cells.map((row) => formatRow(columns, widths, row));
}

/** One line of a table whose widths are fixed beforehand, for rows that are printed as they come. */
export function formatRow(
  columns: readonly Column[],
  widths: readonly number[],
  row: readonly string[],
): string {
  const padded = columns.map(({ align }, k) => {
    const cell = row[k] ?? '';
    const padding = ' '.repeat(Math.max(0, widths[k] - stringWidth(cell)));
    return align === 'left' ? cell + padding : padding + cell;
  });
  return padded.join(COLUMN_GAP).trimEnd();
}

/** Terminals give no cell to a combining mark, and two to an East Asian character. */
function stringWidth(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu) ?? [];
  return [...text.replace(/\p{Mn}/gu, '')].length + wide.length;
}
