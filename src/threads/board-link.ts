import type { Board } from '../core/board.js';
import { IN, OUT } from '../graph/graph.js';
import type { News } from './messages.js';

/**
 * Keeps a board in step with one on another thread. A bound or fixing holds only for trees that beat
 * the sender's incumbent, so that tree always travels with it or before it, and is taken in first.
 */
export class BoardLink {
  private sharedCost: number = Infinity;
  private sharedFixings: number = 0;

  constructor(private readonly board: Board) {}

  get hasNewTree(): boolean {
    return this.board.incumbentCost < this.sharedCost;
  }

  get hasNewFixings(): boolean {
    return this.board.fixed.length > this.sharedFixings;
  }

  collect(): News {
    const { incumbent, incumbentCost, source, bound, fixed, state } = this.board;
    const tree = this.hasNewTree ? incumbent : null;
    const fresh = fixed.slice(this.sharedFixings);
    this.sharedCost = incumbentCost;
    this.sharedFixings = fixed.length;
    const fixedIn = fresh.filter((e) => state[e] === IN);
    return { tree, source, bound, fixedIn, fixedOut: fresh.filter((e) => state[e] === OUT) };
  }

  absorb({ tree, source, bound, fixedIn, fixedOut }: News): void {
    const { board } = this;
    if (tree !== null && board.offer(tree, source)) this.sharedCost = board.incumbentCost;
    for (const e of fixedIn) board.fix(e, IN);
    for (const e of fixedOut) board.fix(e, OUT);
    board.raiseBound(bound);
  }
}
