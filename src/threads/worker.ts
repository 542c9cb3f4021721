// A worker thread: searches the nodes that the pool gives it, until it is terminated.

import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Board } from '../core/board.js';
import { Portfolio } from '../solver/schedule/portfolio.js';
import type { Order, Setup } from './messages.js';
import { Searcher } from './searcher.js';

const port = parentPort!;
const { model, witness, assignment, nodesLeft }: Setup = workerData;
const board = new Board(model, witness);
const portfolio = new Portfolio(board, assignment);
const searcher = new Searcher(board, portfolio, nodesLeft, (report) => port.postMessage(report));

port.on('message', (order: Order) => {
  searcher.obey(order);
  while (searcher.step()) {
    for (let mail; (mail = receiveMessageOnPort(port)) !== undefined;) searcher.obey(mail.message);
  }
});
// The first report says that the worker is ready.
searcher.report();
