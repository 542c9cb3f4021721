import { findShortage } from '../bounds/counting.js';
import { buildModel } from '../core/build-model.js';
import { range } from '../graph/lists.js';
import { describeShortage } from '../presolve/describe-shortage.js';
import { noTreeReason } from '../presolve/presolve.js';
import type { Instance } from '../problem/instance.js';

/** Spent on a better reason after the proof, where no time limit can cut it short. */
const MAX_TICKS = 1e7;
const MAX_EDGES = 20_000;

/** For a connected instance that has no tree. Counting names the limits, where a search cannot. */
export function searchedReason(instance: Instance): string {
  if (instance.limits.length === 0 || instance.m > MAX_EDGES) return noTreeReason(instance);
  const steps = findShortage(buildModel(instance).model);
  let step = steps.next();
  for (let ticks = 0; !step.done && ticks < MAX_TICKS; step = steps.next()) ticks += step.value;
  if (!step.done || step.value === null) return noTreeReason(instance);
  return describeShortage(instance, { originalEdge: range(instance.m) }, step.value);
}
