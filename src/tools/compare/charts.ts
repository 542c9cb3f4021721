// What figures 3 to 8 of the paper show, with mstc added, and instances closed against time.

import * as Plot from '@observablehq/plot';
import { byFamily, type ComparedInstance, type Comparison } from './comparison.js';
import { isProved, ourFigures } from './comparison.js';
import { type Figures, isClosed, lowerDeviation, METHODS } from '../published/figures.js';
import { TIMES_CAVEAT, upperDeviation } from '../published/figures.js';
import { COLOURS, drawChart, logScale, type Point, type SeriesStyle } from '../../report/chart.js';
import { SHORTEST_TIME, steps } from '../../report/chart.js';
import { comparisonNotes, comparisonTables, familyLabel } from './tables.js';
import { type Figure, htmlFigure, htmlTable, page, paragraph } from '../../report/page.js';
import { amount } from '../../report/table.js';

const OURS: SeriesStyle = {
  label: 'mstc',
  colour: COLOURS.blue,
  symbol: 'circle',
  fill: COLOURS.blue,
};

const STYLES: Record<string, Omit<SeriesStyle, 'label'>> = {
  milp: { colour: COLOURS.grey, symbol: 'asterisk' },
  'lb-mst': { colour: COLOURS.grey, symbol: 'asterisk' },
  'lb-mi': { colour: COLOURS.orange, symbol: 'diamond2' },
  hda: { colour: COLOURS.red, symbol: 'triangle2' },
  'hda-plus': { colour: COLOURS.black, symbol: 'star' },
  mega: { colour: COLOURS.orange, symbol: 'diamond2' },
  'bc-samer': { colour: COLOURS.sky, symbol: 'square2' },
  bc: { colour: COLOURS.green, symbol: 'plus' },
  'cp-sat': { colour: COLOURS.purple, symbol: 'times' },
};

/** More names than this do not fit under a chart. */
const MAX_TICKS = 45;

interface Aspect {
  id: string;
  title: string;
  caption: string;
  value: (figures: Figures, instance: ComparedInstance) => number | null;
}

const DEVIATION_CAPTION = 'Lower is better, and below 0 improves on every published method.';

const ASPECTS: Aspect[] = [
  {
    id: 'lower-bounds',
    title: 'deviation of lower bounds',
    caption: `Dev% = 100 (best − LB) / best. ${DEVIATION_CAPTION}`,
    value: ({ lowerBound }, { published }) => published && lowerDeviation(lowerBound, published),
  },
  {
    id: 'upper-bounds',
    title: 'deviation of upper bounds',
    caption: `Dev% = 100 (UB − best) / best. ${DEVIATION_CAPTION} No mark means no tree.`,
    value: ({ cost }, { published }) => published && upperDeviation(cost, published),
  },
  {
    id: 'times',
    title: 'times',
    caption: `${TIMES_CAVEAT} A time printed as 0 is drawn at ${SHORTEST_TIME} s.`,
    value: ({ seconds }) => (seconds === null ? null : Math.max(seconds, SHORTEST_TIME)),
  },
];

export function comparisonFigures(comparison: Comparison): Figure[] {
  const figures = [...byFamily(comparison.instances)].flatMap(([family, instances]) =>
    ASPECTS.map((aspect) => instanceFigure(family, instances, aspect)),
  );
  return [closedFigure(comparison.instances), ...figures].filter((figure) => figure !== null);
}

export function comparisonPage(comparison: Comparison): string {
  const details = ['methods', 'instances', 'lower-bounds', 'upper-bounds', 'times'] as const;
  const overview = comparisonTables(comparison, ['summary', 'families']);
  const shown = new Set(overview.map(({ title }) => title));
  const rest = comparisonTables(comparison, details).filter(({ title }) => !shown.has(title));
  return page('mstc beside the published methods', [
    ...comparisonNotes(comparison).map(paragraph),
    ...overview.map(htmlTable),
    ...comparisonFigures(comparison).map(htmlFigure),
    ...rest.map(htmlTable),
  ]);
}

