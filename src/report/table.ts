// Tables of text, and their form for Markdown.

export interface Column {
  header: string;
  align: 'left' | 'right';
}

export interface Table {
  title: string;
  columns: Column[];
  rows: string[][];
  note?: string;
}

export interface Field<Row> extends Column {
  cell: (row: Row) => string;
}

export const NO_VALUE = '–';

export function textField<Row>(header: string, cell: (row: Row) => string): Field<Row> {
  return { header, align: 'left', cell };
}

export function numberField<Row>(header: string, cell: (row: Row) => string): Field<Row> {
  return { header, align: 'right', cell };
}

/** Leaves out the fields that no row has a value for. */
export function tableOf<Row>(
  title: string,
  fields: readonly Field<Row>[],
  rows: readonly Row[],
  note?: string,
): Table {
  const hasValue = (text: string): boolean => text !== '' && text !== NO_VALUE;
  const kept = fields.filter(({ cell }) => rows.some((row) => hasValue(cell(row))));
  return {
    title,
    columns: kept.map(({ header, align }) => ({ header, align })),
    rows: rows.map((row) => kept.map(({ cell }) => cell(row))),
    note,
  };
}

export function fixed(value: number | null, decimals: number): string {
  return value === null ? NO_VALUE : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

/** A cost or bound, without the noise of floating point. */
export function amount(value: number | null, digits: number = 12): string {
  if (value === null) return NO_VALUE;
  if (Number.isInteger(value)) return String(value);
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : +value.toPrecision(digits));
}

/** A bound needs fewer digits than a cost. */
export function boundAmount(value: number | null): string {
  return amount(value, 7);
}

export function markdownText(text: string): string {
  // An underscore inside a word starts no emphasis.
  const special = /[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
  return text.replace(special, '\\$&').replace(/[\r\n]+/g, ' ');
}

export function markdownTable({ title, columns, rows, note }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  const head = line(columns.map(({ header }) => markdownText(header)));
  const rule = line(columns.map(({ align }) => (align === 'right' ? '--:' : ':--')));
  const body = rows.map((row) => line(row.map(markdownText))).join('');
  const foot = note === undefined ? '' : `\n${markdownText(note)}\n`;
  return `### ${markdownText(title)}\n\n${head}${rule}${body}${foot}`;
}
