import { range } from '../../graph/lists.js';

/** The share of its activity that an edge keeps at each conflict: higher suits random conflicts. */
const DECAY = 0.98;
const RESCALE_ABOVE = 1e100;

/** Edges by their part in recent conflicts (VSIDS), in a binary heap that can raise a key. */
export class Activity {
  private readonly score: Float64Array;
  private readonly heap: Int32Array;
  /** An edge's place in the heap, or −1. */
  private readonly place: Int32Array;
  private size: number;
  private increment: number = 1;

  /** Until they are bumped, edges come roughly in the given order. */
  constructor(order: Int32Array) {
    this.size = order.length;
    this.score = new Float64Array(this.size);
    this.heap = order;
    this.place = range(this.size);
    for (let i = 0; i < this.size; i++) this.place[order[i]] = i;
  }

  /** The conflicts that e took part in, each counted less with age. */
  of(e: number): number {
    return this.score[e] / this.increment;
  }

  bump(e: number, times: number = 1): void {
    this.score[e] += times * this.increment;
    if (this.place[e] >= 0) this.siftUp(e, this.place[e]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_ABOVE) return;
    for (let e = 0; e < this.score.length; e++) this.score[e] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  insert(e: number): void {
    if (this.place[e] < 0) this.siftUp(e, this.size++);
  }

  /** Removes the most active edge. Returns −1 if there is none. */
  pop(): number {
    if (this.size === 0) return -1;
    const { heap, place, score } = this;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    let i = 0;
    for (let child = 1; child < size; child = 2 * i + 1) {
      if (child + 1 < size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[last]) break;
      heap[i] = heap[child];
      place[heap[i]] = i;
      i = child;
    }
    heap[i] = last;
    place[last] = i;
    place[top] = -1;
    return top;
  }

  private siftUp(e: number, i: number): void {
    const { heap, place, score } = this;
    while (i > 0 && score[heap[(i - 1) >> 1]] < score[e]) {
      heap[i] = heap[(i - 1) >> 1];
      place[heap[i]] = i;
      i = (i - 1) >> 1;
    }
    heap[i] = e;
    place[e] = i;
  }
}
