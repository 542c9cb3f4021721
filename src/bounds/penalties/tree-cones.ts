import { type Lists, packLists } from '../../graph/lists.js';
import type { Inequality } from './inequalities.js';

/** Stands for an entry that must be 0: no multiplier lifts it above that. */
export const BARRED = -1e30;
/** A sweep that moves a row's multipliers by less than this is the last. */
const MIN_MOVE = 1e-3;
/** Shortens each step, for the entries that it lifts above 0. */
const SPARE_CURVATURE = 1;

/**
 * Row e of the matrix of products is x_e times a tree that holds e. So it is not negative, and
 * keeps each inequality of the trees, with x_e in place of 1. This projects rows on those cones, by
 * sweeps of Hildreth's coordinate ascent. Each row keeps its multipliers, so the sweeps of
 * successive calls add up.
 */
export class TreeCones {
  private readonly members: Lists;
  private readonly sign: Int8Array;
  /** For each row and inequality: its count, less one if it holds the row's own edge. */
  private readonly counts: Int16Array;
  private readonly multipliers: Float64Array;
  private readonly square: Float64Array;
  private sweeps: number = 0;

  /** `unit` is that of each edge's entry, and of the constant's. */
  constructor(
    private readonly list: Inequality[],
    private readonly unit: Float64Array,
  ) {
    this.square = unit.map((entry) => entry * entry);
    this.members = packLists(list.map(({ edges }) => edges));
    this.sign = Int8Array.from(list, ({ sign }) => sign);
    this.multipliers = new Float64Array(unit.length * list.length);
    this.counts = new Int16Array(this.multipliers.length);
    list.forEach(({ edges, count }, j) => {
      for (let e = 0; e < unit.length; e++) this.counts[e * list.length + j] = count;
      for (let k = 0; k < edges.length; k++) this.counts[edges[k] * list.length + j]--;
    });
  }

  /** The inequalities that some row has a multiplier for. */
  get binding(): Inequality[] {
    const { list, multipliers } = this;
    return list.filter((_, j) => this.unit.some((_, e) => multipliers[e * list.length + j] > 0));
  }

  /** Returns the work done since the last call. */
  takeTicks(): number {
    const ticks = this.sweeps * (2 * this.members.items.length + 6 * this.sign.length);
    this.sweeps = 0;
    return ticks;
  }

  /**
   * Projects the first m entries of `row`, for edge e or, with e = m, for x itself. `one` is the
   * entry that stands for 1, and is returned as projected; `give` is the inverse of its weight.
   * The row's entry for e is BARRED.
   */
  project(e: number, row: Float64Array, one: number, give: number, sweeps: number): number {
    const { sign, counts, multipliers, unit, square } = this;
    const m = unit.length - 1;
    const { start, items } = this.members;
    const at = e * sign.length;
    for (let f = 0; f < m; f++) row[f] *= unit[f];
    for (let j = 0; j < sign.length; j++) {
      if (multipliers[at + j] === 0) continue;
      const push = sign[j] * multipliers[at + j];
      for (let k = start[j]; k < start[j + 1]; k++) row[items[k]] += push * square[items[k]];
      one -= give * push * counts[at + j];
    }
    for (let moved = Infinity; sweeps > 0 && moved > MIN_MOVE; sweeps--, this.sweeps++) {
      moved = 0;
      for (let j = 0; j < sign.length; j++) {
        const count = counts[at + j];
        const end = start[j + 1];
        let twiceSum = 0;
        for (let k = start[j]; k < end; k++) twiceSum += row[items[k]] + Math.abs(row[items[k]]);
        const violation = 0.5 * sign[j] * (count * (one + Math.abs(one)) - twiceSum);
        if (violation <= 0 && multipliers[at + j] === 0) continue;
        let curvature = SPARE_CURVATURE + give * count * count;
        for (let k = start[j]; k < end; k++) curvature += square[items[k]] * +(row[items[k]] > 0);
        const step = Math.max(violation / curvature, -multipliers[at + j]);
        multipliers[at + j] += step;
        for (let k = start[j]; k < end; k++) row[items[k]] += sign[j] * step * square[items[k]];
        one -= give * sign[j] * step * count;
        moved += Math.abs(step);
      }
    }
    for (let f = 0; f < m; f++) row[f] = (0.5 * (row[f] + Math.abs(row[f]))) / unit[f];
    return Math.max(one, 0);
  }
}
