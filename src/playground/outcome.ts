// The state of a solve in words.

import { addUp } from '../problem/decimals.js';
import type { Instance } from '../problem/instance.js';
import type { Result } from '../problem/types.js';
import { treeEdges } from '../report/result-marks.js';
import { outcomeSentence, priceSentence } from '../report/result-sentences.js';
import { amount, boundAmount } from '../report/table.js';
import type { Update } from './worker.js';

export function statusLine(update: Update | null, instance: Instance): string {
  if (update === null) return 'Solving…';
  const { phase, result } = update;
  if (phase === 'done') return outcomeSentence(result, instance);
  if (phase === 'explaining') return 'There is no tree. Looking for the cause…';
  const best = result.cost === null ? 'No tree yet' : `The best tree costs ${amount(result.cost)}`;
  return `Solving… ${best}; none costs less than ${boundAmount(result.lowerBound)}.`;
}

/** What the user's changes cost beside the `unchanged` result; or without any, the conflicts. */
export function priceLine(result: Result, instance: Instance, unchanged: Result | null): string {
  if (unchanged === null) {
    const tree = treeEdges(instance, result);
    return tree === null ? '' : priceSentence(result, instance, tree);
  }
  if (unchanged.cost === null) return '';
  const before = `Without them the tree costs ${amount(unchanged.cost)}.`;
  if (result.status === 'infeasible') return `Your changes leave no tree. ${before}`;
  if (result.cost === null) return '';
  const extra = addUp([result.cost, -unchanged.cost]);
  const effect = extra < 0 ? `save ${amount(-extra)}` : `cost ${amount(extra)}`;
  const isProved = result.status === 'optimal' && unchanged.status === 'optimal';
  return `Your changes ${effect}${isProved ? '' : ', by the best trees found'}. ${before}`;
}
