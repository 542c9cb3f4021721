import type { Subproblem } from '../core/subproblem.js';
import { T } from '../core/tune.js';
import { Decision, type OpenNode } from './open-nodes.js';

/** An edge that the average tree uses less than this is not worth scoring. */
const LEAST_SHARE = T('LS', 0.1);
/** How many observations the mean over all edges counts for, in an edge's own pseudo-cost. */
const PRIOR_WEIGHT = T('PW', 2);
const E_IN = T('EIN', 1),
  E_OUT = T('EOUT', 1),
  RC = T('RC', 0),
  RX = T('RX', 0.3),
  ONE = T('ONE', 0),
  PIN = T('PIN', 0),
  POUT = T('POUT', 1),
  WP = T('WP', 0.3),
  MEM = T('MEM', 1);

/** The mean gain in bound per unit of forecast, for each edge. */
class PseudoCosts {
  private readonly gain: Float64Array;
  private readonly forecast: Float64Array;
  private totalGain: number = Number.MIN_VALUE;
  private totalForecast: number = 1;
  private count: number = 1;

  constructor(m: number) {
    this.gain = new Float64Array(m);
    this.forecast = new Float64Array(m);
  }

  record(e: number, gain: number, forecast: number): void {
    this.gain[e] = MEM * this.gain[e] + gain;
    this.forecast[e] = MEM * this.forecast[e] + forecast;
    this.totalGain += gain;
    this.totalForecast += forecast;
    this.count++;
  }

  /** Relative to the mean over all edges. */
  of(e: number): number {
    const prior = (PRIOR_WEIGHT * this.totalForecast) / this.count;
    const expected = (this.gain[e] / this.totalGain) * this.totalForecast;
    return (expected + prior) / (this.forecast[e] + prior);
  }
}

/** Chooses what to branch on: the conflicting edge whose two children should gain the most. */
export class Branching {
  /** The choice: an edge of the subproblem, or −1 and a hard set that faces another. */
  edge: number = -1;
  set: number = -1;
  forecastIn: number = 0;
  forecastOut: number = 0;
  ticks: number = 0;
  private readonly costsIn: PseudoCosts;
  private readonly costsOut: PseudoCosts;
  private readonly setLoad: Float64Array;
  /** The averages by the model's numbers, and zero for fixed edges. */
  private readonly share: Float64Array;

  constructor(private readonly subproblem: Subproblem) {
    const { m, sets } = subproblem.model;
    this.costsIn = new PseudoCosts(m);
    this.costsOut = new PseudoCosts(m);
    this.setLoad = new Float64Array(sets.count);
    this.share = new Float64Array(m);
  }

  record(node: OpenNode, modelEdge: number, gain: number): void {
    const costs = node.decision === Decision.EdgeIn ? this.costsIn : this.costsOut;
    costs.record(modelEdge, Math.max(0, gain), node.forecast);
  }

  /** Returns false if no edge that the average tree uses much has a rival that it uses at all. */
  choose(weight: Float64Array, unit: number): boolean {
    const { m, average, modelEdge, model, cost } = this.subproblem;
    const { share } = this;
    this.edge = this.set = -1;
    if (model.sets.count > 0 && this.chooseSet()) return true;
    for (let e = 0; e < m; e++)
      share[modelEdge[e]] = average[e] * (1 + (WP * (weight[e] - cost[e])) / (unit || 1)) + RC;
    let bestScore = 0;
    for (let e = 0; e < m; e++) {
      if (average[e] < LEAST_SHARE) continue;
      const forecastIn = this.rivalLoad(e) * (1 - ONE * average[e]);
      const forecastOut = average[e] * (1 + (RX * (weight[e] - cost[e])) / (unit || 1));
      const gainIn = forecastIn * this.costsIn.of(modelEdge[e]) ** PIN;
      const gainOut = forecastOut * this.costsOut.of(modelEdge[e]) ** POUT;
      const score = gainIn ** E_IN * gainOut ** E_OUT;
      if (score > bestScore) {
        bestScore = score;
        this.edge = e;
        this.forecastIn = forecastIn;
        this.forecastOut = forecastOut;
      }
    }
    for (let e = 0; e < m; e++) share[modelEdge[e]] = 0;
    return this.edge >= 0;
  }

  /** How much the average tree uses the edges that conflict with e. */
  private rivalLoad(e: number): number {
    const { average, modelEdge, model } = this.subproblem;
    const { share, setLoad } = this;
    const original = modelEdge[e];
    const { start, items } = model.rivals;
    const end = start[original + 1];
    let load = 0;
    for (let k = start[original]; k < end; k++) load += share[items[k]];
    const { ofEdge, opposite } = model.sets;
    for (let k = ofEdge.start[original]; k < ofEdge.start[original + 1]; k++) {
      const s = ofEdge.items[k];
      load += setLoad[opposite[s]] - (opposite[s] === s ? average[e] : 0);
    }
    this.ticks += 20 + end - start[original];
    return load;
  }

  /** Of two hard tags at least one goes unused: one step settles what edges would need many for. */
  private chooseSet(): boolean {
    const { average, localEdge, model } = this.subproblem;
    const { count, members, opposite, penalty } = model.sets;
    const { setLoad } = this;
    this.ticks += 5 * count + 2 * members.items.length;
    let mostAtStake = 1;
    for (let s = 0; s < count; s++) {
      setLoad[s] = 0;
      for (let k = members.start[s]; k < members.start[s + 1]; k++) {
        const e = localEdge[members.items[k]];
        if (e >= 0) setLoad[s] += average[e];
      }
      if (opposite[s] >= s || penalty[s] !== Infinity) continue;
      const atStake = setLoad[s] * setLoad[opposite[s]];
      if (atStake >= mostAtStake) {
        mostAtStake = atStake;
        this.set = s;
      }
    }
    return this.set >= 0;
  }
}
