import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import { concaveAxes } from './concave-axes.js';
import { addScaled, cell, dot, WIDTH } from './kernels.js';

/** The length, across v_0, with which a new edge starts. */
const NEW_EDGE_SPREAD = 0.2;
/** The size of the entries of a new axis. At 0 the gradient along it would be 0 for ever. */
const NEW_AXIS_SPREAD = 0.01;
/** A concave axis comes in with this length, times the root of the shift up to the limit. */
const CONCAVE_LENGTH = 3.5;
const CONCAVE_SHIFT_LIMIT = 0.01;
/** Time grows with the rank, but too low a rank leaves the quadratic far from convex. */
const FIRST_RANK = 24;
const HIGHEST_RANK = 256;
/** The weight of the last block, against the mean, at which the rank grows by one block or two. */
const CROWDED_TAIL = 0.01;
const OVERFULL_TAIL = 0.1;
/** The last block goes if even the one before it weighs less than this. */
const EMPTY_TAIL = 0.001;

/** The directions of the core's edges (see Moments), by columns: the form kept between rounds. */
export class Directions {
  private constructor(
    private columns: Float64Array[],
    private size: number,
    private readonly random: Random,
  ) {}

  static start(size: number, random: Random): Directions {
    const directions = new Directions([], size, random);
    directions.resize(new Int32Array(size).fill(-1), FIRST_RANK);
    return directions;
  }

  static restore(columns: readonly Float64Array[], size: number, random: Random): Directions {
    return new Directions(
      columns.map((column) => column.slice()),
      size,
      random,
    );
  }

  save(): Float64Array[] {
    return this.columns.map((column) => column.slice());
  }

  get rank(): number {
    return this.columns.length;
  }

  /** Takes the directions of a matrix in blocks, and gives them length 1. */
  load(matrix: Float64Array): void {
    const { columns, size } = this;
    for (let i = 0; i < size; i++) {
      let square = 0;
      for (let c = 0; c < columns.length; c++) square += matrix[cell(size, i, c)] ** 2;
      const scale = 1 / Math.sqrt(square);
      for (let c = 0; c < columns.length; c++) columns[c][i] = scale * matrix[cell(size, i, c)];
    }
  }

  /**
   * Adds to the lightest columns the axes along which the quadratic needed its shift. The descents
   * would find them too, but slowly, as the gradient along an empty axis is nearly 0.
   */
  *addConcaveAxes(factor: Float64Array, shift: number): Steps {
    const axes = yield* concaveAxes(factor, this.size, WIDTH, this.random);
    const length = CONCAVE_LENGTH * Math.sqrt(Math.min(shift, CONCAVE_SHIFT_LIMIT));
    axes.forEach((axis, k) => {
      const column = this.columns[this.rank - 1 - k];
      axis.forEach((value, i) => (column[i] += length * value));
    });
  }

  toBlocks(): Float64Array {
    const { columns, size } = this;
    const matrix = new Float64Array(size * columns.length);
    columns.forEach((column, c) => {
      for (let i = 0; i < size; i++) matrix[cell(size, i, c)] = column[i];
    });
    return matrix;
  }

  /**
   * Row i becomes the old row `oldPlaces[i]` or, for −1, an edge that is hardly used. The rank is
   * fitted to the weight of the last axes.
   */
  reshape(oldPlaces: Int32Array): void {
    let rank = this.rank;
    if (this.tailWeight(0) > CROWDED_TAIL) rank += WIDTH;
    if (this.tailWeight(0) > OVERFULL_TAIL) rank += WIDTH;
    if (rank > FIRST_RANK && this.tailWeight(1) < EMPTY_TAIL) rank -= WIDTH;
    this.resize(oldPlaces, Math.min(rank, HIGHEST_RANK));
  }

  private resize(oldPlaces: Int32Array, rank: number): void {
    const size = (this.size = oldPlaces.length);
    const noise = (spread: number): number => spread * (2 * this.random.fraction() - 1);
    const newEdgeSpread = NEW_EDGE_SPREAD * Math.sqrt(3 / rank);
    this.columns = Array.from({ length: rank }, (_, c) => {
      const column = new Float64Array(Math.ceil(size / WIDTH) * WIDTH);
      const old = this.columns.at(c);
      for (let i = 0; i < size; i++) {
        if (oldPlaces[i] < 0) column[i] = c === 0 ? -1 : noise(newEdgeSpread);
        else column[i] = old === undefined ? noise(NEW_AXIS_SPREAD) : old[oldPlaces[i]];
      }
      return column;
    });
  }

  /** The mean square of the columns in one block, counted from the last, against that of all. */
  private tailWeight(blocksFromEnd: number): number {
    const squares = this.columns.slice(1).map((column) => dot(column, column));
    const end = squares.length - blocksFromEnd * WIDTH;
    const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
    return mean(squares.slice(Math.max(0, end - WIDTH), end)) / mean(squares);
  }

  /**
   * Turns the space around v_0 towards the principal axes, the weightiest first, by one step of
   * orthogonal iteration. No inner product changes, but a diagonal preconditioner fits far better,
   * and the last columns show whether the rank suffices.
   */
  *alignAxes(): Steps {
    const columns = this.columns.slice(1);
    const length = columns[0].length;
    const axes: Float64Array[] = [];
    const gram = columns.map(() => new Float64Array(this.rank));
    for (let c = 0; c < columns.length; c++) {
      for (let d = 0; d <= c; d++) gram[c][d] = gram[d][c] = dot(columns[c], columns[d]);
      yield (c * length) / 2;
    }
    // The ridge keeps the rows independent where the columns are not.
    const ridge = 1e-7 * gram.reduce((sum, row, c) => sum + row[c], 1);
    const order = [...columns.keys()].sort((c, d) => gram[d][d] - gram[c][c]);
    for (const c of order) {
      const axis = gram[c];
      axis[c] += ridge;
      for (const earlier of axes) addScaled(axis, -dot(axis, earlier), earlier, axis);
      const norm = Math.sqrt(dot(axis, axis));
      axes.push(axis.map((value) => value / norm));
      const turned = new Float64Array(length);
      columns.forEach((column, d) => addScaled(turned, axis[d] / norm, column, turned));
      this.columns[axes.length] = turned;
      yield columns.length * (length + axes.length);
    }
  }
}
