// The rules of a proof, which docs/proofs.md defines. A *wanted* tree is one that keeps all hard
// conflicts and limits, has the required edges, and costs less than the goal. A proof shows that
// there is none.

import type { Instance } from '../problem/instance.js';
import { Constraints } from './constraints.js';
import { demand } from './exact.js';
import { ALWAYS, Facts, type Scope } from './facts.js';
import { Fixings, IN, OUT } from './fixings.js';
import { Form } from './form.js';
import { MinimumTree } from './minimum-tree.js';
import { FULL, Grid, type Linear, Objective, totalCost } from './objective.js';
import * as rows from './rows.js';
import { checkShape } from './shapes.js';

/** No tree costs less than the goal, where null is infinite; and the proof's tree has this cost. */
export type Established = { goal: bigint | null; treeCost: bigint | null };

interface Case extends Scope {
  objective: Objective | null;
  /** In a region, the wanted trees are those whose objective is also below this goal. */
  region: { goal: bigint } | null;
  /** Goes back to the case around this one, and draws the consequence there. */
  close: (clauseId?: number) => void;
}

type Step = [shape: string, apply: (...lists: number[][]) => void];
export type Keyword = keyof Rules['table'];

const FORM_RULES = ['times', 'pairs', 'around', 'square', 'pivot'];

export class Rules {
  readonly constraints: Constraints;
  readonly fixings: Fixings;
  form: Form | null = null;
  /** Set by the last step. */
  established: Established | null = null;
  private goal: bigint | null = null;
  private treeCost: bigint | null = null;
  /** The open cases, the outermost first. */
  private readonly cases: Case[];
  private readonly deferred: Map<string, () => void> = new Map();
  private readonly facts: Facts = new Facts();
  private readonly restart: () => void;
  private plainObjective: Objective | null = null;

  /** Each rule, with the shape of its lists: see `checkShape`. */
  readonly table = {
    tree: ['e', (edges) => this.takeTree(edges)],
    assume: ['ee', (ins, outs) => this.assume(ins, outs)],
    refuted: ['*', (ids) => this.refuted(ids)],
    use: ['*', (ids) => ids.forEach((id) => this.fixings.forbid(this.facts.get(id, 'clause')))],
    sides: ['1ee', ([id], first, second) => this.sides(id, first, second)],
    without: ['1', ([id]) => this.without(id)],
    count: ['2e', ([id, k], edges) => this.count(id, k, edges)],
    most: ['2e', ([id, k], edges) => this.row(id, { kind: 'row', constant: k, sign: -1, edges })],
    least: ['2e', ([id, k], edges) => this.row(id, { kind: 'row', constant: -k, sign: 1, edges })],
    soft: [
      '2e',
      ([id, r], edges) => this.facts.state(id, rows.softRow(r, edges, this.constraints)),
    ],
    across: ['22', ([id, r], ids) => this.across(id, r, this.rows(ids))],
    bound: ['1*=', ([scale], ids, multipliers) => this.bound(scale, ids, multipliers)],
    span: ['0', () => this.span()],
    region: ['1e=', ([goal], edges, prices) => this.region(BigInt(goal), edges, prices)],
    lower: ['1', ([goal]) => this.lower(BigInt(goal))],
    defer: ['*', (name) => this.defer(name)],
    resume: ['*', (name) => this.resume(name)],
    form: ['1e', ([s], core) => (this.form = new Form(s, core, this.objective, this.fixings))],
    times: ['1*=', (id, ids, ys) => this.form!.times(this.rows(id)[0], this.rows(ids), ys)],
    pairs: ['1e=', ([e], edges, multipliers) => this.form!.pairs(e, edges, multipliers)],
    around: ['1*', ([e], weights) => this.form!.around(e, weights)],
    square: ['1*', ([t], l) => this.form!.square(t, l)],
    pivot: ['3', ([e, p, t]) => void this.form!.pivot(e, p, t)],
    end: ['0', () => this.end()],
  } satisfies Record<string, Step>;

  constructor(private readonly instance: Instance) {
    this.constraints = new Constraints(instance);
    this.fixings = new Fixings(this.constraints);
    this.restart = this.fixings.mark();
    this.cases = [{ isOpen: true, objective: null, region: null, close: () => {} }];
  }

