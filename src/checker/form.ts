import { capped, demand, exact } from './exact.js';
import { type Fixings, FREE, IN } from './fixings.js';
import { MinimumTree } from './minimum-tree.js';
import { FULL, type Linear, type Objective } from './objective.js';
import type { Row } from './rows.js';

const MAX_CORE = 2000;

/**
 * A quadratic function that is at most `scale` × the objective on every wanted tree. Each step takes
 * off a term that is not negative there. Only the edges of the core have products, and x² is x.
 */
export class Form {
  readonly linear: Linear;
  /** The coefficient of the core's edges i < j is at i × (size of the core) + j. */
  readonly matrix: Float64Array;
  private readonly place: Map<number, number>;

  constructor(
    readonly scale: number,
    readonly core: number[],
    objective: Objective,
    private readonly fixings: Fixings,
  ) {
    demand(core.length <= MAX_CORE, `the core has more than ${MAX_CORE} edges`);
    const place = (this.place = new Map(core.map((e, i) => [e, i])));
    this.linear = objective.linearPart(scale, (e) => fixings.state[e] === IN && !place.has(e));
    this.matrix = new Float64Array(core.length ** 2);
    const { roles } = objective;
    core.forEach((e, i) => {
      for (const { rule, opponents } of fixings.constraints.softSidesOf[e] ?? []) {
        for (const f of opponents) {
          const j = place.get(f) ?? -1;
          if (j > i && roles[e] + roles[f] > FULL) this.add(i, j, objective.price(rule, scale));
        }
      }
    });
  }

  /** Takes off the slack of `factor` times those of the rows, each with its multiplier. */
  times(factor: Row, rows: Row[], multipliers: number[]): void {
    const { core, linear } = this;
    const a = this.restrict(factor);
    demand(a.outside.length === 0, 'the first row counts a free edge outside the core');
    const most = exact(a.constant + (factor.sign > 0 ? a.places.length : 0));
    const sum = new Float64Array(core.length);
    let constant = 0;
    rows.forEach((row, r) => {
      const y = multipliers[r];
      demand(y >= 0, 'a multiplier is negative');
      const b = this.restrict(row);
      constant = exact(constant + exact(y * b.constant));
      for (const j of b.places) sum[j] = exact(sum[j] + y * row.sign);
      for (const e of b.outside) this.addLinear(e, -y * most);
    });
    linear.constant -= BigInt(a.constant) * BigInt(constant);
    for (const i of a.places) this.addLinear(core[i], -factor.sign * constant);
    sum.forEach((value, j) => {
      if (value === 0) return;
      this.addLinear(core[j], -a.constant * value);
      for (const i of a.places) this.add(i, j, -factor.sign * value);
    });
  }

  /** Takes off z·x_e·x_f for each f. That is 0 for a rival, so z may then be negative. */
  pairs(e: number, edges: number[], multipliers: number[]): void {
    const i = this.placeOf(e);
    const raised = edges.filter((_, r) => multipliers[r] < 0);
    const compatible = this.fixings.constraints.compatibleWith(e, raised);
    demand(compatible.length === 0, 'a multiplier is negative, and its pair no conflict');
    edges.forEach((f, r) => this.add(i, this.placeOf(f), -multipliers[r]));
  }

  /** Takes off x_e·(w·x − g), where g is the least w·x of a tree with e (Gilmore and Lawler). */
  around(e: number, later: number[]): void {
    const { core, fixings } = this;
    const i = this.placeOf(e);
    demand(i + 1 + later.length === core.length, 'each later edge of the core needs a weight');
    const weights = new Float64Array(fixings.state.length);
    core.forEach((f, j) => {
      if (j === i) return;
      weights[f] = j < i ? this.matrix[j * core.length + i] : later[j - i - 1];
      this.add(i, j, -weights[f]);
    });
    const undo = fixings.mark();
    fixings.putIn(e);
    const { weight } = new MinimumTree(fixings.constraints.instance, fixings, weights);
    undo();
    if (weight === null) fixings.putOut(e);
    else this.addLinear(e, Number(weight));
  }

  /** Takes off (l·x − t)², where l is for the first edges of the core. */
  square(t: number, l: number[]): void {
    const { core, matrix } = this;
    demand(l.length <= core.length, 'there are more numbers than edges in the core');
    // Then no product of two entries can be rounded.
    for (const entry of l) exact(2 * entry * entry);
    this.linear.constant -= BigInt(t) ** 2n;
    for (let i = 0; i < l.length; i++) {
      if (l[i] === 0) continue;
      this.addLinear(core[i], l[i] * exact(2 * t - l[i]));
      const twice = 2 * l[i];
      for (let j = i + 1, k = i * core.length + j; j < l.length; j++, k++) {
        matrix[k] = exact(matrix[k] - twice * l[j]);
      }
    }
  }

  /** One step of Cholesky's method: the square that leaves e's pairs with later edges in 0 to 2p. */
  pivot(e: number, p: number, t: number): number[] {
    demand(p > 0, 'the pivot must be positive');
    const { core, matrix } = this;
    const i = this.placeOf(e);
    // Below 2^53, rounding never takes a quotient up to the next whole number.
    const l = core.map((_, j) => (j > i ? Math.floor(matrix[i * core.length + j] / (2 * p)) : 0));
    l[i] = p;
    this.square(t, l);
    return l;
  }

  /** Gives up the products: c·x_i·x_j is at least 0 if c is, and otherwise at least c·x_i. */
  finish(): Linear {
    const { core, matrix } = this;
    matrix.forEach((c, k) => c < 0 && this.addLinear(core[Math.floor(k / core.length)], c));
    return this.linear;
  }

  /** A slack over the core. A free edge outside it is dropped, and listed if that lowers the slack. */
  private restrict(row: Row): { constant: number; places: number[]; outside: number[] } {
    const restricted = { constant: row.constant, places: [] as number[], outside: [] as number[] };
    for (const e of row.edges) {
      const [i, state] = [this.place.get(e), this.fixings.state[e]];
      if (i !== undefined) restricted.places.push(i);
      else if (state === IN) restricted.constant = exact(restricted.constant + row.sign);
      else if (state === FREE && row.sign > 0) restricted.outside.push(e);
    }
    return restricted;
  }

  private placeOf(e: number): number {
    demand(this.place.has(e), 'an edge is not in the core');
    return this.place.get(e)!;
  }

  private add(i: number, j: number, term: number): void {
    if (i === j) return this.addLinear(this.core[i], term);
    const k = Math.min(i, j) * this.core.length + Math.max(i, j);
    this.matrix[k] = exact(this.matrix[k] + exact(term));
  }

  private addLinear(e: number, term: number): void {
    this.linear.weights[e] = exact(capped(this.linear.weights[e] + exact(term)));
  }
}
