import { UnionFind } from '../graph/union-find.js';
import { CompensatedSum } from '../problem/decimals.js';
import { hasRoom, takeRoom } from './limits.js';
import type { Model } from './model.js';
import { FREE, type Graph, IN, OUT } from '../graph/graph.js';

/** In `newNumber`: the edge is gone, and unused or used. */
export const DROPPED = -1;
export const TAKEN = -2;

/**
 * What is left of a model once some edges are fixed: those in the tree are contracted, those out of
 * it deleted, and the rest numbered afresh. `include` and `exclude` take effect at `contract`.
 */
export class Subproblem implements Graph {
  n: number = 0;
  m: number = 0;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Includes the penalties against the chosen edges. */
  readonly cost: Float64Array;
  readonly state: Uint8Array;
  /** The share of recent Lagrangian trees that use each edge. */
  readonly average: Float64Array;
  /** The model's number of each edge. */
  readonly modelEdge: Int32Array;
  /** The number here of each edge of the model, or −1. */
  readonly localEdge: Int32Array;
  /** What the last `contract` made of each edge: its new number, DROPPED or TAKEN. */
  readonly newNumber: Int32Array;
  /** The contracted edges, by the model's numbers. */
  readonly chosen: Int32Array;
  chosenCount: number = 0;
  /** What the chosen edges cost, with their penalties and the model's offset. */
  chosenCost: number = 0;
  /** How many more edges each limit allows beside the chosen ones. */
  readonly room: Int32Array;
  private readonly components: UnionFind;
  private readonly newNode: Int32Array;
  private readonly takenOfSet: Int32Array;

  constructor(readonly model: Model) {
    const { n, m } = model;
    this.from = new Int32Array(m);
    this.to = new Int32Array(m);
    this.cost = new Float64Array(m);
    this.state = new Uint8Array(m);
    this.average = new Float64Array(m);
    this.modelEdge = new Int32Array(m);
    this.localEdge = new Int32Array(m).fill(-1);
    this.newNumber = new Int32Array(m);
    this.chosen = new Int32Array(n - 1);
    this.room = model.limits.atMost.slice();
    this.components = new UnionFind(n);
    this.newNode = new Int32Array(n);
    this.takenOfSet = new Int32Array(model.sets.count);
  }

  /** Leaves the model's nodes, and no edge. */
  clear(): void {
    for (let e = 0; e < this.m; e++) this.localEdge[this.modelEdge[e]] = -1;
    this.n = this.model.n;
    this.m = this.chosenCount = 0;
    this.chosenCost = this.model.offset;
    this.room.set(this.model.limits.atMost);
  }

  /** Adds an edge of the model after `clear`. The caller leaves out the rivals of one that is IN. */
  add(modelEdge: number, state: number, average: number): void {
    const e = this.m++;
    this.from[e] = this.model.from[modelEdge];
    this.to[e] = this.model.to[modelEdge];
    this.cost[e] = this.model.cost[modelEdge];
    this.state[e] = state;
    this.average[e] = average;
    this.modelEdge[e] = modelEdge;
    this.localEdge[modelEdge] = e;
  }

  /** Starts again from the whole model with these states. Returns false if they clash. */
  reset(state: Uint8Array): boolean {
    this.clear();
    for (let e = 0; e < this.model.m; e++) this.add(e, state[e] === OUT ? OUT : FREE, 0);
    return state.every((edgeState, e) => edgeState !== IN || this.include(e));
  }

  /** Puts an edge in the tree and its rivals out. Returns false if it is out already. */
  include(e: number): boolean {
    const { state, localEdge } = this;
    if (state[e] === OUT) return false;
    state[e] = IN;
    const { start, items } = this.model.rivals;
    const modelEdge = this.modelEdge[e];
    for (let k = start[modelEdge]; k < start[modelEdge + 1]; k++) {
      const f = localEdge[items[k]];
      if (f >= 0) state[f] = OUT;
    }
    return true;
  }

  /** Returns false if the edge is in the tree already. */
  exclude(e: number): boolean {
    if (this.state[e] === IN) return false;
    this.state[e] = OUT;
    return true;
  }

