import type { Constraints } from './constraints.js';

export const [FREE, IN, OUT] = [0, 1, 2];

/** The edges that the wanted trees of the current case are known to use or avoid. */
export class Fixings {
  readonly state: Uint8Array;
  /** The fixed edges, oldest first. */
  readonly trail: number[] = [];
  /** The case is known to hold no wanted tree. */
  failed: boolean = false;
  /** How many edges of each limit are in. */
  private readonly used: Int32Array;

  constructor(readonly constraints: Constraints) {
    const { instance, limits } = constraints;
    this.state = new Uint8Array(instance.m);
    this.used = new Int32Array(limits.length);
    for (const { edges, atMost } of limits) if (atMost === 0) edges.forEach((e) => this.putOut(e));
    instance.required.forEach((isRequired, e) => isRequired && this.putIn(e));
  }

  putOut(e: number): void {
    if (this.state[e] === IN) this.failed = true;
    if (this.state[e] !== FREE) return;
    this.state[e] = OUT;
    this.trail.push(e);
  }

  /** Also puts out the edge's rivals, and the free edges of each limit that it fills. */
  putIn(e: number): void {
    const { state, constraints } = this;
    if (state[e] === OUT) this.failed = true;
    if (state[e] !== FREE) return;
    state[e] = IN;
    this.trail.push(e);
    for (const list of constraints.rivalsOf[e]) for (const f of list) if (f !== e) this.putOut(f);
    for (const l of constraints.limitsOf[e] ?? []) {
      const { edges, atMost } = constraints.limits[l];
      if (++this.used[l] === atMost) for (const f of edges) if (state[f] === FREE) this.putOut(f);
    }
  }

  /** Draws what follows from: no wanted tree has all of `ins` and none of `outs`. */
  forbid({ ins, outs }: { ins: number[]; outs: number[] }): void {
    const { state } = this;
    const openIns = ins.filter((e) => state[e] !== IN);
    const openOuts = outs.filter((e) => state[e] !== OUT);
    if (openIns.length + openOuts.length > 1) return;
    if (openIns.length === 1) this.putOut(openIns[0]);
    else if (openOuts.length === 1) this.putIn(openOuts[0]);
    else this.failed = true;
  }

  /** Returns a function that takes back all that happens from now on. */
  mark(): () => void {
    const { state, trail, failed } = this;
    const { length } = trail;
    return () => {
      this.failed = failed;
      while (trail.length > length) {
        const e = trail.pop()!;
        if (state[e] === IN) this.constraints.limitsOf[e]?.forEach((l) => this.used[l]--);
        state[e] = FREE;
      }
    };
  }
}
