// The pool runs on the caller's thread and passes messages. Every open node is at all times with a
// worker, on its way to one, or waiting here, and the bound is the least over all three.

import { Worker } from 'node:worker_threads';
import type { OpenNode } from '../search/open-nodes.js';
import type { Portfolio } from '../solver/schedule/portfolio.js';
import type { Run } from '../solver/run.js';
import { chooseGiver, chooseTakers, type Load } from './balancing.js';
import { BoardLink } from './board-link.js';
import { LocalWorker } from './local-worker.js';
import type { Order, Report, Setup, Snapshot } from './messages.js';
import { PendingSnapshot } from './pending-snapshot.js';
import { Searcher } from './searcher.js';

/** How often the worker with the lowest bound gives nodes to the one with the highest. */
const SECONDS_BETWEEN_BALANCING = 0.05;
/** The nodes' small buffers are short-lived, and more room for them only raises the peak. */
const YOUNG_GENERATION_MB = 16;

interface Member {
  worker: Worker | LocalWorker;
  link: BoardLink;
  /** Null until the worker is ready. */
  last: Report | null;
  /** The least bound of each batch of nodes that was sent and is not yet acknowledged. */
  underWay: number[];
  acknowledged: number;
  askedToShare: boolean;
}

export class Pool {
  /** Called after each event, so that the caller can check its limits. */
  onChange: () => void = () => {};
  /** Called with an error of the caller's own code, such as its `onProgress`. */
  onError: (error: unknown) => void = () => {};
  private members: Member[] = [];
  private readonly workers: Member['worker'][] = [];
  /** Null until `takeOver`. */
  private waiting: OpenNode[] | null = null;
  private readonly nodesLeft: BigInt64Array | null;
  /** Searched on the caller's thread, or by workers that have died. */
  private earlierNodes: number = 0;
  private pending: PendingSnapshot | null = null;
  private snapshotRequests: number = 0;
  private lastBalancing: number = 0;

  /**
   * Starts the workers; one fewer if the caller's thread is to be one of the `threads`. The run is
   * past presolve, and may go on by itself until `takeOver`.
   */
  constructor(
    private readonly run: Run,
    private readonly threads: number,
    private readonly callerSearches: boolean,
    onWorker?: (worker: Worker) => void,
  ) {
    const { nodeLimit } = run.settings;
    const { model, witness } = run.board;
    const nodesLeft = nodeLimit < 2 ** 53 ? new BigInt64Array(new SharedArrayBuffer(8)) : null;
    this.nodesLeft = nodesLeft;
    const portfolio = run.portfolio!;
    const shared = { ...portfolio.assignment, threads, inheritance: portfolio.bequeath() };
    for (let thread = callerSearches ? 1 : 0; thread < threads; thread++) {
      const worker = this.start({ model, witness, assignment: { ...shared, thread }, nodesLeft });
      if (worker !== null) onWorker?.(worker);
    }
  }

  /** Every worker that still lives has started. */
  get ready(): boolean {
    return this.members.every((member) => member.last !== null);
  }

  get size(): number {
    return this.members.length;
  }

  /** The node limit keeps every worker that holds nodes from going on. */
  get outOfNodes(): boolean {
    const rests = (member: Member): boolean =>
      member.last!.outOfNodes || boundOf(member) === Infinity;
    return this.members.some((member) => member.last!.outOfNodes) && this.members.every(rests);
  }

  /** A node that is half done on the caller's thread is simply done again. */
  get canTakeOver(): boolean {
    return this.ready && this.size > 0;
  }

  /** From now on the pool drives the search, and not the run. */
  takeOver(): void {
    const { run, callerSearches } = this;
    const portfolio = run.handOver(this.size + Number(callerSearches));
    const { busy, open } = portfolio.search;
    const taken = run.nodes + (callerSearches && busy ? 1 : 0);
    if (this.nodesLeft !== null) this.nodesLeft[0] = BigInt(run.settings.nodeLimit - taken);
    if (callerSearches) {
      this.enrolCaller(portfolio);
      this.waiting = [];
    } else {
      this.earlierNodes = run.nodes;
      this.waiting = open.list();
    }
    for (const member of this.members) this.send(member, {});
    this.update();
  }

  /**
   * All the work that is left, after `takeOver`; null if a worker dies first. No node changes hands
   * meanwhile, and orders arrive in turn, so every node is in exactly one answer.
   */
  snapshot(): Promise<Snapshot | null> {
    if (this.size === 0) return Promise.resolve(null);
    this.snapshotRequests++;
    const pending = (this.pending = new PendingSnapshot());
    this.update();
    return pending.result.finally(() => (this.pending = null));
  }