  /**
   * Applies the fixings, and drops the edges that would close a cycle, or break a hard set or a
   * limit. Returns false, and leaves the subproblem fit only for `clear`, if the included edges do that.
   */
  contract(): boolean {
    const firstTaken = this.chosenCount;
    const isForest = this.takeIncluded();
    if (isForest) {
      if (this.model.limits.count > 0) this.excludeWithoutRoom();
      this.renumberNodes();
      this.renumberEdges(this.model.sets.count > 0 && this.chosenCount > firstTaken);
    }
    if (this.model.sets.count > 0) {
      const { start, items } = this.model.sets.ofEdge;
      for (let i = firstTaken; i < this.chosenCount; i++) {
        const e = this.chosen[i];
        for (let k = start[e]; k < start[e + 1]; k++) this.takenOfSet[items[k]] = 0;
      }
    }
    return isForest;
  }

  private takeIncluded(): boolean {
    const { m, from, to, state, components, takenOfSet } = this;
    const { sets, limits } = this.model;
    const total = new CompensatedSum();
    total.add(this.chosenCost);
    components.reset(this.n);
    for (let e = 0; e < m; e++) {
      if (state[e] !== IN) continue;
      if (!components.union(from[e], to[e])) return false;
      const modelEdge = this.modelEdge[e];
      this.chosen[this.chosenCount++] = modelEdge;
      total.add(this.cost[e]);
      if (limits.count > 0 && !takeRoom(limits, this.room, modelEdge)) return false;
      if (sets.count === 0) continue;
      const penalty = this.penaltyAgainstTaken(modelEdge);
      if (penalty === Infinity) return false;
      total.add(penalty);
      const { start, items } = sets.ofEdge;
      for (let k = start[modelEdge]; k < start[modelEdge + 1]; k++) takenOfSet[items[k]]++;
    }
    this.chosenCost = total.value;
    return true;
  }

  private excludeWithoutRoom(): void {
    const { m, state, modelEdge, room } = this;
    const { limits } = this.model;
    for (let e = 0; e < m; e++) {
      if (state[e] === FREE && !hasRoom(limits, room, modelEdge[e])) state[e] = OUT;
    }
  }

  private penaltyAgainstTaken(modelEdge: number): number {
    const { ofEdge, opposite, penalty } = this.model.sets;
    let total = 0;
    for (let k = ofEdge.start[modelEdge]; k < ofEdge.start[modelEdge + 1]; k++) {
      const s = ofEdge.items[k];
      const opponents = this.takenOfSet[opposite[s]];
      if (opponents > 0) total += opponents * penalty[s];
    }
    return total;
  }

  private renumberNodes(): void {
    const { n, components, newNode } = this;
    let count = 0;
    for (let v = 0; v < n; v++) newNode[v] = -1;
    for (let v = 0; v < n; v++) {
      const root = components.find(v);
      if (newNode[root] < 0) newNode[root] = count++;
      newNode[v] = newNode[root];
    }
    this.n = count;
  }

  private renumberEdges(chargesSets: boolean): void {
    const { m, from, to, cost, state, average, modelEdge, localEdge, newNumber, newNode } = this;
    let kept = 0;
    for (let e = 0; e < m; e++) {
      const u = newNode[from[e]];
      const v = newNode[to[e]];
      const original = modelEdge[e];
      const newCost = chargesSets ? cost[e] + this.penaltyAgainstTaken(original) : cost[e];
      if (state[e] !== FREE || u === v || newCost === Infinity) {
        newNumber[e] = state[e] === IN ? TAKEN : DROPPED;
        localEdge[original] = -1;
        continue;
      }
      from[kept] = u;
      to[kept] = v;
      cost[kept] = newCost;
      state[kept] = FREE;
      average[kept] = average[e];
      modelEdge[kept] = original;
      newNumber[e] = localEdge[original] = kept++;
    }
    this.m = kept;
  }

  /** Writes the chosen edges and a tree of this subproblem to `whole`, by the model's numbers. */
  completeTree(tree: Int32Array, whole: Int32Array): void {
    const { chosen, chosenCount, modelEdge } = this;
    for (let i = 0; i < chosenCount; i++) whole[i] = chosen[i];
    for (let i = 0; i < this.n - 1; i++) whole[chosenCount + i] = modelEdge[tree[i]];
  }
}
