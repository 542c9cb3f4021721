import * as Plot from '@observablehq/plot';
import { describeEdge, type Instance } from '../problem/instance.js';
import type { Problem } from '../problem/types.js';
import { plainForest } from './tree-explanation.js';
import { CHART_WIDTH, COLOURS, drawChart, lineStyle, MARGINS } from './chart.js';
import { layOut } from './layout.js';
import type { Figure } from './page.js';

/** Beyond these sizes a drawing is a blot, and the page is slow to open. */
export const MAX_NODES_DRAWN = 20_000;
const MAX_CANDIDATES_DRAWN = { toScale: 5000, schematic: 150 };
const MAX_NODES_NAMED = 120;

const FRAME_HEIGHT = { least: 240, most: 680 };
/** Pixels between the outermost nodes and the frame, for their names. */
const PADDING = 30;

export interface EdgeRoles {
  tree: readonly number[];
  ruledOut: readonly number[];
  substitutes: readonly number[];
  penalised: readonly number[];
}

export function networkFigure(problem: Problem, instance: Instance, roles: EdgeRoles): Figure {
  const { n, m, from, to, cost, required, nodeIndex } = instance;
  const { tree, ruledOut, substitutes, penalised } = roles;
  const { points, axes } = layOut(
    problem,
    instance,
    tree.length ? tree : plainForest(instance, []),
  );
  const drawsCandidates = m <= MAX_CANDIDATES_DRAWN[axes === null ? 'schematic' : 'toScale'];
  const candidates = drawsCandidates ? Array.from({ length: m }, (_, e) => e) : [];
  const isSubstitute = new Set(substitutes);
  const shared = tree.filter((e) => !isSubstitute.has(e) && !required[e]);
  const layers = [
    { label: 'Candidate', colour: '#d4d4d4', width: 0.8, edges: candidates },
    { label: 'Pays a penalty', colour: '#f7d48a', width: 8, edges: penalised },
    { label: 'Ruled out of the MST', colour: COLOURS.red, width: 2, edges: ruledOut, dash: '5 3' },
    { label: 'Tree', colour: COLOURS.blue, width: 2, edges: shared },
    { label: 'Tree, in their place', colour: COLOURS.green, width: 3.5, edges: substitutes },
    {
      label: 'Required',
      colour: COLOURS.black,
      width: 3.5,
      edges: tree.filter((e) => required[e]),
    },
  ]
    .filter(({ edges }) => edges.length > 0)
    .map((layer) => ({ dash: 'none', ...layer }));

  const isSmall = n <= MAX_NODES_NAMED;
  const nameOf = (_: unknown, v: number): string => String(nodeIndex.names[v]);
  const links = layers.map((layer) =>
    Plot.link([...layer.edges], {
      ...lineStyle(layer),
      strokeWidth: isSmall ? layer.width : layer.width / 2,
      x1: (e: number) => points[from[e]][0],
      y1: (e: number) => points[from[e]][1],
      x2: (e: number) => points[to[e]][0],
      y2: (e: number) => points[to[e]][1],
      // In a schematic drawing, a straight line could hide behind the tree.
      curve: axes === null && layer.edges === ruledOut ? 'bump-y' : 'linear',
      title: (e: number) => `${describeEdge(instance, e)}: ${cost[e]}`,
    }),
  );
  const halo = { fill: COLOURS.black, stroke: 'white', strokeWidth: 3 };
  const svg = drawChart('The network', layers, {
    ...(axes === null ? schematicFrame(points) : scaledFrame(points, axes)),
    marks: [
      links,
      Plot.dot(points, { r: isSmall ? 3.5 : 1, fill: COLOURS.black, title: nameOf }),
      isSmall ? Plot.text(points, { text: nameOf, dy: -10, fontSize: 10, ...halo }) : null,
    ],
  });
  const caption = [
    axes === null ? 'Not to scale: not every node has coordinates.' : 'Drawn to scale.',
    drawsCandidates ? '' : 'The other candidate edges are too many to draw.',
  ];
  return { id: 'network', svg, caption: caption.join(' ').trim() };
}

function extents(points: readonly number[][]): { middle: number; span: number }[] {
  return [0, 1].map((axis) => {
    const least = points.reduce((value, point) => Math.min(value, point[axis]), Infinity);
    const most = points.reduce((value, point) => Math.max(value, point[axis]), -Infinity);
    return { middle: (least + most) / 2, span: most - least };
  });
}

function schematicFrame(points: readonly number[][]): Plot.PlotOptions {
  const rowHeight = 36;
  const height = Math.min(
    FRAME_HEIGHT.most,
    FRAME_HEIGHT.least + rowHeight * extents(points)[1].span,
  );
  return { height, marginBottom: 0, inset: PADDING, x: { axis: null }, y: { axis: null } };
}

/** A unit has the same length on both axes. */
function scaledFrame(points: readonly number[][], axes: [string, string]): Plot.PlotOptions {
  const [x, y] = extents(points);
  const width = CHART_WIDTH - MARGINS.marginLeft - MARGINS.marginRight;
  const unitsAPixel =
    Math.max(x.span / (width - 2 * PADDING), y.span / (FRAME_HEIGHT.most - 2 * PADDING)) || 1;
  const height = Math.round(Math.max(FRAME_HEIGHT.least, y.span / unitsAPixel + 2 * PADDING));
  const domain = (middle: number, pixels: number): number[] =>
    [-0.5, 0.5].map((side) => middle + side * pixels * unitsAPixel);
  return {
    height: height + MARGINS.marginTop + MARGINS.marginBottom,
    x: { label: axes[0], domain: domain(x.middle, width) },
    y: { label: axes[1], domain: domain(y.middle, height), tickSpacing: 80 },
  };
}
