// The ways of saying that the chosen edges form a spanning tree.

import { range } from '../graph/lists.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { type Arcs, ROOT, type RootedTree } from './arcs.js';
import { AMOUNT, AT_MOST, BINARY, EQUAL, type ModelBuilder } from './model.js';

/** Sets the columns that a formulation added to their values at a tree. */
export type TreeCompletion = (values: Float64Array, tree: RootedTree) => void;

export type TreeRows = (builder: ModelBuilder, instance: Instance, arcs: Arcs) => TreeCompletion;

/** The model of Montemanni and Smith: the root sends one unit to every other node. */
export const addSingleFlow: TreeRows = (builder, instance, arcs) => {
  const { n, m, cost, required } = instance;
  // The rows imply this bound, but without it GLPK's presolve never ends on some infeasible models.
  const flow = builder.addColumns('x', 2 * m, { upper: n - 1, integer: true });
  for (let v = 0; v < n; v++) {
    netOutflow(builder, arcs, flow, v).endRow(EQUAL, v === ROOT ? n - 1 : -1, 'n', v);
  }
  for (let arc = 0; arc < 2 * m; arc++) {
    builder.term(flow + arc);
    if (n > 1) builder.term(arc >> 1, 1 - n);
    builder.endRow(AT_MOST, 0, 'u', arc);
  }
  // The flow only makes the edges connected. They are a tree at a minimum if dropping an edge of
  // a cycle is always allowed and always pays; otherwise they must be counted.
  if (cost.some((c) => c <= 0) || required.includes(1)) addCountRow(builder, instance);

  return (values, tree) => fillFlow(values.subarray(flow), tree, arcs);
};

/** The same flow along chosen arcs, one of which enters each node: far tighter, and as small. */
export const addDirectedFlow: TreeRows = (builder, instance, arcs) => {
  const { n, m } = instance;
  const chosenArc = addArcRows(builder, instance, arcs);
  const flow = builder.addColumns('x', 2 * m, AMOUNT);
  for (let v = 1; v < n; v++) netOutflow(builder, arcs, flow, v).endRow(EQUAL, -1, 'b', v);
  for (let arc = 0; arc < 2 * m; arc++) {
    builder.term(flow + arc).term(chosenArc + arc, -Math.max(1, n - 1));
    builder.endRow(AT_MOST, 0, 'u', arc);
  }
  return (values, tree) => {
    for (const v of tree.order) values[chosenArc + tree.arcInto[v]] = 1;
    fillFlow(values.subarray(flow), tree, arcs);
  };
};

/** An arc of the tree carries a unit for each node below it. */
function fillFlow(flow: Float64Array, { order, arcInto }: RootedTree, arcs: Arcs): void {
  const below = new Int32Array(arcInto.length).fill(1);
  for (const v of order.toReversed()) {
    flow[arcInto[v]] = below[v];
    below[arcs.tail(arcInto[v])] += below[v];
  }
}

/** One arc enters each node but the root. This still allows cycles. */
export function addArcRows(builder: ModelBuilder, instance: Instance, arcs: Arcs): number {
  const { n, m } = instance;
  const first = builder.addColumns('a', 2 * m, BINARY);
  for (let e = 0; e < m; e++) {
    builder.term(e);
    const usable = [2 * e, 2 * e + 1].filter((arc) => arcs.head[arc] !== arcs.tail(arc));
    for (const arc of usable) builder.term(first + arc, -1);
    builder.endRow(EQUAL, 0, 'd', e);
  }
  for (let v = 0; v < n; v++) {
    for (const arc of arcs.entering(v)) builder.term(first + arc);
    builder.endRow(EQUAL, v === ROOT ? 0 : 1, 'n', v);
  }
  return first;
}

/** Keeps a file of the strong model within a few hundred megabytes. */
const MAX_COMMODITY_FLOWS = 5_000_000;

export function checkFlowCount({ n, m }: Instance): void {
  const flowCount = (n - 1) * Math.max(2 * m, n);
  if (flowCount > MAX_COMMODITY_FLOWS) {
    const [needed, limit] = [flowCount, MAX_COMMODITY_FLOWS].map((c) => c.toLocaleString('en-US'));
    throw new InputError(
      `the strong model would have ${needed} flows, above the limit of ${limit}; use \`model: paper\``,
    );
  }
}

/** A unit of flow from the root to each node, along chosen arcs: the tree polytope, exactly. */
export const addCommodityFlows: TreeRows = (builder, instance, arcs) => {
  const { n, m } = instance;
  checkFlowCount(instance);
  const chosenArc = addArcRows(builder, instance, arcs);
  const flowTo = new Int32Array(n);
  for (let target = 1; target < n; target++) {
    const flow = (flowTo[target] = builder.addColumns(`f${target}_`, 2 * m, AMOUNT));
    const [balance, capacity] = [`b${target}_`, `u${target}_`];
    // The root's balance follows from the others.
    for (let v = 1; v < n; v++) {
      netOutflow(builder, arcs, flow, v).endRow(EQUAL, v === target ? -1 : 0, balance, v);
    }
    for (let arc = 0; arc < 2 * m; arc++) {
      builder.term(flow + arc).term(chosenArc + arc, -1);
      builder.endRow(AT_MOST, 0, capacity, arc);
    }
  }

  return (values, { order, arcInto }) => {
    for (const target of order) {
      values[chosenArc + arcInto[target]] = 1;
      for (let v = target; v !== ROOT; v = arcs.tail(arcInto[v])) {
        values[flowTo[target] + arcInto[v]] = 1;
      }
    }
  };
};

function addCountRow(builder: ModelBuilder, { n, m }: Instance): void {
  builder.sum(range(m)).endRow(EQUAL, n - 1, 'count');
}

function netOutflow(builder: ModelBuilder, arcs: Arcs, flow: number, v: number): ModelBuilder {
  for (const arc of arcs.entering(v)) builder.term(flow + (arc ^ 1)).term(flow + arc, -1);
  return builder;
}
