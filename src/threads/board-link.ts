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
  private sharedBound: number = -Infinity;
  private readonly partLinks: BoardLink[] = [];

  constructor(private readonly board: Board) {}

  get hasNewTree(): boolean {
    return this.board.incumbentCost < this.sharedCost;
  }

  /** Anything that another thread can work with. It has no use for the bound of the whole. */
  get hasNews(): boolean {
    if (this.hasNewTree || this.board.fixed.length > this.sharedFixings) return true;
    return this.board.parts.some((_, i) => this.partHasNews(i));
  }

  collect(): News {
    const { incumbent, incumbentCost, source, bound, boundBy, fixed, state } = this.board;
    const tree = this.hasNewTree ? incumbent : null;
    const fresh = fixed.slice(this.sharedFixings);
    this.sharedCost = incumbentCost;
    this.sharedFixings = fixed.length;
    this.sharedBound = bound;
    const fixedIn = fresh.filter((e) => state[e] === IN);
    const fixedOut = fresh.filter((e) => state[e] === OUT);
    const parts = [...this.board.parts.keys()]
      .filter((i) => this.partHasNews(i))
      .map((i): [number, News] => [i, this.partLink(i).collect()]);
    return { tree, source, bound, boundBy, fixedIn, fixedOut, parts };
  }

  absorb({ tree, source, bound, boundBy, fixedIn, fixedOut, parts }: News): void {
    const { board } = this;
    if (tree !== null && board.offer(tree, source)) this.sharedCost = board.incumbentCost;
    for (const e of fixedIn) board.fix(e, IN);
    for (const e of fixedOut) board.fix(e, OUT);
    board.raiseBound(bound, boundBy);
    this.sharedBound = Math.max(this.sharedBound, bound);
    for (const [i, news] of parts) this.partLink(i).absorb(news);
  }

  private partHasNews(i: number): boolean {
    const link = this.partLink(i);
    return link.hasNews || link.board.bound > link.sharedBound;
  }

  private partLink(i: number): BoardLink {
    return (this.partLinks[i] ??= new BoardLink(this.board.parts[i].board));
  }
}
