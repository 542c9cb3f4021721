// The report of `mstc solve`.

import * as Plot from '@observablehq/plot';
import { compile } from '../problem/compile.js';
import { addUp } from '../problem/decimals.js';
import { describeEdge, type Instance } from '../problem/instance.js';
import type { PaidPenalty, Problem, Result } from '../problem/types.js';
import type { Progress } from '../solver/options.js';
import { explainTree, rivalsInTree, type TreeExplanation } from './tree-explanation.js';
import { COLOURS, drawChart, type Point, steps } from './chart.js';
import { MAX_NODES_DRAWN, networkFigure } from './network-figure.js';
import { type Figure, htmlFigure, htmlTable, page, paragraph } from './page.js';
import { amount, type Field, fixed, numberField, tableOf } from './table.js';
import { textField } from './table.js';

/** These keep the page small; --output has everything. */
const MAX_ROWS = 1000;
const MAX_RIVALS_NAMED = 3;
const MAX_POINTS = 1000;

export type Moment = Pick<Progress, 'seconds' | 'lowerBound' | 'cost'>;

export interface SolveStory {
  name: string;
  /** With the conflicts of its crossings, if those were forbidden. */
  problem: Problem;
  result: Result;
  history: readonly Moment[];
  /** What the result must be read with, such as that the links were made from the sites. */
  note?: string;
}

export function solvePage({ name, problem, result, history, note }: SolveStory): string {
  const instance = compile(problem);
  const { edgeIndex } = instance;
  const tree = (result.tree ?? []).map(({ edge }) => edgeIndex.find(edge));
  const penalties = result.penalties ?? [];
  const explanation = result.tree === null ? null : explainTree(instance, tree);
  const { ruledOut = [], substitutes = [] } = explanation ?? {};
  const penalised = [...new Set(penalties.flatMap(({ edges }) => edges))].map((edge) =>
    edgeIndex.find(edge),
  );
  const network =
    instance.n > MAX_NODES_DRAWN
      ? paragraph(`A network of more than ${MAX_NODES_DRAWN} nodes is not drawn.`)
      : htmlFigure(networkFigure(problem, instance, { tree, ruledOut, substitutes, penalised }));
  const progress = progressFigure([...history, result]);

  const edgeColumns = edgeFields(instance);
  const rivals = rivalsInTree(instance, tree, ruledOut.slice(0, MAX_ROWS), MAX_RIVALS_NAMED + 1);
  const rivalColumn = textField<number>('In conflict with, in the tree', (e) => {
    const names = rivals.get(e)!.map((f) => describeEdge(instance, f));
    if (names.length > MAX_RIVALS_NAMED) names[MAX_RIVALS_NAMED] = 'and more';
    return names.join(', ') || 'none directly';
  });
  return page(`Spanning tree for ${name}`, [
    paragraph(outcomeSentence(result, instance)),
    note === undefined ? '' : paragraph(`Note: ${note}`),
    explanation === null ? '' : paragraph(priceSentence(result, instance, tree, explanation)),
    ...(result.warnings ?? []).map((warning) => paragraph(`Warning: ${warning}`)),
    network,
    progress === null ? '' : htmlFigure(progress),
    listing('Edges of the plain MST that were ruled out', [...edgeColumns, rivalColumn], ruledOut),
    listing('Edges that took their place', edgeColumns, substitutes),
    listing('Penalties paid', penaltyFields(instance), penalties, result.penaltiesOmitted),
    listing('The tree', edgeColumns, tree),
  ]);
}

function outcomeSentence(result: Result, { n, m }: Instance): string {
  const { status, cost, lowerBound, gap, reason, stopReason, seconds } = result;
  const bound = lowerBound === null ? '' : ` No tree costs less than ${amount(lowerBound)}.`;
  const gapText = gap === null ? '' : ` The gap is ${fixed(100 * gap, 2)}%.`;
  const stopped = `The search stopped early (${stopReason}).`;
  const outcome = {
    optimal: `The tree costs ${amount(cost)}, and is proved optimal.`,
    feasible: `The tree costs ${amount(cost)}. ${stopped}${bound}${gapText}`,
    infeasible: `Infeasible: ${reason}.`,
    unknown: `No tree was found, and none is ruled out. ${stopped}${bound}`,
  }[status];
  return `${outcome} Nodes: ${n}; candidate edges: ${m}; solving time: ${fixed(seconds, 2)} s.`;
}

function priceSentence(
  result: Result,
  { cost, required }: Instance,
  tree: readonly number[],
  { plainCost, ruledOut }: TreeExplanation,
): string {
  const extra = addUp([result.cost!, -plainCost]);
  if (ruledOut.length === 0 && extra === 0) return 'The conflicts cost nothing: it is a plain MST.';
  const paid = addUp([result.cost!, -addUp(tree.map((e) => cost[e]))]);
  const share = plainCost > 0 ? ` (${fixed((100 * extra) / plainCost, 1)}%)` : '';
  const inPenalties = result.penalties?.length ? `, of which ${amount(paid)} in penalties` : '';
  const plain = `${required.includes(1) ? 'keeps required edges but ' : ''}ignores conflicts`;
  const atMost = result.status === 'optimal' ? '' : 'at most ';
  return (
    `The plain minimum spanning tree (MST), which ${plain}, costs ${amount(plainCost)}. ` +
    `The conflicts rule out ${ruledOut.length} of its edges, ` +
    `and cost ${atMost}${amount(extra)}${share}${inPenalties}.`
  );
}

function edgeFields({ edgeIndex, nodeIndex, from, to, cost }: Instance): Field<number>[] {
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

function listing<Row>(
  title: string,
  fields: Field<Row>[],
  rows: readonly Row[],
  omitted: number = 0,
): string {
  const total = rows.length + omitted;
  const note = total > MAX_ROWS ? `The first ${MAX_ROWS} of ${total}.` : undefined;
  return total === 0 ? '' : htmlTable(tableOf(title, fields, rows.slice(0, MAX_ROWS), note));
}

function progressFigure(history: readonly Moment[]): Figure | null {
  const pointsOf = (measure: 'cost' | 'lowerBound'): Point[] => {
    const known = history.filter((moment) => moment[measure] !== null);
    const last = known.length - 1;
    const changes = known.filter(
      (now, i) => i === last || now[measure] !== known[i - 1]?.[measure],
    );
    const stride = Math.ceil(changes.length / MAX_POINTS);
    return changes
      .filter((_, i) => (changes.length - 1 - i) % stride === 0)
      .map((moment) => [moment.seconds, moment[measure]!]);
  };
  const series = [
    { label: 'Best tree', colour: COLOURS.blue, dash: 'none', points: pointsOf('cost') },
    { label: 'Lower bound', colour: COLOURS.red, dash: '6 3', points: pointsOf('lowerBound') },
  ].filter(({ points }) => points.length > 0);
  if (series.length === 0) return null;
  const svg = drawChart('Bound and best tree against time', series, {
    height: 340,
    x: { label: 'Seconds', zero: true, nice: true },
    y: { label: 'Cost', grid: true, nice: true },
    marks: series.map((one) => [
      steps(one.points, one),
      Plot.dot(one.points.slice(-1), { fill: one.colour, r: 3.5 }),
    ]),
  });
  return { id: 'progress', svg, caption: 'The optimum lies between the bound and the best tree.' };
}
