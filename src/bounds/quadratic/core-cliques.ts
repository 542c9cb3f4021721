import type { Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import type { Program } from './program.js';

/** An edge used less than this is not worth its place in a clique. */
const MIN_USE = 0.003;
/** The shares of the weight to be beaten that a clique's heaviest edge, and each other, must have. */
const MIN_SEED = 0.3;
const MIN_MEMBER = 0.03;
/** Greedy cliques tried from each heaviest edge. */
const CLIQUE_STARTS = 4;
/** A pair of rivals lighter than this is not grown into one of the fullest cliques. */
const MIN_PAIR = 0.4;
const TICKS_PER_RIVAL = 12;

export interface Clique {
  /** Places in the core. */
  members: number[];
  weight: number;
}

/** Greedy searches for heavy cliques of conflicts among the core's edges. */
export class CoreCliques {
  private ticks: number = 0;

  private constructor(
    private readonly x: Float64Array,
    private readonly adjacent: Uint8Array,
    /** The rivals that are in use, the most used first. */
    private readonly rivals: number[][],
  ) {}

  static *of(model: Model, { size, core, place }: Program, x: Float64Array): Steps<CoreCliques> {
    const { start, items } = model.rivals;
    const adjacent = new Uint8Array(size * size);
    const rivals: number[][] = [];
    for (let i = 0; i < size; i++) {
      const used: number[] = [];
      for (let k = start[core[i]]; k < start[core[i] + 1]; k++) {
        const j = place[items[k]];
        if (j < 0) continue;
        adjacent[i * size + j] = 1;
        if (x[j] >= MIN_USE) used.push(j);
      }
      rivals.push(used.sort((j, k) => x[k] - x[j]));
      yield 50 * (start[core[i] + 1] - start[core[i]] + 1);
    }
    return new CoreCliques(x, adjacent, rivals);
  }

  areRivals(i: number, j: number): boolean {
    return this.adjacent[i * this.x.length + j] === 1;
  }

  /** The work done since the last call. */
  takeTicks(): number {
    const ticks = this.ticks;
    this.ticks = 0;
    return ticks;
  }

  /** Cliques that weigh more than `limit`, at most one for each heaviest edge but `skipped`. */
  heavierThan(limit: number, weight: Float64Array, skipped: number): Clique[] {
    const found: Clique[] = [];
    const candidates: number[] = [];
    for (let seed = 0; seed < weight.length; seed++) {
      if (weight[seed] < MIN_SEED * limit || seed === skipped) continue;
      candidates.length = 0;
      for (const j of this.rivals[seed]) {
        if (weight[j] <= MIN_MEMBER * limit || weight[j] > weight[seed]) continue;
        let at = candidates.push(j) - 1;
        for (; at > 0 && weight[candidates[at - 1]] < weight[j]; at--) {
          candidates[at] = candidates[at - 1];
        }
        candidates[at] = j;
      }
      let best: Clique = { members: [seed], weight: weight[seed] };
      for (let first = 0; first < Math.min(candidates.length, CLIQUE_STARTS); first++) {
        const clique = this.grow(seed, candidates, first, weight);
        if (clique.weight > best.weight) best = clique;
      }
      if (best.weight > limit) found.push(best);
      this.ticks += TICKS_PER_RIVAL * (1 + CLIQUE_STARTS) * this.rivals[seed].length;
    }
    return found;
  }

  /** Up to `count` cliques that x fills the most, the fullest first. */
  *fullest(count: number): Steps<Clique[]> {
    const { x, rivals } = this;
    const found: Clique[] = [];
    for (let seed = 0; seed < x.length; seed++) {
      const candidates = rivals[seed].filter((j) => x[j] < x[seed]);
      for (let first = 0; first < candidates.length; first++) {
        if (x[seed] + x[candidates[first]] < MIN_PAIR) break;
        found.push(this.grow(seed, candidates, first, x));
      }
      yield TICKS_PER_RIVAL * (candidates.length + 1) ** 2;
    }
    return found.sort((a, b) => b.weight - a.weight).slice(0, count);
  }

  /** `seed`, its rival at `first`, and each later one that fits. */
  private grow(seed: number, rivals: number[], first: number, weight: Float64Array): Clique {
    const members = [seed, rivals[first]];
    let total = weight[seed] + weight[rivals[first]];
    for (let k = first + 1; k < rivals.length; k++) {
      const j = rivals[k];
      let fitting = 1;
      while (fitting < members.length && this.areRivals(members[fitting], j)) fitting++;
      if (fitting < members.length) continue;
      members.push(j);
      total += weight[j];
    }
    return { members, weight: total };
  }
}
