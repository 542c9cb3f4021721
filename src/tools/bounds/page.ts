// The report of `mstc bounds`: each method's value against iterations and against time.

import * as Plot from '@observablehq/plot';
import type { TracePoint } from './profile-types.js';
import type { BoundStudy } from './study.js';
import { boundsNotes, boundsTables } from './tables.js';
import { COLOURS, drawChart, logScale, type Point, type SeriesStyle } from '../../report/chart.js';
import { SHORTEST_TIME, steps } from '../../report/chart.js';
import { type Figure, htmlFigure, htmlTable, page, paragraph } from '../../report/page.js';
import { isPicturePath } from '../../report/report-path.js';
import { amount } from '../../report/table.js';

const STYLES: Record<string, Omit<SeriesStyle, 'label'>> = {
  mst: { colour: COLOURS.grey, dash: '1 3' },
  pairs: { colour: COLOURS.orange, dash: '3 2' },
  cliques: { colour: COLOURS.green, dash: '8 3' },
  root: { colour: COLOURS.blue, dash: 'none' },
  quadratic: { colour: COLOURS.purple, dash: '9 2 2 2' },
  'penalty-bound': { colour: COLOURS.purple, dash: '2 2' },
  'tag-counts': { colour: COLOURS.green, dash: '9 2 2 2' },
  repair: { colour: COLOURS.sky, dash: '5 5' },
  'local-search': { colour: COLOURS.red, dash: '14 3' },
};

const AXES = {
  iteration: { label: 'Iterations', least: 1 },
  seconds: { label: 'Seconds', least: SHORTEST_TIME },
};

/** The text of the file `path`: the page, or its picture against time alone. */
export function boundsReport(path: string, name: string, study: BoundStudy): string {
  const isLower = ({ method }: TracePoint): boolean =>
    study.lowerBounds.some((bound) => bound.method === method);
  const figures = [
    traceFigure('Lower bounds against iterations', study.trace.filter(isLower), 'iteration', study),
    traceFigure('Bounds and trees against time', study.trace, 'seconds', study),
  ];
  if (isPicturePath(path)) return figures[1]?.svg ?? drawChart('No method has a value', [], {});
  return page(`Bounds for ${name}`, [
    ...boundsNotes(study).map(paragraph),
    ...boundsTables(study).map(htmlTable),
    ...figures.filter((figure) => figure !== null).map(htmlFigure),
  ]);
}

function traceFigure(
  title: string,
  trace: readonly TracePoint[],
  axis: keyof typeof AXES,
  { published, referenceCost }: BoundStudy,
): Figure | null {
  if (trace.length === 0) return null;
  const { label, least } = AXES[axis];
  const pointOf = (point: TracePoint): Point => [Math.max(point[axis], least), point.value];
  const series = [...new Set(trace.map(({ method }) => method))].map((method) => ({
    label: method,
    ...(STYLES[method] ?? { colour: COLOURS.black, dash: 'none' }),
    points: trace.filter((point) => point.method === method).map(pointOf),
  }));
  const levels = [
    { name: 'HDA', value: published?.methods.hda.lowerBound ?? null, frameAnchor: 'right' },
    { name: 'Best tree', value: referenceCost, frameAnchor: 'left' },
  ] as const;
  const svg = drawChart(title, series, {
    x: logScale(
      label,
      trace.map((point) => pointOf(point)[0]),
    ),
    y: { label: 'Cost', grid: true, nice: true },
    marks: [
      levels.map(({ name, value, frameAnchor }) => {
        if (value === null) return null;
        const text = [`${name} ${amount(value)}`];
        return [Plot.ruleY([value]), Plot.text(text, { y: value, frameAnchor, dy: -8 })];
      }),
      series.map((one) => [
        steps(one.points, one),
        Plot.dot(one.points.slice(-1), { fill: one.colour, r: 3.5 }),
      ]),
    ],
  });
  return { id: axis, svg, caption: 'Each method runs by itself; a dot marks its last value.' };
}
