import { invertLists, type Lists } from '../../graph/lists.js';
import type { Steps } from '../../core/steps.js';
import {
  addInnerProducts,
  addRowProducts,
  blockOf,
  addScaled,
  combine,
  combineRows,
  WIDTH,
} from './kernels.js';
import type { Program } from './program.js';

/** Ticks for one row of a block in a kernel. */
const TICKS_PER_ROW = 4.5;

/**
 * The map from directions to x and the inner products of the program's pairs, and its derivative.
 *
 * Core edge i has the vector v_i = (v_0 + u_i / |u_i|) / 2, where v_0 is the first axis and u_i is
 * the edge's *direction*. Then x_i = v_0·v_i equals |v_i|², as x_i = x_i² demands, whatever u_i is.
 */
export class Moments {
  readonly x: Float64Array;
  readonly products: Float64Array;
  /** The multiplier of x_i² = x_i that best fits the last gradient. */
  readonly diagonal: Float64Array;
  /** Blocks of the vectors of the edges and the forms. */
  readonly vectors: Float64Array[];
  /** Each pair, seen from both of its vectors. */
  private readonly neighbours: Lists;
  private readonly pairOfNeighbour: Int32Array;
  private readonly neighbourWeights: Float64Array;
  private readonly formsOfEdge: Lists;
  /** The signs that go with the forms' members, and with the edges' forms. */
  private readonly memberSigns: Float64Array;
  private readonly formSigns: Float64Array;
  private readonly zeros: Float64Array;
  /** 1 / (2 |u_i|). */
  private readonly shrink: Float64Array;
  private readonly radial: Float64Array;
  private readonly blockGradient: Float64Array;

  constructor(
    private readonly program: Program,
    blockCount: number,
  ) {
    const { size, forms, pairs } = program;
    const vectorCount = size + forms.count;
    this.x = new Float64Array(size);
    this.products = new Float64Array(pairs.items.length);
    this.diagonal = new Float64Array(size);
    this.vectors = Array.from({ length: blockCount }, () => new Float64Array(vectorCount * WIDTH));
    [this.neighbours, this.pairOfNeighbour] = bothWays(pairs, vectorCount);
    this.neighbourWeights = new Float64Array(this.pairOfNeighbour.length);
    this.formsOfEdge = invertLists(forms.members, size);
    this.formSigns = Float64Array.from(this.formsOfEdge.items, (s) => forms.sign[s]);
    const { start, items } = forms.members;
    this.memberSigns = new Float64Array(items.length);
    forms.sign.forEach((sign, s) => this.memberSigns.fill(sign, start[s], start[s + 1]));
    this.zeros = new Float64Array(size);
    this.shrink = new Float64Array(size);
    this.radial = new Float64Array(size);
    this.blockGradient = new Float64Array(vectorCount * WIDTH);
  }

  *compute(directions: Float64Array): Steps {
    const { x, products, vectors, shrink } = this;
    const { size, forms, pairs } = this.program;
    shrink.fill(0);
    for (let b = 0; b < vectors.length; b++) {
      const block = blockOf(directions, size, b);
      addRowProducts(block, block, shrink);
    }
    for (let i = 0; i < size; i++) shrink[i] = 0.5 / Math.sqrt(shrink[i]);
    products.fill(0);
    for (let b = 0; b < vectors.length; b++) {
      const block = vectors[b];
      const source = blockOf(directions, size, b);
      const ofForms = block.subarray(size * WIDTH);
      combineRows(shrink, source, this.zeros, source, block);
      if (b === 0) for (let i = 0; i < size; i++) x[i] = block[i * WIDTH] += 0.5;
      combine(block, forms.members, this.memberSigns, ofForms);
      if (b === 0) for (let s = 0; s < forms.count; s++) ofForms[s * WIDTH] += forms.constant[s];
      addInnerProducts(block, pairs, products);
      yield this.blockTicks(products.length);
    }
  }

  /** The gradient of slope·x + weights·products, at the directions last given to `compute`. */
  *differentiate(
    slope: Float64Array,
    weights: Float64Array,
    directions: Float64Array,
    gradient: Float64Array,
  ): Steps {
    const { vectors, shrink, radial, diagonal, blockGradient, neighbourWeights } = this;
    const { size } = this.program;
    const ofForms = blockGradient.subarray(size * WIDTH);
    pick(weights, this.pairOfNeighbour, neighbourWeights);
    radial.fill(0);
    for (let b = 0; b < vectors.length; b++) {
      const block = blockOf(gradient, size, b);
      combine(vectors[b], this.neighbours, neighbourWeights, blockGradient);
      combine(ofForms, this.formsOfEdge, this.formSigns, block);
      addScaled(block, 1, blockGradient, block);
      if (b === 0) for (let i = 0; i < size; i++) block[i * WIDTH] += slope[i];
      addRowProducts(block, blockOf(directions, size, b), radial);
      yield this.blockTicks(neighbourWeights.length);
    }
    // The length of a direction does not matter: take out the part of the gradient along it.
    for (let i = 0; i < size; i++) {
      diagonal[i] = -2 * shrink[i] * radial[i];
      radial[i] = 2 * shrink[i] * shrink[i] * diagonal[i];
    }
    for (let b = 0; b < vectors.length; b++) {
      const block = blockOf(gradient, size, b);
      combineRows(shrink, block, radial, blockOf(directions, size, b), block);
    }
    yield gradient.length + neighbourWeights.length;
  }

  private blockTicks(pairs: number): number {
    const { size, forms } = this.program;
    return TICKS_PER_ROW * (pairs + this.memberSigns.length + 3 * forms.count + 8 * size + 100);
  }
}

function pick(source: Float64Array, positions: Int32Array, target: Float64Array): void {
  for (let k = 0; k < positions.length; k++) target[k] = source[positions[k]];
}

function bothWays(pairs: Lists, vectorCount: number): [neighbours: Lists, pairOf: Int32Array] {
  const count = pairs.items.length;
  const ends = new Int32Array(2 * count);
  const start = new Int32Array(count + 1);
  for (let i = 0; i < vectorCount; i++) {
    for (let k = pairs.start[i]; k < pairs.start[i + 1]; k++) {
      ends[2 * k] = i;
      ends[2 * k + 1] = pairs.items[k];
      start[k + 1] = 2 * k + 2;
    }
  }
  const pairsOf = invertLists({ start, items: ends }, vectorCount);
  const items = new Int32Array(2 * count);
  for (let i = 0; i < vectorCount; i++) {
    for (let k = pairsOf.start[i]; k < pairsOf.start[i + 1]; k++) {
      const pair = pairsOf.items[k];
      items[k] = ends[2 * pair] ^ ends[2 * pair + 1] ^ i;
    }
  }
  return [{ start: pairsOf.start, items }, pairsOf.items];
}
