/** A bucket up to this size is left to the final insertion sort; a larger one is split again. */
const LARGEST_UNSPLIT_BUCKET = 24;

/**
 * Sorts edges by weight: a counting sort into equal buckets, finished by insertion. Near the
 * Lagrangian optimum many weights are almost tied and trade places on every step, which makes
 * insertion alone quadratic.
 */
export class WeightOrder {
  readonly order: Int32Array;
  private readonly bucketOf: Int32Array;
  private readonly bucketEnd: Int32Array;
  private readonly unsorted: Int32Array;

  constructor(capacity: number) {
    this.order = new Int32Array(capacity);
    this.bucketOf = new Int32Array(capacity);
    this.bucketEnd = new Int32Array(2 * capacity + 2);
    this.unsorted = new Int32Array(capacity);
  }

  /** Leaves the edges 0 to m − 1 in `order`, lightest first; ties go by number. */
  sort(weight: Float64Array, m: number): void {
    const { order, unsorted } = this;
    for (let e = 0; e < m; e++) unsorted[e] = order[e] = e;
    if (m > 4) this.distribute(weight, 0, m);
    let heaviest = -Infinity;
    for (let i = 0; i < m; i++) {
      const e = order[i];
      const key = weight[e];
      if (key >= heaviest) {
        heaviest = key;
        continue;
      }
      let j = i;
      for (; j > 0 && weight[order[j - 1]] > key; j--) order[j] = order[j - 1];
      order[j] = e;
    }
  }

  /** Puts `unsorted[first..end)` into `order[first..end)`, bucket by bucket. */
  private distribute(weight: Float64Array, first: number, end: number): void {
    const { order, unsorted, bucketOf, bucketEnd } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let i = first; i < end; i++) {
      const key = weight[unsorted[i]];
      if (key < least) least = key;
      if (key > most) most = key;
    }
    const buckets = 2 * (end - first);
    const scale = (buckets - 1) / (most - least);
    if (!(scale < Infinity)) return;
    for (let b = 0; b <= buckets; b++) bucketEnd[b] = 0;
    let fullest = 0;
    for (let i = first; i < end; i++) {
      const b = ((weight[unsorted[i]] - least) * scale) | 0;
      bucketOf[i] = b;
      const size = ++bucketEnd[b + 1];
      if (size > LARGEST_UNSPLIT_BUCKET) fullest = size;
    }
    for (let b = 0, sum = first; b < buckets; b++) bucketEnd[b] = sum += bucketEnd[b];
    for (let i = first; i < end; i++) order[bucketEnd[bucketOf[i]]++] = unsorted[i];
    if (fullest > 0) this.splitFullBuckets(weight, first, buckets);
  }

  /** Each level narrows the range 48-fold, so doubles allow at most a few hundred levels. */
  private splitFullBuckets(weight: Float64Array, first: number, buckets: number): void {
    const { order, unsorted, bucketEnd } = this;
    const full: number[] = [];
    for (let b = 0, start = first; b < buckets; start = bucketEnd[b++]) {
      if (bucketEnd[b] - start > LARGEST_UNSPLIT_BUCKET) full.push(start, bucketEnd[b]);
    }
    for (let k = 0; k < full.length; k += 2) {
      for (let i = full[k]; i < full[k + 1]; i++) unsorted[i] = order[i];
      this.distribute(weight, full[k], full[k + 1]);
    }
  }
}
