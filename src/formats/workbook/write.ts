import writeXlsxFile, { type Cell } from 'write-excel-file/universal';

export type Grid = readonly (readonly (string | number | null | undefined)[])[];

const [MIN_WIDTH, MAX_WIDTH] = [10, 50];

/** What XML cannot hold, and what would be read as the escape for that. */
const NEEDS_ESCAPE = /[^\t\n -~\u00a0-\ufdcf\ufdf0-\ufffc]|_(?=x[\da-f]{4}_)/gi;

/** A workbook with a sheet for each grid, whose first row is its header. Text stays text. */
export async function formatWorkbook(grids: Readonly<Record<string, Grid>>): Promise<Uint8Array> {
  const sheets = Object.entries(grids).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row, i) => row.map((value) => toCell(value, i === 0))),
    stickyRowsCount: 1,
    columns: rows[0].map((_, k) => {
      const longest = rows.reduce((most, row) => Math.max(most, `${row[k] ?? ''}`.length), 0);
      return { width: Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, longest + 2)) };
    }),
  }));
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}

function toCell(value: Grid[number][number], isHeading: boolean): Cell {
  if (typeof value === 'number') return { type: Number, value };
  if (!value) return null;
  const escape = (c: string): string => `_x${c.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  // The format @ keeps it text when the cell is edited, too.
  const cell = { type: String, value: value.replace(NEEDS_ESCAPE, escape), format: '@' };
  return isHeading ? { ...cell, fontWeight: 'bold' } : cell;
}