function instanceFigure(
  family: string,
  instances: readonly ComparedInstance[],
  aspect: Aspect,
): Figure | null {
  const seriesOf = (
    style: SeriesStyle,
    figuresOf: (instance: ComparedInstance) => Figures | undefined,
  ): { style: SeriesStyle; points: Point[] } => {
    const points = instances.flatMap((instance, i): Point[] => {
      const figures = figuresOf(instance);
      const value = figures === undefined ? null : aspect.value(figures, instance);
      return value === null ? [] : [[i, value]];
    });
    return { style, points };
  };
  const series = [
    seriesOf(OURS, ourFigures),
    ...METHODS.map(({ id, label }) =>
      seriesOf({ label, ...STYLES[id] }, ({ published }) => published?.methods[id]),
    ),
  ].filter(({ points }) => points.length > 0);
  if (series.length === 0) return null;

  const positions = instances.map((_, i) => i);
  const stride = Math.ceil(instances.length / MAX_TICKS);
  const isTime = aspect.id === 'times';
  const values = series.flatMap(({ points }) => points.map(([, value]) => value));
  const dots = series.map(({ style, points }) =>
    Plot.dot(points, {
      symbol: style.symbol,
      r: stride > 1 ? 2.5 : 4,
      stroke: style.colour,
      strokeWidth: 1.2,
      fill: style.fill,
      title: ([i, value]: Point) => `${instances[i].name}, ${style.label}: ${amount(value, 4)}`,
    }),
  );
  const legend = series.map(({ style }) => style);
  const svg = drawChart(`${familyLabel(family)}: ${aspect.title}`, legend, {
    height: 500,
    marginBottom: 140,
    x: { type: 'point', domain: positions },
    y: isTime ? logScale('Seconds', values) : { label: 'Dev%', grid: true, nice: true },
    marks: [
      Plot.axisX(
        positions.filter((i) => i % stride === 0),
        {
          text: (i: number) => instances[i].name.replace(/^CMST_/, ''),
          tickRotate: -75,
          fontSize: 10,
          lineWidth: 13,
          textOverflow: 'ellipsis',
        },
      ),
      isTime ? null : Plot.ruleY([0]),
      dots.toReversed(),
    ],
  });
  return { id: `${aspect.id}-${family}`, svg, caption: aspect.caption };
}

function closedFigure(instances: readonly ComparedInstance[]): Figure | null {
  const ourTimes = instances.filter(isProved).map(({ seconds }) => seconds);
  const timesOfMethod = (id: string): { tried: number; times: number[] } => {
    const runs = instances
      .flatMap(({ published }) => published?.methods[id] ?? [])
      .filter(({ seconds }) => seconds !== null);
    return { tried: runs.length, times: runs.filter(isClosed).map(({ seconds }) => seconds!) };
  };
  const series = [
    { ...OURS, dash: 'none', tried: instances.length, times: ourTimes },
    { ...STYLES.bc, label: 'Branch-and-cut', dash: '7 3', ...timesOfMethod('bc') },
    { ...STYLES['cp-sat'], label: 'CP-SAT', dash: '2 2', ...timesOfMethod('cp-sat') },
  ]
    .filter(({ times }) => times.length > 0)
    .map((one) => ({
      ...one,
      label: `${one.label}: ${one.times.length} of ${one.tried}`,
      times: one.times.map((time) => Math.max(time, SHORTEST_TIME)).sort((a, b) => a - b),
    }));
  if (series.length === 0) return null;
  const allTimes = series.flatMap(({ times }) => times);
  const svg = drawChart('Instances closed against time', series, {
    x: logScale('Seconds for each instance (published times are from other machines)', allTimes),
    y: { label: 'Closed', grid: true, nice: true, tickFormat: (y) => (y % 1 === 0 ? `${y}` : '') },
    marks: [
      Plot.ruleY([0]),
      series.map((one) =>
        steps([[one.times[0], 0], ...one.times.map((time, i): Point => [time, i + 1])], one),
      ),
    ],
  });
  const caption = `Proved optimal or infeasible within each time. ${TIMES_CAVEAT}`;
  return { id: 'closed', svg, caption };
}
