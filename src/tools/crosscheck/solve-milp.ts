import { range } from '../../graph/lists.js';
import type { Instance } from '../../problem/instance.js';
import { verifyEdges } from '../../problem/verify.js';
import { Arcs, ROOT } from '../../milp/arcs.js';
import {
  addLimitRows,
  addPairRows,
  addRequiredRows,
  addRuleRows,
} from '../../milp/conflict-rows.js';
import type { Engine, EngineAnswer, EngineStatus } from './engines.js';
import { formulate, type ModelName, startModel } from '../../milp/formulate.js';
import { AT_MOST } from '../../milp/model.js';
import { addArcRows } from '../../milp/tree-rows.js';

/** `cuts` is the directed model whose cycles are cut off as they appear. It fits in no file. */
export type SolvedModel = ModelName | 'cuts';

export interface MilpAnswer {
  status: EngineStatus | 'interrupted';
  /** The edges that the engine chose, if they are a valid tree. Never null when `optimal`. */
  tree: number[] | null;
  /** That tree's cost, added up again from the problem: an engine's own figure is rounded. */
  cost: number | null;
  bound?: number;
}

/** Solves a problem with a MILP engine, and with none of mstc's own search. */
export async function solveMilp(
  instance: Instance,
  model: SolvedModel,
  engine: Engine,
  seconds: number,
): Promise<MilpAnswer> {
  const scaled = withScaledCosts(engine);
  const { status, values, bound } =
    model === 'cuts'
      ? await solveWithCuts(instance, scaled, seconds)
      : await scaled(formulate(instance, model).model, seconds);
  const tree = Array.from(range(instance.m).filter((e) => values[e] > 0.5));
  const { cost } = verifyEdges(instance, tree);
  const isRefuted = status === (cost === null ? 'optimal' : 'infeasible');
  return { status: isRefuted ? 'failed' : status, tree: cost === null ? null : tree, cost, bound };
}

/** Engines have absolute tolerances near 1e-7, and would take tiny costs for 0. */
function withScaledCosts(engine: Engine): Engine {
  return async ({ columns, rows }, seconds) => {
    const largest = columns.cost.reduce((most, c) => Math.max(most, Math.abs(c)), 0);
    if (largest === 0 || largest >= 1) return engine({ columns, rows }, seconds);
    const cost = columns.cost.map((c) => (c / largest) * 1000);
    const answer = await engine({ columns: { ...columns, cost }, rows }, seconds);
    return { ...answer, bound: answer.bound && (answer.bound / 1000) * largest };
  };
}

/**
 * Each round solves a relaxation. If its solution has no cycle, it is a tree and so optimal;
 * otherwise the nodes of each cycle are allowed one edge fewer than their number.
 */
async function solveWithCuts(
  instance: Instance,
  engine: Engine,
  seconds: number,
): Promise<EngineAnswer> {
  const deadline = performance.now() + 1000 * seconds;
  const builder = startModel(instance);
  const arcs = new Arcs(instance);
  const firstArc = addArcRows(builder, instance, arcs);
  addPairRows(builder, instance);
  addRequiredRows(builder, instance);
  addLimitRows(builder, instance);
  addRuleRows(builder, instance);

  let bound: number | undefined;
  for (let cuts = 0; ;) {
    const round = await engine(builder.build(), Math.max(0, deadline - performance.now()) / 1000);
    if (round.bound !== undefined) bound = Math.max(bound ?? -Infinity, round.bound);
    const answer = { ...round, bound };
    if (answer.status !== 'optimal') return answer;
    const parent = new Int32Array(instance.n).fill(ROOT);
    arcs.head.forEach((v, arc) => {
      const isLoop = arcs.tail(arc) === v;
      if (!isLoop && answer.values[firstArc + arc] > 0.5) parent[v] = arcs.tail(arc);
    });
    const cycles = cyclesOf(parent);
    if (cycles.length === 0) return answer;
    if (performance.now() >= deadline) return { ...answer, status: 'time-limit' };
    for (const cycle of cycles) {
      for (const v of cycle) {
        const inside = arcs.entering(v).filter((arc) => cycle.has(arcs.tail(arc)));
        builder.sum(inside.map((arc) => firstArc + arc));
      }
      builder.endRow(AT_MOST, cycle.size - 1, 'cut', cuts++);
    }
  }
}

function cyclesOf(parent: Int32Array): Set<number>[] {
  const cycles: Set<number>[] = [];
  const reachedFrom = new Int32Array(parent.length).fill(-1);
  reachedFrom[ROOT] = ROOT;
  for (let start = 1; start < parent.length; start++) {
    let v = start;
    for (; reachedFrom[v] < 0; v = parent[v]) reachedFrom[v] = start;
    if (reachedFrom[v] !== start) continue;
    const cycle = new Set<number>();
    for (; !cycle.has(v); v = parent[v]) cycle.add(v);
    cycles.push(cycle);
  }
  return cycles;
}
