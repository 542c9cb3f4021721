import { setsFromRules } from '../core/conflicts.js';
import { listAt, type Lists } from '../graph/lists.js';
import { limitsFrom } from '../core/limits.js';
import type { Limits, Model } from '../core/model.js';
import type { Subproblem } from '../core/subproblem.js';
import type { Rule } from '../problem/instance.js';

/** A smaller model, and how its trees become trees of the model that it came from. */
export interface Reduction {
  model: Model;
  /** The original number of each edge. */
  originalEdge: Int32Array;
  /** The contracted edges, which every tree has. */
  chosen: Int32Array;
}

/** Makes a contracted subproblem a model of its own. Trees cost the same in both. */
export function reduce(subproblem: Subproblem): Reduction {
  const { n, m, chosenCost, chosenCount, model } = subproblem;
  return {
    model: {
      n,
      m,
      from: subproblem.from.slice(0, m),
      to: subproblem.to.slice(0, m),
      cost: subproblem.cost.slice(0, m),
      offset: chosenCost,
      wholeCosts: model.wholeCosts,
      tieTolerance: model.tieTolerance,
      rivals: remainingRivals(subproblem),
      sets: setsFromRules(m, remainingRules(subproblem)),
      limits: remainingLimits(subproblem),
    },
    originalEdge: subproblem.modelEdge.slice(0, m),
    chosen: subproblem.chosen.slice(0, chosenCount),
  };
}

export function expandTree({ originalEdge, chosen }: Reduction, tree: Int32Array): Int32Array {
  const whole = new Int32Array(chosen.length + tree.length);
  whole.set(chosen);
  tree.forEach((e, i) => (whole[chosen.length + i] = originalEdge[e]));
  return whole;
}

/** The edges of an original tree that the reduced model has. */
export function restrictTree({ originalEdge }: Reduction, tree: Iterable<number>): Int32Array {
  const used = new Uint8Array(originalEdge.reduce((last, e) => Math.max(last, e), 0) + 1);
  for (const e of tree) if (e < used.length) used[e] = 1;
  const restricted: number[] = [];
  originalEdge.forEach((original, e) => used[original] && restricted.push(e));
  return Int32Array.from(restricted);
}

function remainingRivals({ m, modelEdge, localEdge, model }: Subproblem): Lists {
  const { start: oldStart, items: oldItems } = model.rivals;
  const start = new Int32Array(m + 1);
  const items = new Int32Array(oldItems.length);
  let end = 0;
  for (let e = 0; e < m; e++) {
    for (let k = oldStart[modelEdge[e]]; k < oldStart[modelEdge[e] + 1]; k++) {
      if (localEdge[oldItems[k]] >= 0) items[end++] = localEdge[oldItems[k]];
    }
    start[e + 1] = end;
  }
  return { start, items: items.slice(0, end) };
}

function freeMembers(members: Lists, i: number, localEdge: Int32Array): number[] {
  const free: number[] = [];
  for (const e of listAt(members, i)) if (localEdge[e] >= 0) free.push(localEdge[e]);
  return free;
}

/** Those that the free edges can still break. Each has room for an edge, or it would have none. */
function remainingLimits({ m, localEdge, room, model: { limits } }: Subproblem): Limits {
  const remaining = Array.from(room, (atMost, l) => {
    return { edges: freeMembers(limits.members, l, localEdge), atMost };
  });
  return limitsFrom(
    m,
    remaining.filter(({ edges, atMost }) => edges.length > atMost),
  );
}

function remainingRules({ localEdge, model: { sets } }: Subproblem): Rule[] {
  const rules: Rule[] = [];
  for (let s = 0; s < sets.count; s++) {
    if (sets.opposite[s] < s) continue;
    const first = freeMembers(sets.members, s, localEdge);
    const second =
      sets.opposite[s] === s ? null : freeMembers(sets.members, sets.opposite[s], localEdge);
    const hasPair = second === null ? first.length > 1 : first.length > 0 && second.length > 0;
    if (hasPair) rules.push({ first, second, penalty: sets.penalty[s] });
  }
  return rules;
}
