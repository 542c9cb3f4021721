/** A run of edges up to this long is sorted by insertion alone. */
const LONGEST_INSERTED_RUN = 16;
/** Wider digits would scatter over more places than the caches hold. */
const MAX_DIGIT_BITS = 11;
/** Each level of finer sorting has arrays of its own. Beyond these, a comparison sort takes over. */
const MAX_LEVELS = 3;

/**
 * Sorts edges by weight: a radix sort of two digits on the rounded weights, finished by insertion.
 * Near the Lagrangian optimum many weights are almost tied and trade places on every step, which
 * makes insertion alone quadratic, and a comparison sort mispredict at every turn.
 */
export class WeightOrder {
  readonly order: Int32Array;
  private readonly key: Int32Array;
  /** In the order of the low digits: each edge with its high digit, which saves looking that up. */
  private readonly halfSorted: Int32Array;
  private readonly lowNext: Int32Array;
  private readonly highNext: Int32Array;
  private finer: { sorter: WeightOrder; weight: Float64Array } | null = null;

  constructor(
    capacity: number,
    private readonly level: number = 1,
  ) {
    this.order = new Int32Array(capacity);
    this.key = new Int32Array(capacity);
    this.halfSorted = new Int32Array(capacity);
    this.lowNext = new Int32Array(1 << digitBits(capacity));
    this.highNext = new Int32Array(1 << digitBits(capacity));
  }

  /** Leaves the edges 0 to m − 1 in `order`, lightest first; ties go by number. */
  sort(weight: Float64Array, m: number): void {
    const { order } = this;
    if (m <= LONGEST_INSERTED_RUN || !this.sortRoughly(weight, m)) {
      for (let e = 0; e < m; e++) order[e] = e;
      this.key.fill(0, 0, m);
    }
    let heaviest = -Infinity;
    for (let i = 0; i < m; i++) {
      const e = order[i];
      const own = weight[e];
      if (own >= heaviest) {
        heaviest = own;
        continue;
      }
      let j = i;
      for (; j > 0 && weight[order[j - 1]] > own; j--) order[j] = order[j - 1];
      order[j] = e;
      if (i - j > LONGEST_INSERTED_RUN) {
        i = this.sortEqualKeys(weight, i, m) - 1;
        heaviest = weight[order[i]];
      }
    }
  }

  /** Sorts the run around position i that rounding lumped together, and returns its end. */
  private sortEqualKeys(weight: Float64Array, i: number, m: number): number {
    const { order, key, halfSorted: edges } = this;
    const shared = key[order[i]];
    let first = i;
    let end = i;
    while (first > 0 && key[order[first - 1]] === shared) first--;
    while (end < m && key[order[end]] === shared) end++;
    const count = end - first;
    if (this.level === MAX_LEVELS) {
      order.subarray(first, end).sort((e, f) => weight[e] - weight[f] || e - f);
      return end;
    }
    if (this.finer === null || this.finer.weight.length < count) {
      const capacity = Math.min(2 * count, order.length);
      const sorter = new WeightOrder(capacity, this.level + 1);
      this.finer = { sorter, weight: new Float64Array(capacity) };
    }
    const { sorter, weight: runWeight } = this.finer;
    for (let k = 0; k < count; k++) runWeight[k] = weight[(edges[k] = order[first + k])];
    sorter.sort(runWeight, count);
    for (let k = 0; k < count; k++) order[first + k] = edges[sorter.order[k]];
    return end;
  }

  /** Sorts by rounded weight, stably. Returns false if the weights are too close, or infinite. */
  private sortRoughly(weight: Float64Array, m: number): boolean {
    const { order, key, halfSorted, lowNext, highNext } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let e = 0; e < m; e++) {
      const own = weight[e];
      if (own < least) least = own;
      if (own > most) most = own;
    }
    // An edge's number and a digit must fit in 32 bits together.
    const bits = Math.min(digitBits(m), Math.clz32(m));
    const scale = ((1 << (2 * bits)) - 1) / (most - least);
    if (!(scale > 0 && scale < Infinity)) return false;
    for (let e = 0; e < m; e++) key[e] = ((weight[e] - least) * scale) | 0;
    findStarts(key, m, bits, lowNext, highNext);
    deal(key, m, bits, 1 << bits, lowNext, halfSorted);
    deal(halfSorted, m, bits, 0, highNext, order);
    return true;
  }
}

// Virtual machines often let no load pass a store whose address is still unknown. So these loops
// look up four addresses before they store to any, which there halves the time of a sort.

/** Where the keys with each low digit, and with each high digit, start once they are in order. */
function findStarts(
  key: Int32Array,
  m: number,
  bits: number,
  low: Int32Array,
  high: Int32Array,
): void {
  const mask = (1 << bits) - 1;
  for (let digit = 0; digit <= mask; digit++) low[digit] = high[digit] = 0;
  let e = 0;
  for (; e + 3 < m; e += 4) {
    const a = key[e];
    const b = key[e + 1];
    const c = key[e + 2];
    const d = key[e + 3];
    low[a & mask]++;
    low[b & mask]++;
    low[c & mask]++;
    low[d & mask]++;
    high[a >> bits]++;
    high[b >> bits]++;
    high[c >> bits]++;
    high[d >> bits]++;
  }
  for (; e < m; e++) {
    low[key[e] & mask]++;
    high[key[e] >> bits]++;
  }
  for (let digit = 0, lowStart = 0, highStart = 0; digit <= mask; digit++) {
    const lowCount = low[digit];
    const highCount = high[digit];
    low[digit] = lowStart;
    high[digit] = highStart;
    lowStart = (lowStart + lowCount) | 0;
    highStart = (highStart + highCount) | 0;
  }
}

/** Sorts by the low digit, and drops it. Item i gains i × `stride`, by which it can be traced. */
function deal(
  items: Int32Array,
  m: number,
  bits: number,
  stride: number,
  next: Int32Array,
  sorted: Int32Array,
): void {
  const mask = (1 << bits) - 1;
  let i = 0;
  for (; i + 3 < m; i += 4) {
    const a = items[i];
    const b = items[i + 1];
    const c = items[i + 2];
    const d = items[i + 3];
    const placeA = next[a & mask]++;
    const placeB = next[b & mask]++;
    const placeC = next[c & mask]++;
    const placeD = next[d & mask]++;
    sorted[placeA] = Math.imul(i, stride) | (a >>> bits);
    sorted[placeB] = Math.imul(i + 1, stride) | (b >>> bits);
    sorted[placeC] = Math.imul(i + 2, stride) | (c >>> bits);
    sorted[placeD] = Math.imul(i + 3, stride) | (d >>> bits);
  }
  for (; i < m; i++) sorted[next[items[i] & mask]++] = Math.imul(i, stride) | (items[i] >>> bits);
}

/** An eighth to a quarter as many values as edges, so that the counters cost less than the edges. */
function digitBits(count: number): number {
  return Math.max(4, Math.min(MAX_DIGIT_BITS, 29 - Math.clz32(count)));
}
