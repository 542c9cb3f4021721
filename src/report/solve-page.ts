// The report of `mstc solve`.

import { compile } from '../problem/compile.js';
import { describeEdge, describeLimit, type Instance, type Limit } from '../problem/instance.js';
import type { PaidPenalty, Problem, Result } from '../problem/types.js';
import { buildScene } from './network/build-scene.js';
import { networkFigure, pictureOf } from './network/figure.js';
import { htmlFigure, htmlTable, page, paragraph } from './page.js';
import { type Moment, progressFigure } from './progress-figure.js';
import { isPicturePath } from './report-path.js';
import { reachedLimits, resultMarks, treeEdges } from './result-marks.js';
import { outcomeSentence, priceSentence } from './result-sentences.js';
import { amount, type Field, numberField, tableOf, textField } from './table.js';
import { explainTree, rivalsInTree } from './tree-explanation.js';

/** These keep the page small; --output has everything. */
export const MAX_ROWS = 1000;
const MAX_CAUSES_NAMED = 3;

export interface SolveStory {
  name: string;
  /** With its crossings, if those were forbidden. */
  problem: Problem;
  result: Result;
  history: readonly Moment[];
  /** What the result must be read with, such as that the links were made from the sites. */
  note?: string;
}

/** The text of the file `path`: the picture alone, or the page. */
export function solveReport(path: string, story: SolveStory): string {
  if (!isPicturePath(path)) return solvePage(story);
  const instance = compile(story.problem);
  return pictureOf(buildScene(story.problem, instance, resultMarks(instance, story.result)));
}

export function solvePage({ name, problem, result, history, note }: SolveStory): string {
  const instance = compile(problem);
  const tree = treeEdges(instance, result);
  const network = networkFigure(problem, instance, resultMarks(instance, result));
  const progress = progressFigure([...history, result]);
  const parts = [
    paragraph(outcomeSentence(result, instance)),
    result.status === 'infeasible' ? paragraph('mstc explain names the cause, and a way out.') : '',
    note === undefined ? '' : paragraph(`Note: ${note}`),
    tree === null ? '' : paragraph(priceSentence(result, instance, tree)),
    ...(result.warnings ?? []).map((warning) => paragraph(`Warning: ${warning}`)),
    network.html,
    progress === null ? '' : htmlFigure(progress),
    ...(tree === null ? [] : treeListings(instance, result, tree)),
  ];
  return page(`Spanning tree for ${name}`, parts, network.script);
}

function treeListings(instance: Instance, result: Result, tree: number[]): string[] {
  const { penalties = [], penaltiesOmitted } = result;
  const { ruledOut, substitutes } = explainTree(instance, tree);
  const limits = reachedLimits(instance, tree);
  const edgeColumns = edgeFields(instance);
  const causes = causeField(instance, tree, ruledOut.slice(0, MAX_ROWS), limits);
  return [
    listing('Edges of the plain MST that were ruled out', [...edgeColumns, causes], ruledOut),
    listing('Edges that took their place', edgeColumns, substitutes),
    listing('Limits that are reached', limitFields(instance), limits),
    listing('Penalties paid', penaltyFields(instance), penalties, penaltiesOmitted),
    listing('The tree', edgeColumns, tree),
  ];
}

function causeField(
  instance: Instance,
  tree: number[],
  edges: number[],
  limits: Limit[],
): Field<number> {
  const rivals = rivalsInTree(instance, tree, edges, MAX_CAUSES_NAMED + 1);
  const causes = new Map(
    edges.map((e) => [e, rivals.get(e)!.map((f) => describeEdge(instance, f))]),
  );
  for (const limit of limits) {
    for (const e of limit.edges)
      causes.get(e)?.push(`the limit of ${describeLimit(instance, limit)}`);
  }
  return textField('In conflict with, in the tree', (e) => {
    const names = causes.get(e)!;
    const rest = names.length > MAX_CAUSES_NAMED ? ['and more'] : [];
    return [...names.slice(0, MAX_CAUSES_NAMED), ...rest].join(', ') || 'none directly';
  });
}

function limitFields(instance: Instance): Field<Limit>[] {
  return [
    textField('Limit on', (limit) => describeLimit(instance, limit)),
    numberField('At most', ({ atMost }) => String(atMost)),
    numberField('Candidate edges', ({ edges }) => String(edges.length)),
  ];
}

export function edgeFields({ edgeIndex, nodeIndex, from, to, cost }: Instance): Field<number>[] {
  return [
    textField('Edge', (e) => String(edgeIndex.names[e])),
    textField('From', (e) => String(nodeIndex.names[from[e]])),
    textField('To', (e) => String(nodeIndex.names[to[e]])),
    numberField('Cost', (e) => amount(cost[e])),
  ];
}

function penaltyFields(instance: Instance): Field<PaidPenalty>[] {
  const end = ({ edges }: PaidPenalty, i: number): string =>
    describeEdge(instance, instance.edgeIndex.find(edges[i]));
  return [
    textField('Edge', (paid) => end(paid, 0)),
    textField('With edge', (paid) => end(paid, 1)),
    numberField('Penalty', (paid) => amount(paid.penalty)),
  ];
}

export function listing<Row>(
  title: string,
  fields: Field<Row>[],
  rows: readonly Row[],
  omitted: number = 0,
): string {
  const total = rows.length + omitted;
  const note = total > MAX_ROWS ? `The first ${MAX_ROWS} of ${total}.` : undefined;
  return total === 0 ? '' : htmlTable(tableOf(title, fields, rows.slice(0, MAX_ROWS), note));
}
