// Tables for a terminal or a text file.

import stringWidth from 'string-width';
import { printable } from './printable.js';
import type { Column, Table } from './table.js';

const COLUMN_GAP = '  ';

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

export function tableLines({ title, columns, rows, note }: Table): string[] {
  return [title, ...formatTable(columns, rows), ...(note === undefined ? [] : [note])];
}

/** The lines of an aligned table, headers first. */
export function formatTable(
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
): string[] {
  const cells = [columns.map(({ header }) => header), ...rows].map((row) => row.map(printable));
  const widths = columns.map((_, k) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[k] ?? '')), 0),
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
    const padding = ' '.repeat(Math.max(0, widths[k] - widthOf(cell)));
    return align === 'left' ? cell + padding : padding + cell;
  });
  return padded.join(COLUMN_GAP).trimEnd();
}
