import { limitsFrom } from '../core/limits.js';
import type { Limits, Model } from '../core/model.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import { listAt } from '../graph/lists.js';

/** An edge in this many cliques starts no further one: more finds groups among more stray pairs. */
const MAX_CLIQUES_PER_EDGE = 6;
/** The search for cliques ends after this much work, which only dense, random pairs ask for. */
const MAX_TICKS_PER_EDGE = 20_000;
const MAX_TICKS_PER_RIVAL = 100;
/** Opponents that are ranked for one clique, at most: each costs a pass over its own opponents. */
const MAX_RANKED = 200;

/**
 * The rows that are worth counting: first the model's limits, then cliques that cover its hard
 * conflicts. These recover groups, whether written as groups, as pairs or as several tags.
 */
export function* countingRows(model: Model): Steps<Limits> {
  const { m, limits, sets, rivals } = model;
  const cover = new CliqueCover(model);
  let ticksLeft = MAX_TICKS_PER_EDGE * m + MAX_TICKS_PER_RIVAL * rivals.items.length;
  for (let s = 0; s < sets.count; s++) {
    if (sets.opposite[s] === s && sets.penalty[s] === Infinity) cover.add(listAt(sets.members, s));
  }
  // Every edge gets its first clique before any gets a second, in case the work runs out.
  for (let cliques = 1; cliques <= MAX_CLIQUES_PER_EDGE; cliques++) {
    for (let e = 0; e < m && ticksLeft > 0; e++) {
      cover.growAround(e, cliques);
      if (cover.ticks < STEP_TICKS) continue;
      ticksLeft -= cover.ticks;
      yield cover.ticks;
      cover.ticks = 0;
    }
  }
  yield cover.ticks;
  return limitsFrom(m, [
    ...Array.from(limits.atMost, (atMost, l) => ({ edges: listAt(limits.members, l), atMost })),
    ...cover.cliques.map((edges) => ({ edges, atMost: 1 })),
  ]);
}

class CliqueCover {
  readonly cliques: Int32Array[] = [];
  ticks: number = 0;
  private readonly cliquesOf: Int32Array[][];
  /** 1 for an edge whose conflicts all lie in cliques. */
  private readonly isDone: Uint8Array;
  /** The edges with the latest stamp are those last marked. */
  private readonly mark: Int32Array;
  private stamp: number = 0;

  constructor(private readonly model: Model) {
    this.cliquesOf = Array.from({ length: model.m }, () => []);
    this.isDone = new Uint8Array(model.m);
    this.mark = new Int32Array(model.m);
  }

  add(clique: Int32Array): void {
    this.cliques.push(clique);
    for (const e of clique) this.cliquesOf[e].push(clique);
  }

  /** Adds a maximal clique for an uncovered conflict of e, unless e is in `enough` cliques. */
  growAround(e: number, enough: number): void {
    this.ticks += 5;
    if (this.isDone[e] || this.cliquesOf[e].length >= enough) return;
    const opponents: number[] = [];
    this.markOpponents(e, opponents);
    const stamp = ++this.stamp;
    for (const clique of this.cliquesOf[e]) this.markAll(clique, null);
    const uncovered = opponents.filter((f) => this.mark[f] !== stamp).slice(0, MAX_RANKED);
    this.ticks += 300 + 10 * opponents.length;
    if (uncovered.length === 0) {
      this.isDone[e] = 1;
      return;
    }
    // Members of one group oppose each other, while a stray opponent opposes few of the rest.
    const ranked = uncovered.map((f) => ({ f, shared: this.opposing(f, uncovered).length }));
    ranked.sort((a, b) => b.shared - a.shared);
    let candidates = [...new Set([...ranked.map(({ f }) => f), ...opponents])];
    const clique = [e];
    while (candidates.length > 0) {
      clique.push(candidates[0]);
      candidates = this.opposing(candidates[0], candidates);
    }
    this.ticks += 1000 + 50 * opponents.length;
    this.add(Int32Array.from(clique).sort());
  }

  private opposing(e: number, edges: number[]): number[] {
    this.markOpponents(e, null);
    this.ticks += 100 + 5 * edges.length;
    return edges.filter((f) => this.mark[f] === this.stamp && f !== e);
  }

  /** Marks e and its hard opponents, and lists those once each in `found`. */
  private markOpponents(e: number, found: number[] | null): void {
    const { rivals, sets } = this.model;
    this.mark[e] = ++this.stamp;
    this.markAll(listAt(rivals, e), found);
    for (let k = sets.ofEdge.start[e]; k < sets.ofEdge.start[e + 1]; k++) {
      const s = sets.ofEdge.items[k];
      if (sets.penalty[s] === Infinity) this.markAll(listAt(sets.members, sets.opposite[s]), found);
    }
  }

  private markAll(edges: Int32Array, found: number[] | null): void {
    const { mark, stamp } = this;
    for (let i = 0; i < edges.length; i++) {
      if (mark[edges[i]] !== stamp) found?.push(edges[i]);
      mark[edges[i]] = stamp;
    }
    this.ticks += 50 + 2 * edges.length;
  }
}
