import type { SavedLeaf } from '../bounds/quadratic/leaf.js';
import { Board, type Witness } from '../core/board.js';
import { buildModel } from '../core/build-model.js';
import { type CostUnits, sumMargin, toUserBound, toUserCost } from '../core/cost-units.js';
import { instanceOf } from '../core/instance-of.js';
import type { Model } from '../core/model.js';
import { Statistics, TimedSteps } from '../core/statistics.js';
import type { Steps } from '../core/steps.js';
import { treeCost } from '../core/tree-cost.js';
import { minimumForest } from '../graph/kruskal.js';
import { Random } from '../graph/random.js';
import { UnionFind } from '../graph/union-find.js';
import { greedyTree } from '../heuristics/first-tree.js';
import { describeShortage } from '../presolve/describe-shortage.js';
import { describeCut, noTreeReason, presolve } from '../presolve/presolve.js';
import { expandTree, type Reduction, restrictTree } from '../presolve/reduce.js';
import { CompensatedSum } from '../problem/decimals.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import type { Problem, Result, StopReason, TreeInput } from '../problem/types.js';
import { verifyEdges, verifyInput } from '../problem/verify.js';
import type { Claim } from '../prover/claim.js';
import { type OpenNode, rootNode } from '../search/open-nodes.js';
import { lastStepTime } from './deadline.js';
import { searchedReason } from './no-tree-reason.js';
import { resolveOptions, type Settings, type SolveOptions } from './options.js';
import { horizonTicksFor, type Shares } from './schedule/shares.js';
import { type Assignment, type Inheritance, Portfolio } from './schedule/portfolio.js';
import { buildResult, relativeGap } from './result.js';

const SECONDS_BETWEEN_EVENTS = 0.1;

/** Where the search begins, once presolve is done. */
export interface SearchStart {
  /** Called again if a thread dies with nodes in its hands. */
  nodes: () => OpenNode[];
  assignment?: Pick<Assignment, 'stream' | 'isPart' | 'inheritance'>;
}

/** An earlier search to go on with. */
export interface Resumption {
  /** By the instance's numbers. */
  trees: readonly (readonly number[])[];
  bound: number;
  boundBy?: string;
  nodes: number;
  /** For a part of a split: the least bound of the other parts. Otherwise Infinity. */
  outsideBound: number;
  /** Puts the fixed edges on the reduced board, and gives the open nodes. */
  open?: (board: Board, reduction: Reduction) => SearchStart;
}

export interface RunExtras {
  resumption?: Resumption;
  /** The search may go on in later runs, so its schedule looks beyond this run's time limit. */
  isLongRun?: boolean;
  /** The problem, compiled already. That cannot be interrupted, and takes a second if it is huge. */
  instance?: Instance;
  /** For tests: an optimal tree, which no deduction may cut off. */
  witnessTree?: readonly number[];
  /** For tests: these shares replace the schedule, so that a small problem reaches any technique. */
  forcedShares?: Shares;
}

/** One solve, from the user's problem to the result. Callers drive it a step at a time. */
export class Run {
  readonly settings: Settings;
  readonly instance: Instance;
  readonly units: CostUnits;
  /** That of the whole model, and of the reduced one once presolve is done. */
  board: Board;
  /** Null until presolve is done. */
  portfolio: Portfolio | null = null;
  reduction: Reduction | null = null;
  start: SearchStart = {
    nodes: () => [{ ...rootNode(), path: this.extras.isLongRun ? [] : undefined }],
  };
  /** Those of this run. */
  nodes: number = 0;
  openNodes: number = 0;
  private threads: number = 1;
  private readonly warnings: string[] = [];
  private readonly startTime: number = performance.now();
  private readonly statistics: Statistics = new Statistics();
  private readonly preparation: TimedSteps;
  /** The least bound of this run's open nodes. */
  private searchBound: number = -Infinity;
  private reason: string | null = null;
  private presolveTicks: number = 0;
  private lastEventSeconds: number = 0;

  constructor(
    problem: Problem,
    private readonly options: SolveOptions,
    private readonly extras: RunExtras = {},
  ) {
    this.settings = resolveOptions(options);
    this.statistics.switchTo('presolve');
    this.instance = extras.instance ?? instanceOf(problem, options);
    const { model, units } = buildModel(this.instance);
    this.units = units;
    this.board = new Board(model, null, this.statistics);
    if (options.initial !== undefined) this.startFrom(options.initial);
    // The saved bound holds only together with these trees.
    if (extras.resumption?.trees.some((tree) => !this.offer(tree))) {
      throw new Error("a checkpoint's tree is not valid");
    }
    this.boundByPlainTree(model);
    this.board.raiseBound(extras.resumption?.bound ?? -Infinity, extras.resumption?.boundBy);
    this.board.onIncumbent = () => this.announce(this.board.source);
    if (this.board.incumbent !== null) this.announce(this.board.source);
    this.preparation = new TimedSteps(this.prepare(model), 'presolve');
    this.statistics.switchTo(null);
  }

