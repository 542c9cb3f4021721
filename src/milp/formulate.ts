// The models are built from the problem as the user gave it, not from the solver's presolved form,
// so that a fault of the solver cannot hide in them.

import type { Instance } from '../problem/instance.js';
import { Arcs, rootTree } from './arcs.js';
import {
  addCliqueRows,
  addLimitRows,
  addPairRows,
  addRequiredRows,
  addRuleRows,
} from './conflict-rows.js';
import { BINARY, type MilpModel, ModelBuilder } from './model.js';
import { addCommodityFlows, addDirectedFlow, addSingleFlow } from './tree-rows.js';

const FORMULATIONS = {
  paper: { addTreeRows: addSingleFlow, addConflictRows: addPairRows },
  strong: { addTreeRows: addCommodityFlows, addConflictRows: addCliqueRows },
  directed: { addTreeRows: addDirectedFlow, addConflictRows: addCliqueRows },
} as const;

export type ModelName = keyof typeof FORMULATIONS;

export const MODEL_NAMES = Object.keys(FORMULATIONS) as ModelName[];

export interface Formulation {
  model: MilpModel;
  /** The value of every column when these edges are chosen, whether or not they are a tree. */
  valuesAt(tree: readonly number[]): Float64Array;
}

/** A model that holds only the binary of each edge. */
export function startModel({ cost }: Instance): ModelBuilder {
  const builder = new ModelBuilder();
  cost.forEach((c, e) => builder.addColumn('y', e, BINARY, c));
  return builder;
}

export function formulate(instance: Instance, name: ModelName): Formulation {
  const { addTreeRows, addConflictRows } = FORMULATIONS[name];
  const builder = startModel(instance);
  const arcs = new Arcs(instance);
  const completeTree = addTreeRows(builder, instance, arcs);
  addConflictRows(builder, instance);
  addRequiredRows(builder, instance);
  addLimitRows(builder, instance);
  const ruleCompletions = addRuleRows(builder, instance);
  const model = builder.build();

  const valuesAt = (tree: readonly number[]): Float64Array => {
    const values = new Float64Array(model.columns.count);
    for (const e of tree) values[e]++;
    const rooted = rootTree(instance.n, arcs, (e) => values[e] > 0);
    completeTree(values, rooted);
    for (const complete of ruleCompletions) complete(values);
    return values;
  };
  return { model, valuesAt };
}
