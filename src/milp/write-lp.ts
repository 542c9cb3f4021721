import { type Columns, type MilpModel, SENSE_SIGNS, type Sense } from './model.js';

/** Some readers stop at 255 characters a line. */
const LINE_WIDTH = 100;

/** The lines of a model in the CPLEX LP format. */
export function* lpLines({ columns, rows }: MilpModel): Generator<string> {
  yield '\\ Minimum spanning tree with conflicts: y<e> is 1 if edge e, counted from 0, is used';
  yield 'Minimize';
  yield* wrap(objectiveWords(columns, rows.column));

  function* rowWords(r: number): Generator<string> {
    yield `${rows.names.at(r)}:`;
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) {
      yield term(rows.coefficient[k], columns.names.at(rows.column[k]));
    }
    yield `${SENSE_SIGNS[rows.sense[r] as Sense]} ${rows.rhs[r]}`;
  }
  yield 'Subject To';
  for (let r = 0; r < rows.count; r++) yield* wrap(rowWords(r));

  const { integer, upper, names } = columns;
  const isBinary = (j: number): boolean => integer[j] === 1 && upper[j] === 1;
  function* select(isWanted: (j: number) => boolean): Generator<string> {
    for (let j = 0; j < columns.count; j++) if (isWanted(j)) yield names.at(j);
  }
  function* bounds(): Generator<string> {
    for (let j = 0; j < columns.count; j++) {
      if (upper[j] < Infinity && !isBinary(j)) yield ` 0 <= ${names.at(j)} <= ${upper[j]}`;
    }
  }
  yield* section('Bounds', bounds());
  yield* section('Binaries', wrap(select(isBinary)));
  yield* section('Generals', wrap(select((j) => integer[j] === 1 && !isBinary(j))));
  yield 'End';
}

/** Readers refuse an empty objective, and warn of a column that is in no row: both get a 0. */
function* objectiveWords({ cost, names, count }: Columns, used: Int32Array): Generator<string> {
  const inRow = new Uint8Array(count);
  for (const j of used) inRow[j] = 1;
  yield 'cost:';
  for (let j = 0; j < count; j++) {
    if (j === 0 || cost[j] !== 0 || !inRow[j]) yield term(cost[j], names.at(j));
  }
}

function term(coefficient: number, name: string): string {
  const size = Math.abs(coefficient);
  return `${coefficient < 0 ? '-' : '+'} ${size === 1 ? '' : `${size} `}${name}`;
}

function* wrap(words: Iterable<string>): Generator<string> {
  let line = '';
  for (const word of words) {
    if (line.length + word.length >= LINE_WIDTH) {
      yield line;
      line = '  ';
    }
    line += ` ${word}`;
  }
  if (line !== '') yield line;
}

/** An empty section is left out. */
function* section(title: string, lines: Iterable<string>): Generator<string> {
  let isFirst = true;
  for (const line of lines) {
    if (isFirst) yield title;
    isFirst = false;
    yield line;
  }
}
