/** A run of edges up to this long is sorted by insertion alone. */
const LONGEST_INSERTED_RUN = 16;
/** Wider digits would scatter over more places than the caches hold. */
const MAX_DIGIT_BITS = 11;

/**
 * Sorts edges by weight: a radix sort of two digits on the rounded weights, finished by insertion.
 * Near the Lagrangian optimum many weights are almost tied and trade places on every step, which
 * makes insertion alone quadratic, and a comparison sort mispredict at every turn.
 */
export class WeightOrder {
  readonly order: Int32Array;
  private readonly key: Int32Array;
  private readonly halfSorted: Int32Array;
  private readonly lowEnd: Int32Array;
  private readonly highEnd: Int32Array;

  constructor(capacity: number) {
    this.order = new Int32Array(capacity);
    this.key = new Int32Array(capacity);
    this.halfSorted = new Int32Array(capacity);
    this.lowEnd = new Int32Array(1 << digitBits(capacity));
    this.highEnd = new Int32Array(1 << digitBits(capacity));
  }

  /** Leaves the edges 0 to m − 1 in `order`, lightest first; ties go by number. */
  sort(weight: Float64Array, m: number): void {
    const { order } = this;
    for (let e = 0; e < m; e++) order[e] = e;
    this.sortRun(weight, 0, m);
  }

  private sortRun(weight: Float64Array, first: number, end: number): void {
    const isRounded = end - first > LONGEST_INSERTED_RUN && this.sortRoughly(weight, first, end);
    const { order } = this;
    let heaviest = -Infinity;
    for (let i = first; i < end; i++) {
      const e = order[i];
      const own = weight[e];
      if (own >= heaviest) {
        heaviest = own;
        continue;
      }
      let j = i;
      for (; j > first && weight[order[j - 1]] > own; j--) order[j] = order[j - 1];
      order[j] = e;
      if (isRounded && i - j > LONGEST_INSERTED_RUN) {
        i = this.sortEqualKeys(weight, i, first, end) - 1;
        heaviest = weight[order[i]];
      }
    }
  }

  /**
   * Sorts the run around position i that rounding lumped together, and returns its end. Each level
   * narrows the range some 250-fold, so doubles allow at most a few hundred levels.
   */
  private sortEqualKeys(weight: Float64Array, i: number, first: number, end: number): number {
    const { order, key } = this;
    const shared = key[order[i]];
    let runFirst = i;
    let runEnd = i;
    while (runFirst > first && key[order[runFirst - 1]] === shared) runFirst--;
    while (runEnd < end && key[order[runEnd]] === shared) runEnd++;
    this.sortRun(weight, runFirst, runEnd);
    for (let k = runFirst; k < runEnd; k++) key[order[k]] = shared;
    return runEnd;
  }

  /** Sorts by rounded weight, stably. Returns false if the weights are too close, or infinite. */
  private sortRoughly(weight: Float64Array, first: number, end: number): boolean {
    const { order, key, halfSorted, lowEnd, highEnd } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let i = first; i < end; i++) {
      const own = weight[order[i]];
      if (own < least) least = own;
      if (own > most) most = own;
    }
    const bits = digitBits(end - first);
    const mask = (1 << bits) - 1;
    const scale = ((1 << (2 * bits)) - 1) / (most - least);
    if (!(scale > 0 && scale < Infinity)) return false;
    for (let digit = 0; digit <= mask; digit++) lowEnd[digit] = highEnd[digit] = 0;
    for (let i = first; i < end; i++) {
      const e = order[i];
      const rounded = ((weight[e] - least) * scale) | 0;
      key[e] = rounded;
      lowEnd[rounded & mask]++;
      highEnd[rounded >> bits]++;
    }
    for (let digit = 0, low = first, high = first; digit <= mask; digit++) {
      lowEnd[digit] = low += lowEnd[digit];
      highEnd[digit] = high += highEnd[digit];
    }
    for (let i = end - 1; i >= first; i--) {
      const e = order[i];
      halfSorted[--lowEnd[key[e] & mask]] = e;
    }
    for (let i = end - 1; i >= first; i--) {
      const e = halfSorted[i];
      order[--highEnd[key[e] >> bits]] = e;
    }
    return true;
  }
}

/** A quarter to a half as many values as edges, so that the counters cost less than the edges. */
function digitBits(count: number): number {
  return Math.max(4, Math.min(MAX_DIGIT_BITS, 30 - Math.clz32(count)));
}
