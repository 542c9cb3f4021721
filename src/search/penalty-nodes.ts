// Which nodes get the penalty bound. It costs as much as hundreds of linear nodes, so at the root it
// races a trial search without it. If it gets ahead, every node below gets it; otherwise none does.

import { type PenaltyBound, penaltyBoundFits } from '../bounds/penalties/penalty-bound.js';
import type { Relaxation } from '../bounds/relaxation.js';
import type { Board } from '../core/board.js';
import { TimedSteps } from '../core/statistics.js';
import type { Steps } from '../core/steps.js';
import { isRoot, type OpenNode } from './open-nodes.js';

/** The trial runs alone for this long, and for this much for each edge cubed: a few steps' work. */
const HEAD_START_TICKS = 2e7;
const HEAD_START_TICKS_PER_CUBE = 3;

/** A search of the whole board without the penalty bound. Its steps end when it is done. */
export interface Trial {
  steps: Steps;
  search: { readonly bound: number };
}

export class PenaltyNodes {
  /** For the children of the node at hand, if they are to get the bound. */
  warmStart: Uint8Array | undefined;

  /** `node` holds the bound of the node at hand, which this raises as it goes. */
  constructor(
    private readonly board: Board,
    private readonly relaxation: Relaxation,
    private readonly node: { bound: number },
    private readonly penalties: PenaltyBound,
    private readonly startTrial: () => Trial,
  ) {}

  /** The node's linear bound is done, and its subproblem settled. Returns false if it is pruned. */
  *solve(node: OpenNode): Steps<boolean> {
    const { penalties } = this;
    const { statistics } = this.board;
    const { subproblem } = this.relaxation;
    this.warmStart = undefined;
    const races = node.warmStart === undefined;
    if (races && !(isRoot(node) && penaltyBoundFits(subproblem))) return true;
    const trial = races ? this.startTrial() : null;
    const trialSteps = trial && new TimedSteps(trial.steps, 'search');
    let trialCredit = HEAD_START_TICKS + HEAD_START_TICKS_PER_CUBE * subproblem.m ** 3;
    const steps = penalties.tighten(node.warmStart ?? new Uint8Array(0));
    for (penalties.bound = -Infinity; ;) {
      const trialLeads = trial !== null && trial.search.bound >= penalties.bound;
      if (trialLeads && trialCredit > 0) {
        const step = trialSteps!.next(statistics);
        if (step.done) return false;
        // Infinity would say that no node is at hand.
        if (trial.search.bound < Infinity) this.raise(trial.search.bound);
        trialCredit -= step.value;
        yield step.value;
        continue;
      }
      const outer = statistics.switchTo('penaltyBound');
      const step = steps.next();
      statistics.switchTo(outer);
      this.raise(penalties.bound);
      if (step.done) {
        if (trial === null || penalties.bound > trial.search.bound)
          this.warmStart = penalties.warmStart;
        return step.value;
      }
      if (trialLeads) trialCredit += step.value;
      yield step.value;
    }
  }

  private raise(bound: number): void {
    this.node.bound = Math.max(this.node.bound, bound);
  }

  /** The edge to branch on, if the node at hand has had the bound and that leaves one in doubt. */
  choose(): { edge: number } | null {
    return this.warmStart === undefined ? null : this.penalties.edgeInDoubt();
  }
}
