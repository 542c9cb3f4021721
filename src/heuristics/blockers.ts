import type { Model } from '../core/model.js';
import { scramble } from '../graph/random.js';

const RIVAL_TICKS = 1.25;

/**
 * For a set of chosen edges, which of them are in hard conflict with each other edge. A chosen edge
 * f adds m + f to the *load* of its rivals, so one number tells all that a move needs: 0 means no
 * blocker, less than 2m means the single blocker load − m, and more means several. Of a full limit, the
 * chosen edges take turns at being the blocker.
 */
export class Blockers {
  /** The load from pairs alone. At least 2m for an edge that is chosen or banned. */
  readonly pairLoad: Float64Array;
  /** Work done, for the caller to collect. */
  ticks: number = 0;
  /** For each conflict set, the load that its chosen members put on their opponents. */
  private readonly setLoad: Float64Array;
  /** For each limit, its chosen edges. */
  private readonly chosenOfLimit: number[][];
  private turn: number = 0;

  constructor(private readonly model: Model) {
    this.pairLoad = new Float64Array(model.m);
    this.setLoad = new Float64Array(model.sets.count);
    this.chosenOfLimit = Array.from({ length: model.limits.count }, () => []);
  }

  /** An edge that blocks e in two ways counts twice, which only forgoes a move. */
  load(e: number): number {
    const { count, ofEdge, opposite } = this.model.sets;
    let load = this.pairLoad[e];
    if (this.chosenOfLimit.length > 0) load += this.limitLoad(e);
    if (count === 0) return load;
    for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
      load += this.setLoad[opposite[ofEdge.items[k]]];
    }
    this.ticks += 4 * (ofEdge.start[e + 1] - ofEdge.start[e]);
    return load;
  }

  private limitLoad(e: number): number {
    const { m, limits } = this.model;
    const { start, items } = limits.ofEdge;
    let load = 0;
    for (let k = start[e]; k < start[e + 1]; k++) {
      const chosen = this.chosenOfLimit[items[k]];
      if (chosen.length < limits.atMost[items[k]]) continue;
      load +=
        chosen.length === 0 ? 2 * m : m + chosen[(scramble(this.turn++) >>> 1) % chosen.length];
    }
    this.turn &= 0xffffff;
    this.ticks += 8 * (start[e + 1] - start[e]);
    return load;
  }

  ban(e: number): void {
    this.pairLoad[e] += 2 * this.model.m;
  }

  choose(e: number): void {
    this.spread(e, 1);
  }

  release(e: number): void {
    this.spread(e, -1);
  }

  private spread(e: number, sign: number): void {
    const { m, rivals, sets, limits } = this.model;
    const pairLoad = this.pairLoad;
    const items = rivals.items;
    const load = sign * (m + e);
    const start = rivals.start[e];
    const end = rivals.start[e + 1];
    pairLoad[e] += sign * 2 * m;
    for (let k = start; k < end; k++) pairLoad[items[k]] += load;
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.ofEdge.items[k];
      if (sets.penalty[s] === Infinity) this.setLoad[s] += load;
    }
    for (let k = limits.ofEdge.start[e]; k < limits.ofEdge.start[e + 1]; k++) {
      const chosen = this.chosenOfLimit[limits.ofEdge.items[k]];
      if (sign > 0) chosen.push(e);
      else chosen.splice(chosen.indexOf(e), 1);
      this.ticks += 20 + chosen.length;
    }
    this.ticks += (RIVAL_TICKS * (end - start)) | 0;
  }
}