  get seconds(): number {
    return (performance.now() - this.startTime) / 1000;
  }

  /** The counted work of this thread, presolve included. */
  get ticks(): number {
    return this.presolveTicks + (this.portfolio?.ticks ?? 0);
  }

  /** With those of the earlier runs. */
  get allNodes(): number {
    return this.nodes + (this.extras.resumption?.nodes ?? 0);
  }

  /** The incumbent, by the instance's numbers. */
  get tree(): Int32Array | null {
    const {
      reduction,
      board: { incumbent },
    } = this;
    return incumbent !== null && reduction !== null ? expandTree(reduction, incumbent) : incumbent;
  }

  /** Takes a tree from a checkpoint, by the instance's numbers. Returns whether it is valid. */
  offer(tree: readonly number[]): boolean {
    const { instance, reduction, board } = this;
    const isEdge = (e: number): boolean => Number.isInteger(e) && e >= 0 && e < instance.m;
    if (!tree.every(isEdge) || !verifyEdges(instance, tree).valid) return false;
    board.offer(
      reduction === null ? Int32Array.from(tree) : restrictTree(reduction, tree),
      'checkpoint',
    );
    return true;
  }

  /** Does a little work on this thread: a few milliseconds, more on very large problems. False if all rests. */
  step(): boolean {
    const { portfolio } = this;
    if (portfolio === null) {
      this.presolveTicks += this.preparation.next(this.statistics).value ?? 0;
      return true;
    }
    const worked = portfolio.step();
    const { nodes, open, bound } = portfolio.search;
    this.record(nodes, open.size, bound);
    return worked;
  }

  /** Why the run should end now, if it should. Reports progress when that is due. */
  check(): StopReason | null {
    const { settings, seconds, board } = this;
    if (board.closed || this.searchBound === Infinity || this.searchBound > board.cutoff)
      return 'finished';
    if (settings.gap > 0 && (this.gap() ?? Infinity) <= settings.gap) return 'gap';
    if (this.nodes >= settings.nodeLimit) return 'node-limit';
    if (seconds >= lastStepTime(settings.timeLimit, this.instance.m)) return 'time-limit';
    if (seconds >= this.lastEventSeconds + SECONDS_BETWEEN_EVENTS) this.announce();
    return null;
  }

  private whyNoTree(): string {
    const { instance, board, reduction, reason } = this;
    if (board.shortage && reduction) return describeShortage(instance, reduction, board.shortage);
    return reason === null || reason === noTreeReason(instance) ? searchedReason(instance) : reason;
  }

  /** May be called at any time between two steps, and the run can go on. */
  result(stopReason: StopReason): Result {
    const { instance, statistics, board } = this;
    const { closed } = board;
    const outer = statistics.switchTo('verify');
    const result = buildResult(instance, {
      tree: this.tree,
      closed,
      lowerBound: this.lowerBound(),
      reason: closed && this.tree === null ? this.whyNoTree() : '',
      stopReason: closed ? 'finished' : stopReason,
      warnings: [...this.warnings],
      stats: { nodes: Math.max(Number(closed), this.allNodes), threads: this.threads },
      seconds: () => this.seconds,
    });
    statistics.switchTo(outer);
    result.stats.techniques = statistics.take();
    statistics.add(result.stats.techniques);
    return result;
  }

  /** What a proof of this result of the run is to show. */
  claim({ lowerBound, seconds }: Result, memories: Inheritance['memories'] = {}): Claim {
    const { closed, boundBy } = this.board;
    const leaves = memories.quadratic as SavedLeaf[] | undefined;
    const quadratic =
      leaves?.length && boundBy === 'quadratic'
        ? { reduction: this.reduction!, leaves }
        : undefined;
    return { tree: this.tree, lowerBound, closed, seconds, boundBy, quadratic };
  }

  /** In the user's costs, as are `lowerBound` and `gap`. */
  cost(): number | null {
    const { incumbent, incumbentCost } = this.board;
    return incumbent === null ? null : toUserCost(this.units, incumbentCost);
  }

  lowerBound(): number | null {
    const { closed, bound } = this.board;
    return closed ? this.cost() : toUserBound(this.units, bound);
  }

  private gap(): number | null {
    return relativeGap(this.cost(), this.lowerBound());
  }

  private announce(foundBy?: string): void {
    const seconds = (this.lastEventSeconds = this.seconds);
    const { allNodes: nodes, openNodes } = this;
    const values = { lowerBound: this.lowerBound(), cost: this.cost(), gap: this.gap() };
    this.options.onProgress?.({
      seconds,
      nodes,
      openNodes,
      ...values,
      ...(foundBy && { foundBy }),
    });
  }

  private startFrom(initial: TreeInput): void {
    // Only the tree matters: the result that holds it may be of another variant of the problem.
    const isResult = typeof initial === 'object' && initial !== null && 'tree' in initial;
    const { verification, tree } = verifyInput(
      this.instance,
      isResult ? { tree: initial.tree } : initial,
    );
    if (!verification.valid) throw new InputError(verification.violations[0], 'initial');
    this.board.offer(Int32Array.from(tree), 'initial');
  }

