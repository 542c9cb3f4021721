import type { Board } from '../../core/board.js';
import { listAt, range } from '../../graph/lists.js';
import type { Model } from '../../core/model.js';
import { FREE, IN } from '../../graph/graph.js';
import type { Random } from '../../graph/random.js';
import type { Steps } from '../../core/steps.js';
import { incidentEdges } from '../../graph/incidence.js';
import { minimumForest } from '../../graph/kruskal.js';
import {
  ConstraintPool,
  coverForm,
  type Form,
  type SavedConstraints,
  subtourForm,
} from './constraints.js';
import { Directions } from './directions.js';
import { type Effort, moveMultipliers, type Solution } from './multipliers.js';
import { compileProgram } from './program.js';
import { productCharges, rowPrices } from './quadratic-form.js';
import { separateProducts } from './separate-products.js';
import { violatedSubtours } from './separate-subtours.js';

/** The certificate takes the square of this in memory, and its cube in time. */
export const LARGEST_CORE = 1600;
const FIRST_CORE_PER_NODE = 3;
/** The price of an edge before any is known, in scaled cost. */
const FIRST_PRICE = 0.7;
/** The share by which the core may grow in a round: early prices overshoot. */
const CORE_GROWTH = 0.25;
const MIN_CORE_GROWTH = 8;
/** An edge enters the core when its reduced cost falls below this. */
const ENTERING_COST = 0.03;
/** It leaves when it is both this dear and this little used. */
const LEAVING_COST = 0.08;
const LEAVING_USE = 0.001;
/** Rounds for which a subtour row is kept without a price. A product goes at once. */
const MAX_IDLE_ROUNDS = 3;
/** No products are added beyond this many constraints, for the sake of memory. */
const MAX_CONSTRAINTS = 50_000;

export interface SavedRelaxation {
  constraints: SavedConstraints;
  directions: Float64Array[];
  conflictMultipliers: Float32Array;
  x: Float64Array;
  reducedCost: Float64Array;
  core: Int32Array;
}

/**
 * The semidefinite relaxation and its solution, as they change from round to round. Only a core of
 * the free edges has vectors; the others stay linear until their price says otherwise.
 */
export class SemidefiniteRelaxation {
  private constructor(
    private readonly cost: Float64Array,
    private readonly pool: ConstraintPool,
    readonly directions: Directions,
    /** By position in the model's rivals. */
    private readonly conflictMultipliers: Float32Array,
    /** The use of each edge of the model. */
    readonly x: Float64Array,
    /** What each edge would cost, less its price, outside the core. */
    private reducedCost: Float64Array,
    private core: Int32Array,
    readonly random: Random,
  ) {}

  static start(model: Model, cost: Float64Array, random: Random): SemidefiniteRelaxation {
    const { n, m, rivals } = model;
    const pool = new ConstraintPool();
    const incident = incidentEdges(model);
    // Row 0 counts the edges; its multiplier is the price of an edge.
    pool.add(null, coverForm(range(m), n - 1));
    pool.constraints[0].multiplier = FIRST_PRICE;
    for (let v = 0; v < n; v++) pool.add(null, coverForm(listAt(incident, v), 1));
    // These rows are never dropped as idle.
    pool.constraints.forEach((row) => (row.idleRounds = -Infinity));

    const byCost = range(m).sort((e, f) => cost[e] - cost[f]);
    const cheapest = byCost.subarray(0, Math.min(FIRST_CORE_PER_NODE * n, LARGEST_CORE - n));
    const core = Int32Array.from(new Set([...minimumForest(model, cost), ...cheapest])).sort();
    const x = new Float64Array(m);
    for (const e of core) x[e] = (n - 1) / core.length;
    const directions = Directions.start(core.length, random);
    const conflictMultipliers = new Float32Array(rivals.items.length);
    const reducedCost = new Float64Array(m).fill(Infinity);
    return new SemidefiniteRelaxation(
      cost,
      pool,
      directions,
      conflictMultipliers,
      x,
      reducedCost,
      core,
      random,
    );
  }

  static restore(
    saved: SavedRelaxation,
    cost: Float64Array,
    random: Random,
  ): SemidefiniteRelaxation {
    return new SemidefiniteRelaxation(
      cost,
      ConstraintPool.restore(saved.constraints),
      Directions.restore(saved.directions, saved.core.length, random),
      saved.conflictMultipliers.slice(),
      saved.x.slice(),
      saved.reducedCost,
      saved.core,
      random,
    );
  }

