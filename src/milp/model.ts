// A mixed-integer linear program as plain data: minimise cost·x, with 0 ≤ x ≤ upper, subject to
// the rows. Everything is in typed arrays, as a model may have tens of millions of entries.

export const AT_MOST = -1;
export const EQUAL = 0;
export const AT_LEAST = 1;
export type Sense = typeof AT_MOST | typeof EQUAL | typeof AT_LEAST;

export const SENSE_SIGNS = { [AT_MOST]: '<=', [EQUAL]: '=', [AT_LEAST]: '>=' } as const;

export interface Columns {
  count: number;
  names: Names;
  cost: Float64Array;
  /** Finite for an integer column: readers of MPS disagree on its default. */
  upper: Float64Array;
  integer: Uint8Array;
}

/** Row r has the entries `start[r]` to `start[r + 1]` − 1: at least one, each column once. */
export interface Rows {
  count: number;
  names: Names;
  sense: Int8Array;
  rhs: Float64Array;
  start: Int32Array;
  column: Int32Array;
  coefficient: Int32Array;
}

/** Has at least one row and one column. Column e is the binary of edge e. */
export interface MilpModel {
  columns: Columns;
  rows: Rows;
}

type TypedArray = Float64Array | Int32Array | Int8Array | Uint8Array;

/** A typed array that grows. */
class Growing<T extends TypedArray> {
  length: number = 0;
  private items: T;

  constructor(private readonly Type: new (length: number) => T) {
    this.items = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  at(i: number): number {
    return this.items[i];
  }

  view(): T {
    return this.items.subarray(0, this.length) as T;
  }
}

/** Names such as `y12`: a prefix and a number, put together only when one is asked for. */
export class Names {
  private readonly prefixes: string[] = [];
  private readonly prefixAt: Growing<Int32Array> = new Growing(Int32Array);
  private readonly numbers: Growing<Int32Array> = new Growing(Int32Array);

  add(prefix: string, number: number = -1): void {
    if (this.prefixes.at(-1) !== prefix) this.prefixes.push(prefix);
    this.prefixAt.push(this.prefixes.length - 1);
    this.numbers.push(number);
  }

  at(i: number): string {
    const number = this.numbers.at(i);
    return this.prefixes[this.prefixAt.at(i)] + (number < 0 ? '' : number);
  }
}

export interface ColumnKind {
  upper: number;
  integer: boolean;
}

export const BINARY: ColumnKind = { upper: 1, integer: true };
export const FRACTION: ColumnKind = { upper: 1, integer: false };
export const AMOUNT: ColumnKind = { upper: Infinity, integer: false };
const ZERO: ColumnKind = { upper: 0, integer: false };

/** Collects columns, and rows term by term. More rows may follow a call of `build`. */
export class ModelBuilder {
  private readonly columnNames: Names = new Names();
  private readonly cost: Growing<Float64Array> = new Growing(Float64Array);
  private readonly upper: Growing<Float64Array> = new Growing(Float64Array);
  private readonly integer: Growing<Uint8Array> = new Growing(Uint8Array);
  private readonly rowNames: Names = new Names();
  private readonly sense: Growing<Int8Array> = new Growing(Int8Array);
  private readonly rhs: Growing<Float64Array> = new Growing(Float64Array);
  private readonly start: Growing<Int32Array> = new Growing(Int32Array);
  private readonly column: Growing<Int32Array> = new Growing(Int32Array);
  private readonly coefficient: Growing<Int32Array> = new Growing(Int32Array);
  private zeroColumn: number | undefined;

  constructor() {
    this.start.push(0);
  }

  /** Returns the new column's index. */
  addColumn(prefix: string, number: number | undefined, kind: ColumnKind, cost = 0): number {
    this.columnNames.add(prefix, number);
    this.cost.push(cost);
    this.upper.push(kind.upper);
    this.integer.push(kind.integer ? 1 : 0);
    return this.cost.length - 1;
  }

  /** Adds columns that are numbered from 0, and returns the index of the first. */
  addColumns(prefix: string, count: number, kind: ColumnKind): number {
    const first = this.cost.length;
    for (let i = 0; i < count; i++) this.addColumn(prefix, i, kind);
    return first;
  }

  /** Adds a term, with a whole coefficient, to the row being written. */
  term(column: number, coefficient: number = 1): this {
    this.column.push(column);
    this.coefficient.push(coefficient);
    return this;
  }

  sum(columns: Iterable<number>, coefficient: number = 1): this {
    for (const column of columns) this.term(column, coefficient);
    return this;
  }

  /** Readers of model files refuse an empty row, so it gets a column that is fixed at 0. */
  endRow(sense: Sense, rhs: number, prefix: string, number?: number): void {
    if (this.start.at(this.start.length - 1) === this.column.length) {
      this.term((this.zeroColumn ??= this.addColumn('zero', undefined, ZERO)));
    }
    this.rowNames.add(prefix, number);
    this.sense.push(sense);
    this.rhs.push(rhs);
    this.start.push(this.column.length);
  }

  build(): MilpModel {
    return {
      columns: {
        count: this.cost.length,
        names: this.columnNames,
        cost: this.cost.view(),
        upper: this.upper.view(),
        integer: this.integer.view(),
      },
      rows: {
        count: this.rhs.length,
        names: this.rowNames,
        sense: this.sense.view(),
        rhs: this.rhs.view(),
        start: this.start.view(),
        column: this.column.view(),
        coefficient: this.coefficient.view(),
      },
    };
  }
}
