// Proves the bound on soft tags. Each split of a box is a `count` step. A box's linear estimate has
// an `across` fact for each rule, and its prices are the multipliers of the rows on the counts.

import { type Box, softTagsOf, TagCounts } from '../bounds/tag-counts.js';
import { Board } from '../core/board.js';
import type { Steps } from '../core/steps.js';
import { reduce } from '../presolve/reduce.js';
import { constraintsAmong } from '../search/parts/part-model.js';
import type { Refutation } from './refutation.js';

/**
 * Returns false, having written nothing, if the bound does not reach the goal. If the proof is
 * stopped, or `mayFallShort`, the goal is lowered instead.
 */
export function* refuteByTagCounts(
  node: Refutation,
  state: Uint8Array,
  mayFallShort: boolean,
): Steps<boolean> {
  const { subproblem, context, space } = node;
  const { writer } = context;
  if (!subproblem.reset(state) || !subproblem.contract()) return false;
  const { model: reduced, originalEdge } = reduce(subproblem);
  const { origins, ...constraints } = constraintsAmong(
    subproblem,
    [...originalEdge.keys()],
    reduced,
    (penalty) => penalty,
  );
  const model = { ...reduced, ...constraints };
  const tags = softTagsOf(model);
  const board = new Board(model);
  const counts = tags && new TagCounts(board, tags);
  if (counts === null || counts.scale === 0) return false;
  const {
    root,
    scale,
    tags: { members, rules },
  } = counts;
  board.lowerCutoff(node.goal);
  for (const ticks of counts.search()) {
    yield ticks;
    board.lowerCutoff(node.goal);
    if (context.isStopped() && board.bound > -Infinity) break;
  }
  const goal = Math.min(board.bound, board.incumbentCost);
  if (goal === -Infinity || !(board.closed || mayFallShort || context.isStopped())) return false;
  node.lowerGoal(goal);
  node.writeGoal();

  const inProblem = (edges: ArrayLike<number>): number[] =>
    Array.from(edges, (e) => originalEdge[e]);
  /** `least` and `most` name the rows that hold each tag's count in range. */
  function* write(box: Box, least: number[], most: number[], freeId: number): Steps {
    for (; box.split !== undefined && !(box.own > node.board.cutoff); freeId++) {
      const { tag, count, above, below } = box.split;
      writer.line('count', [freeId, count], inProblem(members[tag]));
      yield* write(above, least.with(tag, freeId), most, freeId + 1);
      writer.line('refuted');
      [box, most] = [below, most.with(tag, freeId)];
    }
    const ids = rules.map((_, r) => freeId + r);
    rules.forEach(({ first, second, set }, r) => {
      writer.line(
        'across',
        [ids[r], space.softRule[origins.sets[set]]],
        [least[first], least[second]],
      );
    });
    const priced = [...box.prices.keys()].filter((t) => box.prices[t] !== 0);
    const rows = priced.map((t) => (box.prices[t] > 0 ? most : least)[t]);
    const multipliers = [
      ...rules.map(({ penalty }) => penalty),
      ...priced.map((t) => Math.abs(box.prices[t])),
    ];
    writer.line(
      'bound',
      [scale],
      [...ids, ...rows],
      multipliers.map((each) => scale * each),
    );
    yield 100 * model.m;
  }
  members.forEach((edges, t) => writer.line('least', [t, 0], inProblem(edges)));
  yield* write(
    root,
    [...members.keys()],
    members.map(() => -1),
    members.length,
  );
  writer.forget();
  return true;
}
