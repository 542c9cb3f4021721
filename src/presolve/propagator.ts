import { returnRoom, takeRoom } from '../core/limits.js';
import { listAt } from '../graph/lists.js';
import type { Model } from '../core/model.js';
import { FREE, IN, OUT } from '../graph/graph.js';
import type { Steps } from '../core/steps.js';
import { BridgeFinder } from '../graph/bridges.js';
import { UnionFind } from '../graph/union-find.js';

/** Why the fixed edges are in no conflict-free spanning tree. */
export type Failure =
  | { kind: 'conflict'; edges: [number, number] }
  | { kind: 'limit'; limit: number; edges: number[] }
  | { kind: 'cycle'; edge: number }
  /** `fullLimit` has no room for an edge across the cut; −1 if there is no such limit. */
  | { kind: 'cut'; nodes: number[]; fullLimit: number };

/**
 * Draws what follows from fixed edges for every conflict-free tree: an edge in the tree puts out its
 * rivals and the edges that would close a cycle, a full limit puts out its other edges, and a bridge
 * is in the tree. Undoes by its trail.
 */
export class Propagator {
  readonly state: Uint8Array;
  /** The fixed edges, oldest first. */
  readonly trail: number[] = [];
  /** Set whenever `include` or `propagate` returns false. */
  failure: Failure | null = null;
  private readonly bridgeFinder: BridgeFinder;
  private readonly components: UnionFind;
  /** For each hard set whose edges have been put out, the edge that did it; else −1. */
  private readonly emptiedBy: Int32Array;
  /** How many more edges each limit allows. */
  private readonly room: Int32Array;
  private ticks: number = 0;

  constructor(readonly model: Model) {
    this.state = new Uint8Array(model.m);
    this.bridgeFinder = new BridgeFinder(model);
    this.components = new UnionFind(model.n);
    this.emptiedBy = new Int32Array(model.sets.count).fill(-1);
    this.room = model.limits.atMost.slice();
  }

  undoTo(length: number): void {
    const { trail, state, emptiedBy } = this;
    const { ofEdge, opposite } = this.model.sets;
    while (trail.length > length) {
      const e = trail.pop()!;
      if (state[e] === IN) returnRoom(this.model.limits, this.room, e);
      state[e] = FREE;
      for (let k = ofEdge.start[e]; k < ofEdge.start[e + 1]; k++) {
        if (emptiedBy[opposite[ofEdge.items[k]]] === e) emptiedBy[opposite[ofEdge.items[k]]] = -1;
      }
    }
  }

  /** The edge must be free. */
  exclude(e: number): void {
    this.state[e] = OUT;
    this.trail.push(e);
  }

  /** Puts these edges, none of which is out, in the tree, and their rivals out. */
  include(edges: Iterable<number>): boolean {
    const { state, trail } = this;
    const first = trail.length;
    for (const e of edges) {
      if (state[e] !== FREE) continue;
      state[e] = IN;
      takeRoom(this.model.limits, this.room, e);
      trail.push(e);
    }
    for (let i = first, end = trail.length; i < end; i++) {
      if (!this.excludeOpponents(trail[i])) return false;
    }
    return true;
  }

  private excludeOpponents(e: number): boolean {
    const { rivals, sets } = this.model;
    if (!this.excludeListed(e, rivals.items, rivals.start[e], rivals.start[e + 1])) return false;
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.opposite[sets.ofEdge.items[k]];
      if (sets.penalty[s] !== Infinity || this.emptiedBy[s] >= 0) continue;
      this.emptiedBy[s] = e;
      const { start, items } = sets.members;
      if (!this.excludeListed(e, items, start[s], start[s + 1])) return false;
    }
    return true;
  }

  private excludeListed(e: number, list: Int32Array, first: number, end: number): boolean {
    const { state } = this;
    this.ticks += 5 * (end - first);
    for (let k = first; k < end; k++) {
      const f = list[k];
      if (state[f] === FREE) this.exclude(f);
      else if (state[f] === IN && f !== e) return this.fail({ kind: 'conflict', edges: [e, f] });
    }
    return true;
  }

  /** Applies the rules until nothing changes. `namesNodes` makes a failure list those cut off. */
  *propagate(namesNodes: boolean): Steps<boolean> {
    const { bridgeFinder, state, trail, model } = this;
    for (;;) {
      const isPossible = this.applyLimits() && this.excludeCycleClosers();
      const connected = isPossible && bridgeFinder.search(state);
      yield this.ticks + 14 * (model.m + model.n);
      this.ticks = 0;
      if (!isPossible) return false;
      if (!connected)
        return this.fail(namesNodes ? this.cut() : { kind: 'cut', nodes: [], fullLimit: -1 });
      const before = trail.length;
      if (!this.include(bridgeFinder.bridges.subarray(0, bridgeFinder.count))) return false;
      // Bridges alone close no cycle and make no new bridge: only what they put out can.
      if (trail.length === before) return true;
      if (!this.applyLimits()) return false;
      if (state[trail[trail.length - 1]] === IN) return true;
    }
  }

  private applyLimits(): boolean {
    const { state, room } = this;
    const { count, members } = this.model.limits;
    this.ticks += 2 * count;
    for (let limit = 0; limit < count; limit++) {
      if (room[limit] > 0) continue;
      const edges = listAt(members, limit);
      if (room[limit] < 0) {
        return this.fail({
          kind: 'limit',
          limit,
          edges: [...edges].filter((e) => state[e] === IN),
        });
      }
      for (const e of edges) if (state[e] === FREE) this.exclude(e);
      this.ticks += 30 + 3 * edges.length;
    }
    return true;
  }

  private excludeCycleClosers(): boolean {
    const { m, from, to } = this.model;
    const { state, components } = this;
    components.reset();
    for (let e = 0; e < m; e++) {
      if (state[e] !== IN || components.union(from[e], to[e])) continue;
      return this.fail({ kind: 'cycle', edge: e });
    }
    for (let e = 0; e < m; e++) {
      if (state[e] === FREE && components.find(from[e]) === components.find(to[e])) this.exclude(e);
    }
    return true;
  }

  private cut(): Failure {
    const { bridgeFinder } = this;
    const { n, from, to, limits } = this.model;
    const nodes: number[] = [];
    for (let v = 0; v < n; v++) if (!bridgeFinder.reached(v)) nodes.push(v);
    const crosses = (e: number): boolean =>
      bridgeFinder.reached(from[e]) !== bridgeFinder.reached(to[e]);
    const fullLimit = this.room.findIndex(
      (room, l) => room === 0 && listAt(limits.members, l).some(crosses),
    );
    return { kind: 'cut', nodes, fullLimit };
  }

  private fail(failure: Failure): false {
    this.failure = failure;
    return false;
  }
}
