// Writes the certificate of a quadratic leaf. Its pivots depend on whole numbers that only the rules
// themselves give, so a checker follows each line, and tells the exact bound in the end.

import type { Form as Slack } from '../bounds/quadratic/constraints.js';
import { floorDivide, Refusal } from '../checker/exact.js';
import { MinimumTree } from '../checker/minimum-tree.js';
import { type Keyword, Rules } from '../checker/rules.js';
import type { Steps } from '../core/steps.js';
import { IN, OUT } from '../graph/graph.js';
import type { Instance } from '../problem/instance.js';
import type { Certificate } from './quadratic-leaves.js';
import type { Setting } from './space.js';
import { Writer } from './writer.js';

/** Multipliers are rounded to this many steps in their unit. Fewer give shorter text and a weaker bound. */
const MULTIPLIER_STEPS = 2 ** 15;
/** The most for an entry of the matrix: its root is the precision of the squares. */
const LARGEST_ENTRY = 2 ** 46;
/** Rounding can make the matrix indefinite, so the diagonal is raised by the first of these that will do. */
const SHIFTS = [5e-5, 2e-4, 1e-3, 1e-2];
const TICKS_PER_NUMBER = 300;

export interface WrittenBound {
  /** All but the last line, `bound`, which is to follow once the goal is settled. */
  text: string;
  scale: number;
  /** The highest goal on the grid for which that line closes the case. */
  goal: number;
}