  /** Resolves when no worker is left running. */
  async close(): Promise<void> {
    this.members = [];
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private start(workerData: Setup): Worker | null {
    let worker: Worker;
    try {
      worker = new Worker(new URL('./worker.js', import.meta.url), {
        workerData,
        // The parent's flags, such as --eval or --input-type, may not suit a worker.
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      });
    } catch (error) {
      this.run.warn(`a thread could not be started (${(error as Error).message})`);
      return null;
    }
    const member = this.enrol(worker);
    worker.on('message', (report) => this.handle(member, () => this.receive(member, report)));
    worker.on('error', (error) => this.handle(member, () => this.bury(member, error.message)));
    worker.on('exit', (code) => this.handle(member, () => this.bury(member, `exit code ${code}`)));
    return worker;
  }

  /** The run's portfolio goes on where it is, with its nodes, its progress and its compiled code. */
  private enrolCaller(portfolio: Portfolio): void {
    portfolio.leaveTasksOfLastThread(this.threads);
    const post = (report: Report): void => this.handle(member, () => this.receive(member, report));
    const searcher = new Searcher(this.run.board, portfolio, this.nodesLeft, post);
    const member = this.enrol(new LocalWorker(searcher, (error) => this.onError(error)));
    // Before the first update, which would otherwise find no open node anywhere.
    searcher.report();
  }

  private enrol(worker: Member['worker']): Member {
    const link = new BoardLink(this.run.board);
    const member = { worker, link, last: null, underWay: [], acknowledged: 0, askedToShare: false };
    this.members.push(member);
    this.workers.push(worker);
    return member;
  }

  private handle(member: Member, event: () => void): void {
    if (!this.members.includes(member)) return;
    try {
      event();
      if (this.waiting !== null) this.update();
      this.onChange();
    } catch (error) {
      this.onError(error);
    }
  }

  private receive(member: Member, report: Report): void {
    member.last = report;
    member.underWay.splice(0, report.batches - member.acknowledged);
    member.acknowledged = report.batches;
    if (report.given !== undefined) {
      member.askedToShare = false;
      this.waiting!.push(...report.given);
    }
    this.run.board.statistics.add(report.statistics);
    member.link.absorb(report.news);
    // An answer to an earlier request, which a death has spoilt, is out of date.
    if (report.snapshot?.request === this.snapshotRequests) this.pending?.answer(report.snapshot);
  }

  /** Which nodes the worker held is not known here, so the search starts again from where the run began. */
  private bury(member: Member, cause: string): void {
    this.members = this.members.filter((other) => other !== member);
    this.earlierNodes += member.last?.nodes ?? 0;
    if (boundOf(member) < Infinity) {
      this.waiting = this.waiting!.concat(this.run.start.nodes());
    }
    this.pending?.spoil();
    // In a bundled application, the worker's file is missing.
    this.run.warn(
      member.last === null
        ? `a thread could not be started (${cause})`
        : `a thread died (${cause}); its part of the search was started again`,
    );
  }

  private update(): void {
    const { run, members } = this;
    if (members.length === 0) return;
    this.dealWaiting();
    const isSharing = members.some((member) => member.askedToShare);
    if (!isSharing && this.pending === null) this.balance();
    if (!isSharing && this.pending?.ask(members.length)) {
      for (const member of members) this.send(member, { snapshot: this.snapshotRequests });
    }
    let nodes = this.earlierNodes;
    let openNodes = 0;
    let bound = Infinity;
    for (const member of members) {
      if (member.link.hasNews) this.send(member, {});
      nodes += member.last!.nodes;
      openNodes += member.last!.openNodes;
      bound = Math.min(bound, boundOf(member));
    }
    run.record(nodes, openNodes, bound);
  }

  /** Shares the waiting nodes among the idle workers, or gives them to the one furthest ahead. */
  private dealWaiting(): void {
    const waiting = this.waiting!.splice(0);
    const takers = chooseTakers(this.members.map(loadOf)).map((i) => this.members[i]);
    takers.slice(0, waiting.length).forEach((member, i) => {
      const nodes = waiting.filter((_, k) => k % takers.length === i);
      member.underWay.push(nodes.reduce((least, node) => Math.min(least, node.bound), Infinity));
      this.send(member, { nodes });
    });
  }

  private balance(): void {
    const { members, run } = this;
    if (members.length < 2) return;
    const someoneIdles = members.some((member) => boundOf(member) === Infinity);
    if (!someoneIdles && run.seconds < this.lastBalancing + SECONDS_BETWEEN_BALANCING) return;
    const place = chooseGiver(members.map(loadOf));
    if (place < 0) return;
    const giver = members[place];
    this.lastBalancing = run.seconds;
    giver.askedToShare = true;
    this.send(giver, { share: true });
  }

  private send(member: Member, order: Omit<Order, 'news'>): void {
    member.worker.postMessage({ ...order, news: member.link.collect() } satisfies Order);
  }
}

function loadOf(member: Member): Load {
  const { openNodes, outOfNodes, full } = member.last!;
  return { bound: boundOf(member), canGive: openNodes >= 2 && !outOfNodes, full };
}

/** The least bound of the nodes that a worker holds or is about to get. */
function boundOf({ last, underWay }: Member): number {
  return Math.min(last?.searchBound ?? Infinity, ...underWay);
}
