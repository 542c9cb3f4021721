// The bounds that can run by themselves, without the solver's schedule or its trees.

import { PenaltyBound, penaltyBoundFits } from '../../bounds/penalties/penalty-bound.js';
import { quadraticBound, quadraticBoundFits } from '../../bounds/quadratic/quadratic-bound.js';
import { Relaxation } from '../../bounds/relaxation.js';
import { softTagsOf, TagCounts } from '../../bounds/tag-counts.js';
import { Board } from '../../core/board.js';
import type { Model } from '../../core/model.js';
import type { Steps } from '../../core/steps.js';
import { Random } from '../../graph/random.js';
import { costScale } from '../../core/cost-scale.js';
import { ascendFully } from '../../search/regions/regional-bound.js';
import { resolveOptions } from '../../solver/options.js';

/** Starts a bound that calls `onBound` with each value. Null if it does not suit the model. */
export type StartBound = (
  model: Model,
  onBound: (bound: number) => void,
  seed: number,
) => Steps | null;

export function startQuadratic(
  model: Model,
  onBound: (bound: number) => void,
  seed: number,
): Steps | null {
  return quadraticBoundFits(model)
    ? quadraticBound(new Board(model), new Random(seed), onBound)
    : null;
}

export function startPenaltyBound(model: Model, onBound: (bound: number) => void): Steps | null {
  const board = new Board(model);
  const relaxation = new Relaxation(board, resolveOptions({}).enabled);
  relaxation.subproblem.reset(board.state);
  if (!relaxation.settle() || !penaltyBoundFits(relaxation.subproblem)) return null;
  const penalties = new PenaltyBound(board, relaxation);
  function* steps(): Steps {
    yield* ascendFully(relaxation, costScale(model));
    yield* penalties.tighten(new Uint8Array(0));
  }
  return watched(steps(), () => penalties.bound, onBound);
}

export function startTagCounts(model: Model, onBound: (bound: number) => void): Steps | null {
  const [board, tags] = [new Board(model), softTagsOf(model)];
  const boundOf = (): number => Math.min(board.bound, board.incumbentCost);
  return tags && watched(new TagCounts(board, tags).search(), boundOf, onBound);
}

function* watched(steps: Steps, boundOf: () => number, onBound: (bound: number) => void): Steps {
  for (let last = -Infinity, isDone = false; !isDone; yield 0) {
    isDone = steps.next().done!;
    if (boundOf() > last) onBound((last = boundOf()));
  }
}
