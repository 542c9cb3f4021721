import { setsFromRules } from '../../core/conflicts.js';
import { limitsFrom } from '../../core/limits.js';
import type { Model } from '../../core/model.js';
import type { Subproblem } from '../../core/subproblem.js';
import type { Graph } from '../../graph/graph.js';
import { listAt, type Lists, packLists } from '../../graph/lists.js';
import type { Rule } from '../../problem/instance.js';
import type { Part } from './find-parts.js';

/** A model cut out of another, with the number there of each of its sets and limits. */
export interface InnerModel extends Model {
  origins: { sets: number[]; limits: number[] };
}

/** A part as a model, without an offset. The parts share the tolerance for ties by their sizes. */
export function partModel(subproblem: Subproblem, { edges, graph }: Part): InnerModel {
  const { cost, model } = subproblem;
  return {
    ...graph,
    cost: Float64Array.from(edges, (e) => cost[e]),
    offset: 0,
    wholeCosts: model.wholeCosts,
    tieTolerance: (model.tieTolerance * (graph.n - 1)) / (model.n - 1),
    ...constraintsAmong(subproblem, edges, graph, (penalty) => penalty),
  };
}

/**
 * The conflicts and limits among some edges of a subproblem, which are in rising order and become
 * the first edges of `graph`. The work grows with those edges alone.
 */
export function constraintsAmong(
  { modelEdge, room, model: { rivals, sets, limits } }: Subproblem,
  edges: readonly number[],
  { m }: Graph,
  newPenalty: (penalty: number) => number,
): Pick<InnerModel, 'rivals' | 'sets' | 'limits' | 'origins'> {
  const originals = edges.map((e) => modelEdge[e]);
  const newNumber = new Map(originals.map((original, e) => [original, e]));
  const rivalLists = Array.from({ length: m }, (): number[] => []);
  originals.forEach((original, e) => {
    for (let k = rivals.start[original]; k < rivals.start[original + 1]; k++) {
      const f = newNumber.get(rivals.items[k]);
      if (f !== undefined) rivalLists[f].push(e);
    }
  });

  const rules: Rule[] = [];
  const setOrigins: number[] = [];
  const ofSet = membersAmong(originals, sets.ofEdge);
  for (const [s, first] of ofSet) {
    const facing = sets.opposite[s];
    const second = facing === s ? null : ofSet.get(facing);
    const penalty = newPenalty(sets.penalty[s]);
    if (facing < s || second === undefined || penalty === 0) continue;
    if (second === null && first.length < 2) continue;
    rules.push({ first, second, penalty });
    setOrigins.push(...(second === null ? [s] : [s, facing]));
  }

  const breakable = Array.from(membersAmong(originals, limits.ofEdge), ([l, members]) => {
    return { edges: members, atMost: room[l], origin: l };
  }).filter((limit) => limit.edges.length > limit.atMost);
  return {
    rivals: packLists(rivalLists),
    sets: setsFromRules(m, rules),
    limits: limitsFrom(m, breakable),
    origins: { sets: setOrigins, limits: breakable.map(({ origin }) => origin) },
  };
}

/** For each list that holds any of the edges, their positions in `originals`. */
function membersAmong(originals: readonly number[], ofEdge: Lists): Map<number, number[]> {
  const members = new Map<number, number[]>();
  originals.forEach((original, e) => {
    for (const list of listAt(ofEdge, original)) {
      if (!members.has(list)) members.set(list, []);
      members.get(list)!.push(e);
    }
  });
  return members;
}
