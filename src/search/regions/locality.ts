import type { Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { listAt } from '../../graph/lists.js';
import { Random } from '../../graph/random.js';
import { separateBlocks } from '../parts/blocks.js';
import { findRegions } from './clusters.js';

/** The search does well enough on a smaller graph. */
const MIN_NODES = 45;
/** In mean degrees. It gives regions of some dozens of nodes in the plane. */
const REACH = 1000;
/** Random pairs stay far below this share, and conflicts between neighbours well above. */
const MIN_SHARE_INSIDE = 0.4;

/** Runs the steps of a technique that works region by region, if the model suits that. */
export function* ifLocal(model: Model, steps: Steps): Steps {
  if (yield* hasLocalConflicts(model)) yield* steps;
}

/** Whether the graph falls into regions that hold most of the conflicts and limits. */
export function* hasLocalConflicts(model: Model): Steps<boolean> {
  const { n, m, rivals, sets, limits } = model;
  if (n < MIN_NODES) return false;
  const weight = new Float64Array(m).fill(1);
  const reach = (REACH * 2 * m) / n;
  const partition = yield* findRegions(separateBlocks(model), weight, reach, new Random(0));
  if (partition === null) return false;
  const { region } = partition;
  let inside = 0;
  let all = 0;
  const compare = (e: number, others: Int32Array): void => {
    for (const f of others) inside += +(region[e] >= 0 && region[e] === region[f]);
    all += others.length;
  };
  for (let e = 0; e < m; e++) compare(e, listAt(rivals, e));
  // A set or a limit is sampled by its first edge.
  for (let s = 0; s < sets.count; s++) {
    const facing = listAt(sets.members, sets.opposite[s]);
    compare(listAt(sets.members, s)[0], facing.subarray(+(sets.opposite[s] === s)));
  }
  for (let l = 0; l < limits.count; l++) {
    const members = listAt(limits.members, l);
    compare(members[0], members.subarray(1));
  }
  yield 50 * m + 5 * all;
  return inside > MIN_SHARE_INSIDE * all;
}
