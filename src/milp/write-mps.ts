import { invertLists, range } from '../graph/lists.js';
import { AT_LEAST, AT_MOST, EQUAL, type MilpModel, type Sense } from './model.js';

const ROW_TYPES = { [AT_MOST]: 'L', [EQUAL]: 'E', [AT_LEAST]: 'G' } as const;

/**
 * The lines of a model in free MPS. Fields stand in the columns of fixed MPS, so a model with
 * names of up to 8 characters and numbers of up to 12 is valid in both dialects.
 */
export function* mpsLines(model: MilpModel): Generator<string> {
  const { columns, rows } = model;
  // Without the word FREE, CBC guesses the dialect line by line.
  yield 'NAME          mstc      FREE';
  yield 'ROWS';
  yield record('N', 'cost');
  for (let r = 0; r < rows.count; r++) {
    yield record(ROW_TYPES[rows.sense[r] as Sense], rows.names.at(r));
  }
  yield 'COLUMNS';
  yield* columnLines(model);
  yield 'RHS';
  for (let r = 0; r < rows.count; r++) {
    if (rows.rhs[r] !== 0) yield record('', 'rhs', rows.names.at(r), rows.rhs[r]);
  }
  yield 'BOUNDS';
  for (let j = 0; j < columns.count; j++) {
    const name = columns.names.at(j);
    if (columns.upper[j] < Infinity) yield record('UP', 'bound', name, columns.upper[j]);
  }
  yield 'ENDATA';
}

function* columnLines({ columns, rows }: MilpModel): Generator<string> {
  const entryCount = rows.column.length;
  const entries = invertLists({ start: range(entryCount + 1), items: rows.column }, columns.count);
  const rowOfEntry = new Int32Array(entryCount);
  for (let r = 0; r < rows.count; r++) rowOfEntry.fill(r, rows.start[r], rows.start[r + 1]);

  for (let j = 0; j < columns.count; j++) {
    const name = columns.names.at(j);
    const [first, end] = [entries.start[j], entries.start[j + 1]];
    if (columns.integer[j] && !columns.integer[j - 1]) yield marker('INTORG');
    if (columns.cost[j] !== 0 || first === end) yield record('', name, 'cost', columns.cost[j]);
    for (let i = first; i < end; i++) {
      const k = entries.items[i];
      yield record('', name, rows.names.at(rowOfEntry[k]), rows.coefficient[k]);
    }
    if (columns.integer[j] && !columns.integer[j + 1]) yield marker('INTEND');
  }
}

function marker(kind: string): string {
  return `${record('', 'marker', "'MARKER'").padEnd(39)}'${kind}'`;
}

function record(type: string, first: string, second: string = '', value?: number): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value ?? ''}`.trimEnd();
}
