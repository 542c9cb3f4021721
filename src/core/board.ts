import { FREE, IN, type Model, type OUT } from './model.js';
import { treeCost } from './tree-cost.js';

/** With costs that are not whole, trees closer than this share of their cost count as equal. */
const TIE_TOLERANCE = 2 ** -45;

/** A known optimal tree, for tests: a deduction that cuts it off too early throws. */
export interface Witness {
  /** 1 for each edge of the tree. */
  uses: Uint8Array;
  cost: number;
}

/**
 * All that techniques share. A *wanted* tree is a conflict-free spanning tree that costs at most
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
  /** IN or OUT for edges that every wanted tree uses or avoids. */
  readonly state: Uint8Array;
  /** The edges that are not FREE, in the order they were fixed. */
  readonly fixed: number[] = [];
  onIncumbent: (() => void) | null = null;

  constructor(
    readonly model: Model,
    readonly witness: Witness | null = null,
  ) {
    this.state = new Uint8Array(model.m);
  }

  /** No wanted tree is left: the incumbent is optimal or, without one, there is no tree. */
  get closed(): boolean {
    return this.bound === Infinity || this.bound > this.cutoff;
  }

  /** The witness, as long as it is a wanted tree. */
  get wantedWitness(): Witness | null {
    return this.witness !== null && this.witness.cost <= this.cutoff ? this.witness : null;
  }

  /** Checks the edges, and keeps a copy if they are a better tree. Returns whether they were. */
  offer(tree: Int32Array, source: string): boolean {
    const cost = treeCost(this.model, tree);
    if (!(cost < this.incumbentCost)) return false;
    this.lowerCutoff(cost);
    this.incumbent = tree.slice();
    this.source = source;
    this.onIncumbent?.();
    return true;
  }

  /** Takes note of a tree of this cost that is held elsewhere. */
  lowerCutoff(cost: number): void {
    if (!(cost < this.incumbentCost)) return;
    this.incumbent = null;
    this.incumbentCost = cost;
    const tie = Math.max(TIE_TOLERANCE * Math.abs(cost), Number.MIN_VALUE);
    this.cutoff = cost - (this.model.wholeCosts ? 1 : tie);
  }

  /** Records a bound, offset included, from which the margin for rounding has been taken. */
  raiseBound(bound: number): void {
    if (this.model.wholeCosts) bound = Math.ceil(bound);
    if (!(bound > this.bound)) return;
    if (this.exceedsWitness(bound)) throw new Error(`the bound ${bound} cuts off the witness`);
    this.bound = bound;
  }

  fix(e: number, state: typeof IN | typeof OUT): void {
    const witness = this.wantedWitness;
    if (witness !== null && (witness.uses[e] === 1) !== (state === IN)) {
      throw new Error(`fixing edge ${e} cuts off the witness`);
    }
    if (this.state[e] === FREE) {
      this.state[e] = state;
      this.fixed.push(e);
    } else if (this.state[e] !== state) {
      this.raiseBound(Infinity);
    }
  }

  exceedsWitness(bound: number): boolean {
    const witness = this.wantedWitness;
    if (witness === null) return false;
    const rounding = this.model.wholeCosts ? 0 : TIE_TOLERANCE * Math.abs(witness.cost);
    return bound > witness.cost + rounding;
  }
}
