// A result in words.

import { addUp } from '../problem/decimals.js';
import type { Instance } from '../problem/instance.js';
import type { Result } from '../problem/types.js';
import { amount, fixed } from './table.js';
import { explainTree } from './tree-explanation.js';

export function outcomeSentence(result: Result, { n, m }: Instance): string {
  const { status, cost, lowerBound, gap, reason, stopReason, seconds } = result;
  const bound = lowerBound === null ? '' : ` No tree costs less than ${amount(lowerBound)}.`;
  const gapText = gap === null ? '' : ` The gap is ${fixed(100 * gap, 2)}%.`;
  const stopped = `The search stopped early (${stopReason}).`;
  const outcome = {
    optimal: `The tree costs ${amount(cost)}, and is proved optimal.`,
    feasible: `The tree costs ${amount(cost)}. ${stopped}${bound}${gapText}`,
    infeasible: `Infeasible: ${reason}.`,
    unknown: `No tree was found, and none is ruled out. ${stopped}${bound}`,
  }[status];
  return `${outcome} Nodes: ${n}; candidate edges: ${m}; solving time: ${fixed(seconds, 2)} s.`;
}

export function priceSentence(result: Result, instance: Instance, tree: readonly number[]): string {
  const { cost, required, limits } = instance;
  const { plainCost, ruledOut } = explainTree(instance, tree);
  const causes = limits.length > 0 ? 'conflicts and limits' : 'conflicts';
  const extra = addUp([result.cost!, -plainCost]);
  if (ruledOut.length === 0 && extra === 0) return `The ${causes} cost nothing: it is a plain MST.`;
  const paid = addUp([result.cost!, -addUp(tree.map((e) => cost[e]))]);
  const share = plainCost > 0 ? ` (${fixed((100 * extra) / plainCost, 1)}%)` : '';
  const inPenalties = result.penalties?.length ? `, of which ${amount(paid)} in penalties` : '';
  const plain = `${required.includes(1) ? 'keeps required edges but ' : ''}ignores ${causes}`;
  const atMost = result.status === 'optimal' ? '' : 'at most ';
  return (
    `The plain minimum spanning tree (MST), which ${plain}, costs ${amount(plainCost)}. ` +
    `The ${causes} rule out ${ruledOut.length} of its edges, ` +
    `and cost ${atMost}${amount(extra)}${share}${inPenalties}.`
  );
}