  /** Between two rounds. */
  save(): SavedRelaxation {
    return {
      constraints: this.pool.save(),
      directions: this.directions.save(),
      conflictMultipliers: this.conflictMultipliers.slice(),
      x: this.x.slice(),
      reducedCost: this.reducedCost,
      core: this.core,
    };
  }

  /** Roughly, the memory that a copy takes. */
  get bytes(): number {
    const { pool, directions, core, conflictMultipliers, x } = this;
    const arrays = 8 * directions.rank * core.length + conflictMultipliers.byteLength;
    return arrays + 4 * x.byteLength + 300 * pool.constraints.length;
  }

  /** Fits the core and the rank, and then improves the solution on the rows at hand. */
  *improve(board: Board, effort: Effort): Steps<Solution> {
    const { cost, directions, conflictMultipliers } = this;
    // Others may fix edges between two steps.
    const state = board.state.slice();
    yield* this.chooseCore(state);
    const program = yield* compileProgram(board.model, state, this.core, [
      ...this.pool.constraints,
    ]);
    const { conflictOf, constraintOf, place } = program;
    const multipliers = Float64Array.from(
      constraintOf,
      (row, k) => row?.multiplier ?? conflictMultipliers[conflictOf[k]],
    );

    const solution = yield* moveMultipliers(program, cost, multipliers, directions, effort);

    constraintOf.forEach((row, k) => {
      if (row === undefined) {
        conflictMultipliers[conflictOf[k]] = multipliers[k];
        return;
      }
      row.multiplier = multipliers[k];
      if (row.idleRounds >= 0) row.idleRounds = row.multiplier === 0 ? row.idleRounds + 1 : 0;
    });
    const prices = rowPrices(program, multipliers);
    const charges = productCharges(program, multipliers);
    this.reducedCost = cost.map((c, e) => c - charges[e] - prices[e]);
    for (let e = 0; e < cost.length; e++) {
      this.x[e] = place[e] >= 0 ? solution.x[place[e]] : Number(state[e] === IN);
      if (state[e] === IN) solution.estimate += cost[e];
    }
    yield 50 * (multipliers.length + cost.length);
    return solution;
  }

  /** Drops idle rows, and adds those that the solution violates. */
  *separate(model: Model, solution: Solution, withProducts: boolean): Steps {
    const { pool } = this;
    pool.keep((row) => row.idleRounds <= (row.factor === null ? MAX_IDLE_ROUNDS : 0));
    yield 100 * pool.constraints.length;
    for (const nodes of yield* violatedSubtours(model, this.x)) {
      pool.add(null, subtourForm(model, nodes));
      yield 50 * model.m;
    }
    if (withProducts && pool.constraints.length < MAX_CONSTRAINTS) {
      yield* separateProducts(model, solution, pool, this.random);
    }
  }

  private *chooseCore(state: Uint8Array): Steps {
    const { x, reducedCost, directions } = this;
    yield* directions.alignAxes();
    const oldPlace = new Int32Array(x.length).fill(-1);
    this.core.forEach((e, i) => (oldPlace[e] = i));
    const staying = this.core.filter(
      (e) => state[e] === FREE && (x[e] > LEAVING_USE || reducedCost[e] < LEAVING_COST),
    );
    const growth = Math.max(CORE_GROWTH * staying.length, MIN_CORE_GROWTH);
    const entering = range(x.length)
      .filter((e) => state[e] === FREE && oldPlace[e] < 0 && reducedCost[e] < ENTERING_COST)
      .sort((e, f) => reducedCost[e] - reducedCost[f])
      .subarray(0, Math.min(growth, LARGEST_CORE - staying.length));
    const core = new Set([...staying, ...entering]);
    this.core = Int32Array.from(core).sort();
    const hasVector = (form: Form | null): boolean =>
      form?.kind !== 'edge' || core.has(form.edges[0]);
    this.pool.keep(({ factor, form }) => hasVector(factor) && hasVector(form));
    directions.reshape(this.core.map((e) => oldPlace[e]));
    yield 100 * (x.length + this.pool.constraints.length) + 5 * directions.rank * core.size;
  }
}
