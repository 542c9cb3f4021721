// Tags as the solver sees them: sets of edges with common opponents. They are read from the model,
// so it does not matter whether the user named them or spelt them out as pairs.

import type { Model } from '../core/model.js';
import { invertLists, listAt, type Lists, packLists } from '../graph/lists.js';
import { scramble } from '../graph/random.js';

/** Edges with the same rivals make a tag if they have this many. Fewer happen by chance. */
const MIN_TWIN_RIVALS = 4;
/** No more tags are sought after this many entries have been read, about a tenth of a second. */
const MAX_WORK = 3e7;
/** The table of rival tags takes a byte for every two. */
const MAX_TAGS = 2000;

/** Each member of a tag is in a hard conflict with each of its opponents. */
export interface Tags {
  count: number;
  members: Lists;
  opponents: Lists;
  /** For each edge, the tags that hold it. The first is its *main* tag. */
  ofEdge: Lists;
  /** At `t * count + u`: whether all edges with main tag t conflict with all with main tag u. */
  areRivals: Uint8Array;
}

const known = new WeakMap<Model, Tags>();

export function tagsOf(model: Model): Tags {
  if (!known.has(model)) known.set(model, new TagFinder(model).find());
  return known.get(model)!;
}

export function mainTag({ ofEdge: { start, items } }: Tags, e: number): number {
  return start[e] < start[e + 1] ? items[start[e]] : -1;
}

class TagFinder {
  private readonly members: Int32Array[] = [];
  private readonly opponents: Int32Array[] = [];
  private readonly isTagged: Uint8Array;
  /** For each edge, the last edge that was seen to conflict with it. */
  private readonly metBy: Int32Array;
  private work: number = 0;

  constructor(private readonly model: Model) {
    this.isTagged = new Uint8Array(model.m);
    this.metBy = new Int32Array(model.m).fill(-1);
  }

  find(): Tags {
    // Where two rival tags share edges, their rule comes in fragments, each of which occurs once.
    for (const { edges, uses } of this.facingSets()) {
      if (uses > 1 || this.isFresh(edges)) this.add(edges, false);
    }
    for (const edges of this.twins()) if (this.isFresh(edges)) this.add(edges, true);
    const members = packLists(this.members);
    const tags = {
      count: this.members.length,
      members,
      opponents: packLists(this.opponents),
      ofEdge: invertLists(members, this.model.m),
      areRivals: new Uint8Array(this.members.length ** 2),
    };
    markRivals(tags);
    return tags;
  }

  private isFresh(edges: Int32Array): boolean {
    return 2 * edges.reduce((sum, e) => sum + this.isTagged[e], 0) < edges.length;
  }

  /** With `grows`, the tag also gets every other edge that conflicts with all its opponents. */
  private add(edges: Int32Array, grows: boolean): void {
    if (this.work > MAX_WORK || this.members.length === MAX_TAGS) return;
    const opponents = this.commonOpponents(edges);
    if (opponents.length === 0) return;
    const members = grows ? this.commonOpponents(opponents) : edges;
    this.members.push(members);
    this.opponents.push(opponents);
    for (const e of members) this.isTagged[e] = 1;
  }

  /** The distinct hard sets that face another: those used most often first, then the smallest. */
  private facingSets(): { edges: Int32Array; uses: number }[] {
    const { count, members, opposite, penalty } = this.model.sets;
    const hard = Array.from({ length: count }, (_, s) => s).filter(
      (s) => opposite[s] !== s && penalty[s] === Infinity && listAt(members, s).length > 1,
    );
    return groupEqualLists(members, hard)
      .map((equal) => ({ edges: listAt(members, equal[0]), uses: equal.length }))
      .sort((a, b) => b.uses - a.uses || a.edges.length - b.edges.length);
  }

  /** The classes of edges with the same rivals, the largest first. */
  private twins(): Int32Array[] {
    const { m, rivals } = this.model;
    const edges: number[] = [];
    for (let e = 0; e < m; e++) {
      if (rivals.start[e + 1] - rivals.start[e] >= MIN_TWIN_RIVALS) edges.push(e);
    }
    return groupEqualLists(rivals, edges)
      .filter((equal) => equal.length > 1)
      .sort((a, b) => b.length - a.length)
      .map((equal) => Int32Array.from(equal));
  }

  /** The edges that are in a hard conflict with all of these, of which there is at least one. */
  private commonOpponents(edges: Int32Array): Int32Array {
    const { rivals, sets } = this.model;
    const { metBy } = this;
    let common: Int32Array | null = null;
    const seen = new Set<string>();
    for (const e of edges) {
      const own = listAt(sets.ofEdge, e);
      // Edges in the same sets, and in no pair, have the same opponents but for each other.
      const kind = rivals.start[e] === rivals.start[e + 1] ? own.join() : `edge ${e}`;
      if (seen.has(kind)) continue;
      seen.add(kind);
      const lists = [listAt(rivals, e)];
      for (const s of own) {
        if (sets.penalty[s] === Infinity) lists.push(listAt(sets.members, sets.opposite[s]));
      }
      for (const list of lists) {
        for (let k = 0; k < list.length; k++) metBy[list[k]] = e;
        this.work += list.length;
      }
      common ??= Int32Array.from(new Set(packLists(lists).items)).sort();
      let kept = 0;
      for (let k = 0; k < common.length; k++)
        if (metBy[common[k]] === e) common[kept++] = common[k];
      common = common.subarray(0, kept);
    }
    const isOwn = new Set(edges);
    return common!.filter((f) => !isOwn.has(f));
  }
}

/** Groups the lists by a hash. A collision costs no more than a poor tag: opponents are checked. */
function groupEqualLists({ start, items }: Lists, which: readonly number[]): number[][] {
  const groups = new Map<number, number[]>();
  for (const i of which) {
    let hash = 0;
    for (let k = start[i]; k < start[i + 1]; k++) hash = (hash + scramble(items[k] + 1)) | 0;
    const group = groups.get(hash);
    if (group === undefined) groups.set(hash, [i]);
    else group.push(i);
  }
  return [...groups.values()];
}

function markRivals(tags: Tags): void {
  const { count, members, opponents, areRivals } = tags;
  const size = Array.from(
    { length: count },
    (_, t) => listAt(members, t).filter((e) => mainTag(tags, e) === t).length,
  );
  for (let t = 0; t < count; t++) {
    const unmet = size.slice();
    for (const f of listAt(opponents, t)) {
      const u = mainTag(tags, f);
      if (u >= 0 && --unmet[u] === 0) areRivals[t * count + u] = areRivals[u * count + t] = 1;
    }
  }
}