  private get case(): Case {
    return this.cases[this.cases.length - 1];
  }

  private get objective(): Objective {
    demand(this.case.objective !== null, 'no grid has been stated');
    return this.case.objective;
  }

  setGrid(origin: bigint, unit: bigint): void {
    demand(this.cases.length === 1 && this.form === null, 'a case or a form is still open');
    this.plainObjective = new Objective(this.constraints, new Grid(this.constraints, origin, unit));
    this.case.objective = this.plainObjective;
  }

  /** A goal never rises: what holds for the wanted trees must hold for them until the end. */
  lowerGoal(goal: bigint): void {
    if (this.goal === null || goal < this.goal) this.goal = goal;
  }

  apply(keyword: string, lists: number[][]): void {
    demand(Object.hasOwn(this.table, keyword), 'there is no such rule');
    const [shape, step]: Step = this.table[keyword as Keyword];
    checkShape(lists, shape, this.instance.m);
    if (FORM_RULES.includes(keyword)) demand(this.form !== null, 'no form is open');
    else demand(this.form === null || keyword === 'bound', 'a form is still open');
    step(...lists);
  }

  private takeTree(tree: number[]): void {
    const { instance } = this;
    demand(this.treeCost === null, 'there is a tree already');
    const fixings = new Fixings(this.constraints);
    for (const e of tree) fixings.putIn(e);
    demand(!fixings.failed, 'the tree breaks a conflict or a limit');
    const { weight } = new MinimumTree(instance, fixings, new Float64Array(instance.m));
    const spans = weight !== null && tree.length === instance.n - 1;
    demand(spans, 'this is no spanning tree with the required edges');
    this.treeCost = totalCost(this.constraints, tree);
  }

  private open(size: number, conclude: Case['close']): Case {
    const steps = [this.fixings.mark(), this.facts.reserve(size), conclude];
    const close = (clauseId?: number): void => steps.forEach((step) => step(clauseId));
    this.cases.push({ ...this.case, isOpen: true, close });
    return this.case;
  }

  private refuted(ids: number[]): void {
    demand(ids.length <= 1, 'a list has the wrong length');
    demand(this.cases.length > 1, 'no case is open');
    demand(this.fixings.failed, 'the case may still hold a wanted tree');
    this.case.isOpen = false;
    this.cases.pop()!.close(ids[0]);
  }

  private assume(ins: number[], outs: number[]): void {
    const { fixings, facts } = this;
    this.open(ins.length + outs.length, (id) => {
      fixings.forbid({ ins, outs });
      if (id !== undefined) facts.state(id, { kind: 'clause', ins, outs }, this.case);
    });
    for (const e of ins) fixings.putIn(e);
    for (const e of outs) fixings.putOut(e);
  }

  private sides(id: number, first: number[], second: number[]): void {
    const areRivals = first.every((e) => this.constraints.compatibleWith(e, second).length === 0);
    demand(areRivals, 'two of these edges are in no hard conflict');
    this.facts.state(id, { kind: 'sides', first, second });
  }

  private without(id: number): void {
    const { first, second } = this.facts.get(id, 'sides');
    this.open(second.length, () => second.forEach((e) => this.fixings.putOut(e)));
    for (const e of first) this.fixings.putOut(e);
  }

  private count(id: number, k: number, edges: number[]): void {
    const state = (constant: number, sign: 1 | -1): void =>
      this.facts.state(id, { kind: 'row', constant, sign, edges }, this.case);
    this.open(edges.length, () => state(k - 1, -1));
    state(-k, 1);
  }

  private row(id: number, row: rows.Row): void {
    const { constraints, facts } = this;
    const { constant, sign, edges } = row;
    const holdsAlways = sign > 0 ? constant >= 0 : constraints.allowAtMost(constant, edges);
    const holds = holdsAlways || rows.treesKeep(row, constraints, this.fixings);
    demand(holds, 'a tree may break this row');
    facts.state(id, row, holdsAlways ? ALWAYS : this.case);
  }

  private across(id: number, rule: number, sides: rows.Row[]): void {
    this.facts.state(id, rows.acrossRow(rule, sides, this.constraints), this.case);
  }

