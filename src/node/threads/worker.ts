// A worker thread: runs a portfolio on the nodes that the pool gives it, until it is terminated.

import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Board } from '../../core/board.js';
import type { OpenNode } from '../../search/open-nodes.js';
import { Portfolio } from '../../solver/portfolio.js';
import { BoardLink } from './board-link.js';
import type { Order, Report, Setup } from './messages.js';

/** Routine reports; a new tree or a lack of nodes is reported at once. */
const MILLISECONDS_BETWEEN_REPORTS = 25;
/** The most nodes given up at a time. */
const NODES_SHARED = 64;

const port = parentPort!;
const { model, witness, enabled, seed, seat, nodesLeft }: Setup = workerData;
const board = new Board(model, witness);
const link = new BoardLink(board);
const portfolio = new Portfolio(board, enabled, seed, seat);
const { search } = portfolio;
if (nodesLeft !== null) portfolio.mayTakeNode = () => Atomics.sub(nodesLeft, 0, 1n) > 0n;
let batches = 0;
let lastReportTime = 0;
let reportedIdle = false;

function isIdle(): boolean {
  return board.closed || portfolio.outOfNodes || search.bound === Infinity;
}

function report(given?: OpenNode[]): void {
  const message: Report = {
    news: link.collect(),
    searchBound: search.bound,
    batches,
    nodes: search.nodes,
    openNodes: search.open.size,
    outOfNodes: portfolio.outOfNodes,
    given,
  };
  port.postMessage(message);
  lastReportTime = performance.now();
  reportedIdle = isIdle();
}

function obey({ news, nodes, share }: Order): void {
  link.absorb(news);
  if (nodes !== undefined) {
    for (const node of nodes) search.open.push(node);
    batches++;
    reportedIdle = false;
  }
  if (share) report(search.open.share(NODES_SHARED));
}

/** Returns when there is nothing to do until the next order. */
function work(): void {
  while (!board.closed && portfolio.step()) {
    const isDue = performance.now() >= lastReportTime + MILLISECONDS_BETWEEN_REPORTS;
    if (isDue || link.hasNewTree || (!reportedIdle && isIdle())) report();
    for (let mail; (mail = receiveMessageOnPort(port)) !== undefined;) obey(mail.message);
  }
  report();
}

port.on('message', (order: Order) => {
  obey(order);
  work();
});
// The first report says that the worker is ready.
report();
