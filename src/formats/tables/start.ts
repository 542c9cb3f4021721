// Finds where a table starts, and with which delimiter.

import { InputError } from '../../problem/input-error.js';
import { listTexts } from '../source.js';
import { type Choices, Headings } from './headings.js';
import { DELIMITERS, PREVIEW_ROWS, previewRows, SPACES } from './rows.js';
import type { Row, Sheet } from './sheet.js';

/** The first rows of a sheet, as one delimiter splits them; cells need none. */
export interface Preview {
  delimiter?: string;
  preview: Row[];
}

export interface TableStart extends Preview {
  /** The header; for a table without one, made-up headings and the line of the first row. */
  header: Row;
  isHeaderless?: boolean;
  /** Rows that start with # or % are remarks, whatever the delimiter. */
  hasComments?: boolean;
}

const previewsBySheet = new WeakMap<Sheet, Preview[]>();

export function previewsOf(sheet: Sheet, { context }: Choices): Preview[] {
  const { content, hasKeys } = sheet;
  if (typeof content !== 'string') {
    return [{ preview: content.slice(0, hasKeys ? 1 : PREVIEW_ROWS) }];
  }
  if (!previewsBySheet.has(sheet)) {
    const given = context.use('delimiter');
    const previews = (given === undefined ? DELIMITERS : [given]).map((delimiter) => ({
      delimiter,
      preview: previewRows(content, delimiter),
    }));
    previewsBySheet.set(sheet, previews);
  }
  return previewsBySheet.get(sheet)!;
}

/** Finds the first row that `accepts` takes, trying each delimiter. */
export function findStart(
  sheet: Sheet,
  choices: Choices,
  accepts: (headings: Headings) => boolean,
): TableStart | null {
  let start: TableStart | null = null;
  for (const { delimiter, preview } of previewsOf(sheet, choices)) {
    if (delimiter === SPACES && start !== null) break;
    const header = preview.find(
      (row, i) =>
        row.line <= (start?.header.line ?? Infinity) &&
        (delimiter !== SPACES || isAligned(preview.slice(i, i + 3))) &&
        accepts(new Headings(row.cells, choices, sheet.roles)),
    );
    if (header === undefined) continue;
    const isEarlier = start === null || header.line < start.header.line;
    if (isEarlier || header.cells.length > start!.header.cells.length) {
      start = { delimiter, header, preview };
    }
  }
  return start;
}

/** Any sentence has spaces, so the rows below such a header must bear it out. */
function isAligned([header, ...below]: Row[]): boolean {
  const { length } = header.cells;
  return (
    !header.cells.some((cell) => /[,;|]/.test(`${cell}`)) &&
    below.every((row, i) => row.cells.length === length || (i > 0 && row.cells.length < length))
  );
}

export function isComment({ isComment, cells }: Row): boolean {
  return isComment || /^[#%]/.test(`${cells[0]}`);
}

export function filledCells({ texts }: Headings): string[] {
  return texts.filter((text) => text !== '');
}

/** The error for a sheet in which no row has the `wanted` headings. It shows the likeliest row. */
export function noHeaderError(sheet: Sheet, choices: Choices, wanted: string): InputError {
  const row =
    findStart(sheet, choices, (headings) => filledCells(headings).length > 2)?.header ??
    findStart(sheet, choices, (headings) => filledCells(headings).length > 1)?.header;
  if (row === undefined) return new InputError(`expected ${wanted}`, sheet.name);
  const found = listTexts(row.cells.filter((cell) => cell !== ''));
  return new InputError(`expected ${wanted}; found ${found}`, sheet.placeOf(row.line));
}