  private bound(scale: number, ids: number[], multipliers: number[]): void {
    const { form, objective, fixings, goal } = this;
    demand(form === null || form.scale === scale, 'the form has another scale');
    this.form = null;
    const linear = form?.finish() ?? objective.linearPart(scale, (e) => fixings.state[e] === IN);
    const charged = new Map<number, Set<string>>();
    ids.forEach((id, r) => {
      const row = this.facts.get(id, 'row', 'soft');
      demand(multipliers[r] >= 0, 'a multiplier is negative');
      if (row.kind === 'row') return rows.subtractRow(linear, row, multipliers[r]);
      const paid = charged.get(row.rule) ?? new Set();
      const isNew = row.pairs === rows.ALL ? paid.size === 0 : !paid.has(row.pairs);
      demand(form === null && isNew && !paid.has(rows.ALL), 'a penalty is charged twice');
      charged.set(row.rule, paid.add(row.pairs));
      const price = objective.price(row.rule, scale);
      const edges = row.edges.filter((e) => objective.roles[e] === FULL);
      if (!row.across) return rows.addSoft(linear, edges, multipliers[r], price, fixings.state);
      demand(edges.length === row.edges.length, 'a region has taken an edge of the row');
      rows.addAcross(linear, row.across, Math.min(multipliers[r], price), fixings.state);
    });
    const { region } = this.case;
    if (scale === 0) this.restrict(linear, 0n);
    else if (region !== null) this.restrict(linear, BigInt(scale) * (region.goal - 1n));
    else if (goal !== null) this.restrict(linear, BigInt(scale) * objective.grid.cutoff(goal));
    else demand(false, 'without a goal, the scale must be 0');
  }

  /** Draws what follows from: the function is at most `most` on every wanted tree. */
  private restrict({ constant, weights }: Linear, most: bigint): void {
    const tree = new MinimumTree(this.instance, this.fixings, weights);
    const room = tree.weight === null ? -1n : most - constant - tree.weight;
    if (room < 0n) this.fixings.failed = true;
    else tree.fixEdges(room <= Number.MAX_SAFE_INTEGER ? Number(room) : Infinity);
  }

  private span(): void {
    const { trail } = this.fixings;
    const zero = { constant: 0n, weights: new Float64Array(this.instance.m) };
    for (let known = -1; known < trail.length;) {
      known = trail.length;
      this.restrict(zero, 0n);
    }
  }

  private region(goal: bigint, edges: number[], prices: number[]): void {
    const { objective, case: outer } = this;
    const region = { goal };
    const inner = this.open(2 * this.instance.m, () => {
      outer.objective = objective.outside(edges, prices, region.goal);
    });
    inner.objective = objective.inside(edges, prices, this.fixings);
    inner.region = region;
  }

  private lower(goal: bigint): void {
    const { region } = this.case;
    demand(region !== null, 'no region is open');
    if (goal < region.goal) region.goal = goal;
  }

  private rows(ids: number[]): rows.Row[] {
    return ids.map((id) => this.facts.get(id, 'row'));
  }

  private defer(name: number[]): void {
    const { fixings, deferred } = this;
    demand(this.case.region === null, 'a region is open');
    demand(!deferred.has(name.join()), 'this name is in use');
    const release = this.facts.reserve(2 * name.length + this.instance.m / 8);
    const [state, failed] = [fixings.state.slice(), fixings.failed];
    deferred.set(name.join(), () => {
      release();
      state.forEach((value, e) => value === IN && fixings.putIn(e));
      state.forEach((value, e) => value === OUT && fixings.putOut(e));
      fixings.failed ||= failed;
    });
    fixings.failed = true;
  }

  private resume(name: number[]): void {
    this.demandAllRefuted();
    const restore = this.deferred.get(name.join());
    demand(restore !== undefined, 'no deferred case has this name');
    this.deferred.delete(name.join());
    this.case.isOpen = false;
    this.cases[0] = { ...this.case, isOpen: true, objective: this.plainObjective };
    this.restart();
    restore();
  }

  private end(): void {
    this.demandAllRefuted();
    demand(this.deferred.size === 0, 'a deferred case has not been resumed');
    this.established = { goal: this.goal, treeCost: this.treeCost };
  }

  private demandAllRefuted(): void {
    demand(this.cases.length === 1, 'a case is still open');
    demand(this.fixings.failed, 'a wanted tree may be left');
  }
}
