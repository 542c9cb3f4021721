// Belief propagation for a uniformly random conflict-free tree. Each node picks one edge, its way
// to the root; no edge is picked from both ends; no two rivals are picked. Longer cycles and
// conflict sets are ignored: the beliefs only guide a search. Reinforcement (Braunstein and
// Zecchina) draws each edge towards its own belief, until the beliefs settle on one forest.
import type { Board } from '../core/board.js';
import type { Model } from '../core/model.js';
import { OUT } from '../graph/graph.js';
import { needsTree } from '../core/needs-tree.js';
import type { Random } from '../graph/random.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';

export interface RunStyle {
  sweeps: number;
  /** The pull of an edge's belief on its log-weight. Too strong a pull freezes early errors. */
  firstPull: number;
  lastPull: number;
  /** The range of the noise on log-weights at each update, which shakes off weak fixed points. */
  noise: number;
  /** The range of each edge's random log-weight, which fades over the run and makes runs differ. */
  bias: number;
  /** How much an edge gains from the other edges at its ends: a prior for trees with hubs. */
  hubs: number;
}

/** The share of a message to a node that survives an update: steadier, but slower. */
const DAMPING = 0.2;
/** Edges believed less than this are updated less often, down to the given share of sweeps. */
const FAINT_BELIEF = 0.07;
const MIN_UPDATE_CHANCE = 0.15;
/** The weights of a node without an edge and of a broken conflict. They keep all numbers finite. */
const ROOT_WEIGHT = 1e-8;
const CLASH_WEIGHT = 1e-6;
const SKIP_TICKS = 10;
const EDGE_TICKS = 70;
const RIVAL_TICKS = 3;

export class Beliefs {
  /** For each edge, the estimated chance that it is in the tree. */
  readonly belief: Float64Array;
  private readonly model: Model;
  /** For each entry of `rivals`, the chance that this rival is out, were it not for the edge. */
  private readonly rivalOut: Float32Array;
  /** For each entry of `rivals`, the place of the same pair in the rival's list. */
  private readonly mirror: Int32Array;
  /** The weight of being picked that edge e offers to `from[e]`, at 2e, and `to[e]`, at 2e + 1. */
  private readonly offer: Float64Array;
  /** For each node, the sum of the offers to it. */
  private readonly offered: Float64Array;
  /** For each node, the sum of the beliefs of its edges. */
  private readonly degree: Float64Array;
  private readonly bias: Float64Array;
  private ticks: number = 0;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const { n, m, rivals } = (this.model = board.model);
    this.belief = new Float64Array(m);
    this.rivalOut = new Float32Array(rivals.items.length);
    this.mirror = new Int32Array(rivals.items.length);
    this.offer = new Float64Array(2 * m);
    this.offered = new Float64Array(n);
    this.degree = new Float64Array(n);
    this.bias = new Float64Array(m);
  }

  /** Must run once, before `settle`. */
  *prepare(): Steps {
    const { start, items } = this.model.rivals;
    const next = start.slice();
    for (let e = 0; e < this.model.m; e++) {
      // The lists are sorted, so e is the first entry not yet met in each of its rivals' lists.
      for (let k = start[e]; k < start[e + 1]; k++) this.mirror[k] = next[items[k]]++;
      this.ticks += SKIP_TICKS * (1 + start[e + 1] - start[e]);
      if (this.ticks >= STEP_TICKS) yield this.takeTicks();
    }
  }

  /** One run from a fresh random start. It ends early if no tree is needed any more. */
  *settle(style: RunStyle): Steps {
    const m = this.model.m;
    this.reset(style.bias);
    for (let sweep = 0; sweep < style.sweeps; sweep++) {
      for (let e = 0; e < m; e = this.sweepFrom(e, style, sweep / style.sweeps)) {
        if (this.ticks >= STEP_TICKS) yield this.takeTicks();
        if (!needsTree(this.board)) return;
      }
    }
  }

  private takeTicks(): number {
    const ticks = this.ticks;
    this.ticks = 0;
    return ticks;
  }

  private reset(bias: number): void {
    const { n, m, from, to, rivals } = this.model;
    const share = (n - 1) / (m + 1);
    const typicalWeight = (1 - share) ** (rivals.items.length / m);
    this.belief.fill(share);
    this.rivalOut.fill(1 - share);
    this.offer.fill(typicalWeight);
    this.offered.fill(0);
    this.degree.fill(0);
    for (let e = 0; e < m; e++) {
      this.offered[from[e]] += typicalWeight;
      this.offered[to[e]] += typicalWeight;
      this.degree[from[e]] += share;
      this.degree[to[e]] += share;
      this.bias[e] = bias * (this.random.fraction() - 0.5);
    }
    this.ticks += 2 * SKIP_TICKS * m + rivals.items.length;
  }

  /** Updates the edges from e on until it is time to pause, and returns the next one. */
  private sweepFrom(e: number, style: RunStyle, progress: number): number {
    const { belief, bias, degree, random } = this;
    const { from, to } = this.model;
    const state = this.board.state;
    const pull = style.firstPull + (style.lastPull - style.firstPull) * progress;
    for (; e < belief.length && this.ticks < STEP_TICKS; e++) {
      this.ticks += SKIP_TICKS;
      if (random.fraction() > belief[e] / FAINT_BELIEF + MIN_UPDATE_CHANCE) continue;
      const noise = style.noise * (random.fraction() - 0.5);
      const field = pull * belief[e] + bias[e] * (1 - progress) + noise;
      const gainAtFrom = 1 + style.hubs * (degree[from[e]] - belief[e]);
      const gainAtTo = 1 + style.hubs * (degree[to[e]] - belief[e]);
      this.update(e, state[e] === OUT ? 0 : Math.exp(field) * gainAtFrom * gainAtTo);
    }
    return e;
  }

  /** Recomputes the belief of e, and all the messages that it sends. */
  private update(e: number, weight: number): void {
    const { rivalOut, mirror, offer, offered, model } = this;
    const start = model.rivals.start[e];
    const end = model.rivals.start[e + 1];
    for (let k = start; k < end; k++) weight *= rivalOut[k];

    // The odds that each end picks e rather than any other of its edges.
    const u = model.from[e];
    const v = model.to[e];
    const oddsAtU = weight / (Math.max(0, offered[u] - offer[2 * e]) + ROOT_WEIGHT);
    const oddsAtV = weight / (Math.max(0, offered[v] - offer[2 * e + 1]) + ROOT_WEIGHT);
    const changeAtU = (1 - DAMPING) * (weight / (1 + oddsAtV) - offer[2 * e]);
    const changeAtV = (1 - DAMPING) * (weight / (1 + oddsAtU) - offer[2 * e + 1]);
    offer[2 * e] += changeAtU;
    offered[u] += changeAtU;
    offer[2 * e + 1] += changeAtV;
    offered[v] += changeAtV;

    const odds = oddsAtU + oddsAtV;
    const belief = odds / (1 + odds);
    this.degree[u] += belief - this.belief[e];
    this.degree[v] += belief - this.belief[e];
    this.belief[e] = belief;
    for (let k = start; k < end; k++) {
      // Without this rival, the odds would be odds / rivalOut[k].
      const out = rivalOut[k] + CLASH_WEIGHT;
      rivalOut[mirror[k]] = out / (out + odds);
    }
    this.ticks += EDGE_TICKS + RIVAL_TICKS * (end - start);
  }
}
