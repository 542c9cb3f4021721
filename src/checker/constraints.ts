import type { Instance, Limit, Rule } from '../problem/instance.js';

/** A row of more edges is searched for compatible edges only if it allows 1. */
const MAX_SEARCHED_EDGES = 9;

/** A soft rule as one of its edges sees it. Sides 2r and 2r + 1 are the lists of soft rule r. */
export interface SoftSide {
  rule: number;
  own: number;
  facing: number;
  opponents: readonly number[];
}

/** All that it takes to price a tree. */
export type Costs = Pick<Constraints, 'instance' | 'softRules'>;

/** The problem's conflicts and limits, filed by edge. */
export class Constraints {
  /** The problem's limits, and each hard group as a limit of 1. */
  readonly limits: Limit[];
  readonly softRules: Rule[];
  readonly limitsOf: (number[] | undefined)[];
  readonly softSidesOf: (SoftSide[] | undefined)[];
  /** Lists of edges in a hard conflict with each edge. That of a group holds the edge itself. */
  readonly rivalsOf: (readonly number[])[][];
  private readonly markedBy: Int32Array;

  constructor(readonly instance: Instance) {
    const { m, pairs, rules } = instance;
    this.markedBy = new Int32Array(m).fill(-1);
    this.limits = [...instance.limits];
    this.softRules = rules.filter(({ penalty }) => penalty < Infinity);
    [this.limitsOf, this.softSidesOf] = [new Array(m), new Array(m)];
    const partners = Array.from({ length: m }, (): number[] => []);
    pairs.forEach((e, k) => partners[e].push(pairs[k ^ 1]));
    this.rivalsOf = partners.map((list) => [list]);
    for (const { first, second, penalty } of rules) {
      if (penalty < Infinity) continue;
      for (const e of first) this.rivalsOf[e].push(second ?? first);
      for (const e of second ?? []) this.rivalsOf[e].push(first);
      if (second === null) this.limits.push({ edges: first, atMost: 1, node: null });
    }
    this.limits.forEach(({ edges }, l) => edges.forEach((e) => (this.limitsOf[e] ??= []).push(l)));
    this.softRules.forEach(({ first, second }, rule) => {
      const [a, b] = [2 * rule, second === null ? 2 * rule : 2 * rule + 1];
      const ofFirst = { rule, own: a, facing: b, opponents: second ?? first };
      const ofSecond = { rule, own: b, facing: a, opponents: first };
      for (const e of first) (this.softSidesOf[e] ??= []).push(ofFirst);
      for (const e of second ?? []) (this.softSidesOf[e] ??= []).push(ofSecond);
    });
  }

  /** Those of the edges that are in no hard conflict with e. */
  compatibleWith(e: number, edges: number[]): number[] {
    const { markedBy } = this;
    for (const list of this.rivalsOf[e]) for (const f of list) markedBy[f] = e;
    return edges.filter((f) => f === e || markedBy[f] !== e);
  }

  /** Whether a limit or the conflicts keep every tree to `k` of these distinct edges. */
  allowAtMost(k: number, edges: number[]): boolean {
    const isWithin = ({ edges: members, atMost }: Limit): boolean => {
      const isMember = new Set(members);
      return atMost <= k && edges.every((e) => isMember.has(e));
    };
    if (k >= edges.length) return true;
    if (this.limitsOf[edges[0]]?.some((l) => isWithin(this.limits[l]))) return true;
    return (k === 1 || edges.length <= MAX_SEARCHED_EDGES) && !this.hasCompatible(k + 1, edges);
  }

  /** Whether some `count` of the edges have no hard conflict among them. */
  private hasCompatible(count: number, edges: number[]): boolean {
    if (count <= 1 || edges.length < count) return edges.length >= count;
    return edges.some((e, i) =>
      this.hasCompatible(count - 1, this.compatibleWith(e, edges.slice(i + 1))),
    );
  }
}