  /** One Kruskal run gives the first bound, and ends the solve if its tree pays for no conflict. */
  private boundByPlainTree(model: Model): void {
    const { board, instance } = this;
    const forest = minimumForest(model, model.cost);
    if (forest.length < model.n - 1) {
      this.reason = `the graph is not connected: ${describeCut(instance, apartNodes(model, forest))}`;
      board.raiseBound(Infinity);
      return;
    }
    const plainCost = new CompensatedSum();
    for (const e of forest) plainCost.add(model.cost[e]);
    // The bound moves on to the reduced model, which adds up the same costs in another order.
    const magnitude = forest.reduce((sum, e) => sum + Math.abs(model.cost[e]), 0);
    board.raiseBound(plainCost.value - (model.wholeCosts ? 0 : sumMargin(magnitude)));
    const requiredCount = instance.required.reduce((count, isRequired) => count + isRequired, 0);
    if (forest.filter((e) => instance.required[e]).length < requiredCount) return;
    board.offer(forest, 'kruskal');
    if (treeCost(model, forest) === plainCost.value) board.raiseBound(Infinity);
  }

  private *prepare(model: Model): Steps {
    if (this.settings.enabled.firstTree && !this.instance.required.includes(1)) {
      yield* greedyTree(this.board, new Random(this.settings.seed));
    }
    const reduction = yield* presolve(this.instance, model, this.settings.enabled, this.statistics);
    const whole = this.board;
    if (typeof reduction === 'string') {
      if (whole.incumbent !== null) throw new Error('presolve ruled out a valid tree');
      this.reason = reduction;
      return whole.raiseBound(Infinity);
    }
    const board = new Board(reduction.model, this.witnessFor(reduction), this.statistics);
    // The tree has been counted on the whole board.
    const outer = this.statistics.switchTo(null);
    if (
      whole.incumbent !== null &&
      !board.offer(restrictTree(reduction, whole.incumbent), whole.source)
    ) {
      throw new Error('presolve ruled out a valid tree');
    }
    this.statistics.switchTo(outer);
    board.raiseBound(whole.bound, whole.boundBy);
    board.onIncumbent = () => this.announce(board.source);
    this.reduction = reduction;
    this.board = board;
    if (reduction.model.n === 1) {
      board.offer(new Int32Array(0), 'presolve');
      return board.raiseBound(Infinity);
    }
    yield 0;
    this.start = this.extras.resumption?.open?.(board, reduction) ?? this.start;
    this.restartSearch();
  }

  /** Starts the techniques on this thread, with the nodes that the run began with. Presolve is done. */
  restartSearch(): void {
    const { enabled, seed, timeLimit } = this.settings;
    const { forcedShares, isLongRun } = this.extras;
    let horizonTicks = horizonTicksFor(timeLimit);
    if (isLongRun) horizonTicks = Math.max(horizonTicks, horizonTicksFor(Infinity));
    const assignment = {
      enabled,
      seed,
      horizonTicks,
      thread: 0,
      threads: 1,
      isLongRun,
      forcedShares,
    };
    this.portfolio = new Portfolio(this.board, { ...assignment, ...this.start.assignment });
    const { search } = this.portfolio;
    search.nodes = this.nodes;
    for (const node of this.start.nodes()) search.open.push(node);
    this.record(this.nodes, search.open.size, search.bound);
  }

  /** Gives up the portfolio to others, who search on `threads` threads and report by `record`. */
  handOver(threads: number): Portfolio {
    const portfolio = this.portfolio!;
    this.portfolio = null;
    this.threads = threads;
    return portfolio;
  }

  /** Takes note of the whole search's counts, and of the least bound of its open nodes. */
  record(nodes: number, openNodes: number, bound: number): void {
    this.nodes = nodes;
    this.openNodes = openNodes;
    this.searchBound = bound;
    this.board.raiseBound(Math.min(bound, this.extras.resumption?.outsideBound ?? Infinity));
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  private witnessFor(reduction: Reduction): Witness | null {
    const { witnessTree } = this.extras;
    if (witnessTree === undefined) return null;
    const tree = restrictTree(reduction, witnessTree);
    const cost = treeCost(reduction.model, tree);
    if (cost === Infinity) throw new Error('presolve cuts off the witness');
    const uses = new Uint8Array(reduction.model.m);
    for (const e of tree) uses[e] = 1;
    return { uses, cost };
  }
}

/** The nodes that the forest does not join to node 0. */
function apartNodes({ n, from, to }: Model, forest: Int32Array): number[] {
  const components = new UnionFind(n);
  for (const e of forest) components.union(from[e], to[e]);
  const nodes = Array.from({ length: n }, (_, v) => v);
  return nodes.filter((v) => components.find(v) !== components.find(0));
}
