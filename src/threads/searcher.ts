import type { Board } from '../core/board.js';
import { packNodes } from '../search/packed-nodes.js';
import type { Portfolio } from '../solver/schedule/portfolio.js';
import { BoardLink } from './board-link.js';
import type { Order, Report, Snapshot } from './messages.js';

/** Routine reports; a new tree or a lack of nodes is reported at once. */
const MILLISECONDS_BETWEEN_REPORTS = 25;
/** The most nodes given up at a time. */
const NODES_SHARED = 64;

export function snapshotOf(portfolio: Portfolio): Snapshot {
  const { open, bound } = portfolio.search;
  return { ...portfolio.bequeath(), nodes: [packNodes(open.list())], bound };
}

/** One thread's side of the pool: runs a portfolio, obeys orders, and reports. */
export class Searcher {
  private readonly link: BoardLink;
  private batches: number = 0;
  private lastReportTime: number = 0;
  private reportedIdle: boolean = false;

  constructor(
    private readonly board: Board,
    private readonly portfolio: Portfolio,
    nodesLeft: BigInt64Array | null,
    private readonly post: (report: Report) => void,
  ) {
    this.link = new BoardLink(board);
    if (nodesLeft !== null) portfolio.mayTakeNode = () => Atomics.sub(nodesLeft, 0, 1n) > 0n;
  }

  /** Returns false, after a report, if there is nothing to do until the next order. */
  step(): boolean {
    const worked = !this.board.closed && this.portfolio.step();
    const isDue = performance.now() >= this.lastReportTime + MILLISECONDS_BETWEEN_REPORTS;
    const hasNews = this.link.hasNewTree || (!this.reportedIdle && this.isIdle());
    if (!worked || isDue || hasNews) this.report();
    return worked;
  }

  obey({ news, nodes, share, snapshot }: Order): void {
    const { open } = this.portfolio.search;
    this.link.absorb(news);
    if (nodes !== undefined) {
      for (const node of nodes) open.push(node);
      this.batches++;
      this.reportedIdle = false;
    }
    if (share) this.report({ given: open.share(NODES_SHARED) });
    if (snapshot === undefined) return;
    this.report({ snapshot: { ...snapshotOf(this.portfolio), request: snapshot } });
  }

  report(answer?: Pick<Report, 'given' | 'snapshot'>): void {
    const { search, outOfNodes } = this.portfolio;
    this.lastReportTime = performance.now();
    this.reportedIdle = this.isIdle();
    this.post({
      news: this.link.collect(),
      searchBound: search.bound,
      batches: this.batches,
      nodes: search.nodes,
      openNodes: search.open.size,
      full: search.open.full,
      outOfNodes,
      statistics: this.board.statistics.take(),
      ...answer,
    });
  }

  private isIdle(): boolean {
    const { board, portfolio } = this;
    return board.closed || portfolio.outOfNodes || portfolio.search.bound === Infinity;
  }
}
