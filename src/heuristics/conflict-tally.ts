import type { Model } from '../core/model.js';
import type { Lists } from '../graph/lists.js';

/** For a changing set of edges: how each edge of the model conflicts with it. */
export class ConflictTally {
  readonly used: Uint8Array;
  /** For each edge, how many of its rivals are used. */
  readonly rivalsUsed: Int32Array;
  /** The exclusive-or of those rivals: the rival itself, where there is just one. */
  readonly rivalsMixed: Int32Array;
  readonly usedOfSet: Int32Array;
  /** How many more edges each limit allows; negative if it is broken. */
  readonly room: Int32Array;
  /** Whether there are sets or limits, for which `setCharge` must be asked. */
  readonly hasSets: boolean;
  /** The pairs of used edges that are in a hard conflict, and the edges beyond each limit. */
  violations: number = 0;
  /** The used edges' costs and penalties, and the model's offset. */
  cost: number = 0;
  ticks: number = 0;

  constructor(private readonly model: Model) {
    this.used = new Uint8Array(model.m);
    this.rivalsUsed = new Int32Array(model.m);
    this.rivalsMixed = new Int32Array(model.m);
    this.usedOfSet = new Int32Array(model.sets.count);
    this.room = new Int32Array(model.limits.count);
    this.hasSets = model.sets.count + model.limits.count > 0;
    this.clear();
  }

  clear(): void {
    this.used.fill(0);
    this.rivalsUsed.fill(0);
    this.rivalsMixed.fill(0);
    this.usedOfSet.fill(0);
    this.room.set(this.model.limits.atMost);
    this.violations = 0;
    this.cost = this.model.offset;
  }

  /** Adds an unused edge (change 1), or removes a used one (change −1). */
  change(e: number, change: 1 | -1): void {
    const { rivalsUsed, rivalsMixed, model } = this;
    const { start, items } = model.rivals;
    const end = start[e + 1];
    for (let k = start[e]; k < end; k++) {
      const f = items[k];
      rivalsUsed[f] += change;
      rivalsMixed[f] ^= e;
    }
    this.ticks += 10 + end - start[e];
    this.violations += Math.imul(change, rivalsUsed[e]);
    this.cost += change * model.cost[e];
    if (model.sets.count > 0) this.changeSets(e, change);
    if (model.limits.count > 0) {
      this.violations += change * this.fullLimits(e);
      this.changeRoom(e, change);
    }
    this.used[e] += change;
  }

  private changeRoom(e: number, change: 1 | -1): void {
    const { start, items } = this.model.limits.ofEdge;
    for (let k = start[e]; k < start[e + 1]; k++) this.room[items[k]] -= change;
  }

  /** How many of e's limits the other used edges fill. */
  private fullLimits(e: number): number {
    const { start, items } = this.model.limits.ofEdge;
    const own = this.used[e];
    let count = 0;
    for (let k = start[e]; k < start[e + 1]; k++) count += +(this.room[items[k]] + own <= 0);
    return count;
  }

  private changeSets(e: number, change: 1 | -1): void {
    const { ofEdge, penalty } = this.model.sets;
    for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
      const s = ofEdge.items[k];
      if (penalty[s] === Infinity) this.violations += change * this.opponents(e, s);
      else this.cost += change * this.opponents(e, s) * penalty[s];
      this.usedOfSet[s] += change;
    }
  }

  /** The used edges that e conflicts with through set s. */
  private opponents(e: number, s: number): number {
    const facing = this.model.sets.opposite[s];
    return this.usedOfSet[facing] - (facing === s ? this.used[e] : 0);
  }

  /** What e pays through its sets and limits against the used edges, with each violation at `hardPrice`. */
  setCharge(e: number, hardPrice: number): number {
    const { ofEdge, penalty } = this.model.sets;
    const full = this.fullLimits(e);
    let charge = full > 0 ? full * hardPrice : 0;
    for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
      const s = ofEdge.items[k];
      const opponents = this.opponents(e, s);
      if (opponents > 0) charge += opponents * (penalty[s] === Infinity ? hardPrice : penalty[s]);
    }
    this.ticks += 5 + 5 * (ofEdge.start[e + 1] - ofEdge.start[e]);
    return charge;
  }

  /** Counts e among the used edges of its sets and limits (change 1), or takes that back (change −1). */
  suppose(e: number, change: 1 | -1): void {
    const { start, items } = this.model.sets.ofEdge;
    for (let k = start[e]; k < start[e + 1]; k++) this.usedOfSet[items[k]] += change;
    this.changeRoom(e, change);
  }

  /** The violations that e has with the other used edges. */
  violationsOf(e: number): number {
    const { count, ofEdge, penalty } = this.model.sets;
    let violations = this.rivalsUsed[e] + this.fullLimits(e);
    this.ticks += 10;
    if (count === 0) return violations;
    for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
      if (penalty[ofEdge.items[k]] === Infinity) violations += this.opponents(e, ofEdge.items[k]);
    }
    return violations;
  }

  /** What e costs, with its penalties against the other used edges. */
  costOf(e: number): number {
    return this.model.cost[e] + (this.model.sets.count > 0 ? this.setCharge(e, 0) : 0);
  }

  /** Appends the used edges that the used edge e has its one violation with; e may be among them. */
  listBlockers(e: number, blockers: number[]): void {
    const { sets, limits } = this.model;
    if (this.rivalsUsed[e] === 1) blockers.push(this.rivalsMixed[e]);
    for (let k = limits.ofEdge.start[e]; k < limits.ofEdge.start[e + 1]; k++) {
      const l = limits.ofEdge.items[k];
      if (this.room[l] < 0) this.listUsed(limits.members, l, blockers);
    }
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.ofEdge.items[k];
      if (sets.penalty[s] !== Infinity || this.opponents(e, s) === 0) continue;
      this.listUsed(sets.members, sets.opposite[s], blockers);
    }
  }

  private listUsed({ start, items }: Lists, i: number, found: number[]): void {
    for (let k = start[i]; k < start[i + 1]; k++) if (this.used[items[k]]) found.push(items[k]);
    this.ticks += 20 + start[i + 1] - start[i];
  }

  /** Whether e is in a hard conflict with a used edge, or a limit has no room for it. */
  isBlocked(e: number): boolean {
    if (this.rivalsUsed[e] > 0) return true;
    return this.hasSets && this.setCharge(e, Infinity) === Infinity;
  }
}
