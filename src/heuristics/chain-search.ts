// Iterated local search by chains of exchanges: kick the tree with one forced chain, improve it
// around the edges that moved, and take it all back if the tree is then worse.

import type { Board } from '../core/board.js';
import { STEP_TICKS, type Steps } from '../core/steps.js';
import type { Subproblem } from '../core/subproblem.js';
import type { Random } from '../graph/random.js';
import {
  CandidateEdges,
  CANDIDATES_PER_NODE,
  TICKS_PER_CANDIDATE_UPDATE,
} from './candidate-edges.js';
import { ExchangeChain } from './exchange-chain.js';

/** Mending gives up after this much work for each node without removing a violation. */
const MENDING_PATIENCE = 3000;
const FIRST_TREE_PATIENCE = 5;
/**
 * Work for each node on kicking the best tree, against starting from a new one. It grows from run to
 * run, since most problems with loose limits are solved after a few.
 */
const KICKING_TICKS_PER_RUN = 300;
const MAX_KICKING_TICKS = 8000;
/** And on the first descent, at most: its chains grow dearer with the tree. */
const MAX_DESCENT_TICKS = 100_000;
const MAX_KICK_LENGTH = 4;
/** Ends the descent from a kick, so that it cannot hold up a time limit. */
const MAX_TICKS_PER_KICK = 20 * STEP_TICKS;
/** In cost scales: how far the steps of a forced chain may stray from the best. */
const KICK_BLUR = 2;
const MENDING_BLUR = 1;

export class ChainSearch {
  private readonly candidates: CandidateEdges;
  private readonly chain: ExchangeChain;
  /** The tree edges from which a chain is still to be tried. */
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  private kickingTicks: number = 0;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
    private readonly scale: number,
  ) {
    this.candidates = new CandidateEdges(board);
    this.chain = new ExchangeChain(board.model, this.candidates, random);
    this.isQueued = new Uint8Array(board.model.m);
  }

  /** Mends and improves a tree that was built from these Lagrangian weights; then the best tree. */
  *run(tree: Int32Array, subproblem: Subproblem, weight: Float64Array): Steps {
    const { board, chain } = this;
    const { n, m } = board.model;
    this.candidates.update(subproblem, weight);
    yield TICKS_PER_CANDIDATE_UPDATE * m;
    chain.start(tree);
    // Without any tree, a start that came close is worth more work than a new one.
    yield* this.mend(MENDING_PATIENCE * n * (board.incumbent === null ? FIRST_TREE_PATIENCE : 1));
    if (chain.tally.violations === 0) {
      this.offer();
      for (const e of this.edges()) this.enqueue(e);
      yield* this.descend(MAX_DESCENT_TICKS * n);
      this.offer();
    }
    if (board.incumbent === null) return;
    chain.start(board.incumbent);
    this.kickingTicks = Math.min(this.kickingTicks + KICKING_TICKS_PER_RUN, MAX_KICKING_TICKS);
    yield* this.kick(this.kickingTicks * subproblem.n);
    this.offer();
  }

  private *mend(patience: number): Steps {
    const { chain, random } = this;
    const { tally } = chain;
    for (let ticksLeft = patience; tally.violations > 0 && ticksLeft > 0;) {
      const before = tally.violations;
      const broken = this.edges().filter((e) => tally.violationsOf(e) > 0);
      random.shuffle(broken);
      for (const e of broken) {
        // A chain that finds no end has still moved its violation, which is kept as a random walk.
        if (tally.used[e] && tally.violationsOf(e) > 0) chain.run(e, 1, MENDING_BLUR * this.scale);
        if (this.ticks < STEP_TICKS) continue;
        ticksLeft -= this.ticks;
        yield this.takeTicks();
      }
      chain.log.length = 0;
      ticksLeft = tally.violations < before ? patience : ticksLeft - this.ticks;
      yield this.takeTicks();
    }
  }

  private *kick(ticksLeft: number): Steps {
    const { chain, random } = this;
    const { tally, log, tree } = chain;
    while (ticksLeft > 0) {
      const { cost } = tally;
      log.length = 0;
      const first = tree.parentEdge[1 + random.below(this.board.model.n - 1)];
      if (chain.run(first, 1 + random.below(MAX_KICK_LENGTH), KICK_BLUR * this.scale)) {
        this.enqueueAround(0);
        while (this.ticks < MAX_TICKS_PER_KICK && this.improve());
      }
      if (tally.violations > 0 || tally.cost > cost) chain.undoTo(0);
      if (this.ticks < STEP_TICKS) continue;
      ticksLeft -= this.ticks;
      yield this.takeTicks();
    }
  }

  private *descend(ticksLeft: number): Steps {
    while (ticksLeft > 0 && this.improve()) {
      if (this.ticks < STEP_TICKS) continue;
      ticksLeft -= this.ticks;
      yield this.takeTicks();
    }
  }

  /** Tries a chain from the next edge of the queue. Returns false if there is none. */
  private improve(): boolean {
    const { chain } = this;
    const e = this.queue.pop();
    if (e === undefined) return false;
    this.isQueued[e] = 0;
    if (!chain.tally.used[e]) return true;
    const before = chain.log.length;
    if (chain.run(e)) this.enqueueAround(before);
    else chain.undoTo(before);
    return true;
  }

  /** Queues the tree edges that meet an edge added since the log had this length. */
  private enqueueAround(logLength: number): void {
    const { log, tally } = this.chain;
    const { from, to } = this.board.model;
    const { edges, count } = this.candidates;
    for (let i = logLength + 1; i < log.length; i += 2) {
      this.enqueue(log[i]);
      for (const v of [from[log[i]], to[log[i]]]) {
        for (let k = 0; k < count[v]; k++) {
          const e = edges[v * CANDIDATES_PER_NODE + k];
          if (tally.used[e]) this.enqueue(e);
        }
      }
    }
  }

  private enqueue(e: number): void {
    if (!this.isQueued[e]) this.queue.push(e);
    this.isQueued[e] = 1;
  }

  private edges(): Int32Array {
    this.chain.tree.ticks += 20 * this.board.model.n;
    return this.chain.tree.parentEdge.slice(1);
  }

  private offer(): void {
    if (this.chain.tally.cost <= this.board.cutoff) this.board.offer(this.edges(), 'chains');
  }

  private get ticks(): number {
    return this.chain.tally.ticks + this.chain.tree.ticks;
  }

  private takeTicks(): number {
    const { ticks, chain } = this;
    chain.tally.ticks = chain.tree.ticks = 0;
    return ticks;
  }
}
