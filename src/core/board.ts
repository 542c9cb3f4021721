import type { Shortage } from './limits.js';
import type { Model } from './model.js';
import { FREE, IN, OUT } from '../graph/graph.js';
import { Statistics } from './statistics.js';
import { costCeiling, treeCost } from './tree-cost.js';

/** A model's tolerance for ties never passes this share of a tree's cost. */
const MAX_TIE_SHARE = 1e-9;
/** The share of the witness's cost that may be lost in adding it up. */
const WITNESS_ROUNDING = 2 ** -45;

/** A known optimal tree, for tests: a deduction that cuts it off too early throws. */
export interface Witness {
  /** 1 for each edge of the tree. */
  uses: Uint8Array;
  cost: number;
}

/**
 * All that techniques share. A *wanted* tree keeps all conflicts and limits, and costs at most
 * `cutoff`; bounds and fixed edges need to hold for wanted trees only.
 */
export class Board {
  /** The best tree so far. Null, even with a finite cost, if that tree lies outside this model. */
  incumbent: Int32Array | null = null;
  incumbentCost: number = Infinity;
  /** The technique that found the incumbent. */
  source: string = '';
  /** The most that a tree may cost and still beat the incumbent. */
  cutoff: number = Infinity;
  /** No wanted tree costs less. Infinity once there is known to be none. */
  bound: number = -Infinity;
  /** The technique that last raised the bound. */
  boundBy: string = 'search';
  /** No tree at all costs more, so a bound above it shows that there is none. */
  readonly ceiling: number;
  /** IN or OUT for edges that every wanted tree uses or avoids. */
  readonly state: Uint8Array;
  /** The edges that are not FREE, in the order they were fixed. */
  readonly fixed: number[] = [];
  /** The independent parts of the model, each with its edges here. Equal on all threads. */
  parts: { board: Board; edges: Int32Array }[] = [];
  /** Set if counting has shown that there is no tree. */
  shortage: Shortage | null = null;
  onIncumbent: (() => void) | null = null;

  constructor(
    readonly model: Model,
    readonly witness: Witness | null = null,
    readonly statistics: Statistics = new Statistics(),
  ) {
    this.state = new Uint8Array(model.m);
    this.ceiling = costCeiling(model);
  }

  /** No wanted tree is left: the incumbent is optimal or, without one, there is no tree. */
  get closed(): boolean {
    return this.bound === Infinity || this.bound > this.cutoff;
  }

  /** The witness, as long as it is a wanted tree. */
  get wantedWitness(): Witness | null {
    const { witness } = this;
    return witness !== null && this.mostCostOf(witness) <= this.cutoff ? witness : null;
  }

  /** Checks the edges, and keeps a copy if they are a better tree. Returns whether they were. */
  offer(tree: Int32Array, source: string): boolean {
    const cost = treeCost(this.model, tree);
    if (!(cost < this.incumbentCost)) return false;
    this.lowerCutoff(cost);
    this.incumbent = tree.slice();
    this.source = source;
    this.statistics.active.trees++;
    this.onIncumbent?.();
    return true;
  }

  /** Takes note of a tree of this cost that is held elsewhere. */
  lowerCutoff(cost: number): void {
    if (!(cost < this.incumbentCost)) return;
    this.incumbent = null;
    this.incumbentCost = cost;
    const size = Math.abs(cost);
    const tolerance = Math.min(this.model.tieTolerance, MAX_TIE_SHARE * size);
    const tie = Math.max(tolerance, Number.EPSILON * size, Number.MIN_VALUE);
    this.cutoff = cost - (this.model.wholeCosts ? 1 : tie);
  }

  /** For a board on a part of the trees: takes over the cutoff and the fixed edges of the whole. */
  follow(whole: Board): void {
    this.lowerCutoff(whole.incumbentCost);
    for (const e of whole.fixed) this.fix(e, whole.state[e] === IN ? IN : OUT);
  }

  /** Records a bound, offset included, from which the margin for rounding has been taken. */
  raiseBound(bound: number, by: string = this.statistics.active.name || 'search'): void {
    if (bound > this.ceiling) bound = Infinity;
    if (this.model.wholeCosts) bound = Math.ceil(bound);
    if (!(bound > this.bound)) return;
    if (this.exceedsWitness(bound)) throw new Error(`the bound ${bound} cuts off the witness`);
    this.bound = bound;
    this.boundBy = by;
  }

  fix(e: number, state: typeof IN | typeof OUT): void {
    const witness = this.wantedWitness;
    if (witness !== null && (witness.uses[e] === 1) !== (state === IN)) {
      throw new Error(`fixing edge ${e} cuts off the witness`);
    }
    if (this.state[e] === FREE) {
      this.state[e] = state;
      this.fixed.push(e);
      this.statistics.active.fixedEdges++;
    } else if (this.state[e] !== state) {
      this.raiseBound(Infinity);
    }
  }

  exceedsWitness(bound: number): boolean {
    const witness = this.wantedWitness;
    return witness !== null && bound > this.mostCostOf(witness);
  }

  private mostCostOf({ cost }: Witness): number {
    return this.model.wholeCosts ? cost : cost + WITNESS_ROUNDING * Math.abs(cost);
  }
}