/** For the case with these fixed edges, after `span`. Null if the numbers do not fit the rules. */
export function* writeCertificate(
  instance: Instance,
  { origin, unit }: Setting,
  state: Uint8Array,
  certificate: Certificate,
): Steps<WrittenBound | null> {
  const rules = new Rules(instance);
  rules.setGrid(origin, unit);
  const edges = [...state.keys()];
  rules.apply(
    'assume',
    [IN, OUT].map((fixed) => edges.filter((e) => state[e] === fixed)),
  );
  try {
    return yield* new CertificateSteps(instance, rules, certificate).write();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

class CertificateSteps {
  private readonly writer: Writer = new Writer();
  private readonly core: number[];
  /** The form's scale is their product: multipliers are rounded to the steps, and squares finer. */
  private readonly steps: number;
  private readonly factor: number;

  constructor(
    private readonly instance: Instance,
    private readonly rules: Rules,
    private readonly certificate: Certificate,
  ) {
    const { core, originalEdge, unit, diagonal } = certificate;
    this.core = Array.from(core, (e) => originalEdge[e]);
    this.steps = Math.ceil(MULTIPLIER_STEPS / unit);
    const largest = unit * this.steps * diagonal.reduce((a, b) => Math.max(a, b), 16);
    // Zeros at the end of each multiplier cost little once gzipped.
    this.factor = 10 ** Math.max(0, Math.floor(Math.log10(LARGEST_ENTRY / largest)));
  }

  *write(): Steps<WrittenBound | null> {
    const { rules, core } = this;
    const scale = this.steps * this.factor;
    const { unit, diagonal, lift } = this.certificate;
    const products = yield* this.stateRows();
    this.line('form', [scale], core);
    const form = rules.form!;
    const { matrix, linear } = form;
    const slopes = core.map((e, i) => linear.weights[e] + scale * unit * lift[i]);
    yield* this.subtractProducts(products);

    const text = this.writer.take();
    const before = { matrix: matrix.slice(), constant: linear.constant, weights: linear.weights };
    for (const shift of SHIFTS) {
      matrix.set(before.matrix);
      Object.assign(linear, { constant: before.constant, weights: before.weights.slice() });
      const raised = diagonal.map((entry) => scale * unit * (entry + shift));
      const isDefinite = yield* this.completeSquares(raised, slopes, (scale * unit * shift) / 4);
      const pivots = this.writer.take();
      if (!isDefinite) continue;
      const { constant, weights } = form.finish();
      const { weight } = new MinimumTree(this.instance, rules.fixings, weights);
      const goal = weight === null ? Infinity : -floorDivide(-constant - weight, BigInt(scale));
      return { text: text + pivots, scale, goal: Number(goal) };
    }
    return null;
  }

  private line(keyword: Keyword, ...lists: number[][]): void {
    this.rules.apply(keyword, lists);
    this.writer.line(keyword, ...lists);
  }

  /** Returns, for each vector of the program, the later vectors and the whole multipliers. */
  private *stateRows(): Steps<Map<number, number>[]> {
    const { pairs, multipliers, wholeForms, unit } = this.certificate;
    const size = this.core.length;
    const holds: (boolean | undefined)[] = [];
    const products = Array.from({ length: size + wholeForms.length }, () => new Map());
    for (let i = 0; i < products.length; i++) {
      for (let k = pairs.start[i]; k < pairs.start[i + 1]; k++) {
        const [j, y] = [
          pairs.items[k],
          this.factor * Math.round(multipliers[k] * unit * this.steps),
        ];
        if (y === 0) continue;
        const isUsable = j < size || [i, j].every((v) => (holds[v] ??= this.stateRow(v)));
        // The first row of a product must be at most 1, as an edge and a clique are.
        const [first, second] = wholeForms[i - size]?.kind === 'tree' ? [j, i] : [i, j];
        if (isUsable) products[first].set(second, (products[first].get(second) ?? 0) + y);
      }
      yield TICKS_PER_NUMBER * (pairs.start[i + 1] - pairs.start[i]);
    }
    return products;
  }

  /** A row has its vector's number. It may rest on a fixed edge that the proof does not have. */
  private stateRow(vector: number): boolean {
    const { wholeForms, core, originalEdge } = this.certificate;
    const { constant, sign, edges }: Omit<Slack, 'key' | 'kind'> = wholeForms[
      vector - core.length
    ] ?? {
      constant: 0,
      sign: 1,
      edges: core.subarray(vector, vector + 1),
    };
    const original = Array.from(edges, (e) => originalEdge[e]);
    try {
      this.line(
        sign < 0 ? 'most' : 'least',
        [vector, sign < 0 ? constant : 0 - constant],
        original,
      );
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  private *subtractProducts(products: Map<number, number>[]): Steps {
    const { core } = this;
    const size = core.length;
    const { matrix } = this.rules.form!;
    // The certificate leaves out the penalties, which is to subtract them.
    matrix.forEach((penalty, k) => {
      if (penalty === 0) return;
      const [ofEdge, j] = [products[Math.floor(k / size)], k % size];
      ofEdge.set(j, (ofEdge.get(j) ?? 0) + penalty);
    });
    for (const [i, multipliers] of products.entries()) {
      const others = [...multipliers.keys()].sort((a, b) => a - b);
      const [edges, rows] = [others.filter((j) => j < size), others.filter((j) => j >= size)];
      const ofEach = (list: number[]): number[] => list.map((j) => multipliers.get(j)!);
      if (edges.length > 0)
        this.line(
          'pairs',
          [core[i]],
          edges.map((j) => core[j]),
          ofEach(edges),
        );
      if (rows.length > 0) this.line('times', [i], rows, ofEach(rows));
      yield TICKS_PER_NUMBER * others.length + 10 * size;
    }
  }

  /** Each square takes what is left of its edge's diagonal, and leaves the edge its slope. */
  private *completeSquares(
    diagonal: Float64Array,
    slopes: number[],
    least: number,
  ): Steps<boolean> {
    const { core } = this;
    const form = this.rules.form!;
    for (const [i, e] of core.entries()) {
      if (!(diagonal[i] >= Math.max(1, least))) return false;
      const p = Math.floor(Math.sqrt(diagonal[i]));
      const t = Math.round((slopes[i] - form.linear.weights[e] + p * p) / (2 * p));
      const column = form.pivot(e, p, t);
      this.writer.line('pivot', [e, p, t]);
      for (let j = i + 1; j < core.length; j++) diagonal[j] -= column[j] ** 2;
      yield (core.length - i) ** 2 + 20 * core.length;
    }
    return true;
  }
}
