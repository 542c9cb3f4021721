// What figures 3 to 8 of the paper show, with mstc added, and instances closed against time.

import * as Plot from '@observablehq/plot';
import { byFamily, type ComparedInstance, type Comparison } from './comparison.js';
import { isProved, ourFigures } from './comparison.js';
import { type Figures, isClosed, lowerDeviation, METHODS } from '../published/figures.js';
import { TIMES_CAVEAT, upperDeviation } from '../published/figures.js';
import { COLOURS, drawChart, logScale, type Point, type SeriesStyle } from '../../report/chart.js';
import { SHORTEST_TIME, steps } from '../../report/chart.js';
import { familyLabel } from './tables.js';
import type { Figure } from '../../report/page.js';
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
  hda: { colour: COLOURS.red, symbol: 'wye' },
  'hda-plus': { colour: COLOURS.black, symbol: 'star' },
  mega: { colour: COLOURS.orange, symbol: 'diamond2' },
  'bc-samer': { colour: COLOURS.sky, symbol: 'square2' },
  bc: { colour: COLOURS.green, symbol: 'plus' },
  'cp-sat': { colour: COLOURS.purple, symbol: 'times' },
};

/** More names than this do not fit under a chart. */
const MAX_TICKS = 45;

/** The methods that end with a proof, or else at their time limit. */
const EXACT_METHODS = ['bc', 'cp-sat'];

const STOPPED: SeriesStyle = {
  label: 'stopped without a proof',
  colour: COLOURS.grey,
  symbol: 'triangle',
};

const FIRST_TREE: SeriesStyle = { ...OURS, label: 'mstc, first tree', symbol: 'diamond' };

/** The height in pixels of the strip for first trees. */
const STRIP = 28;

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

export function comparisonFigures({ instances }: Comparison): Figure[] {
  const figures = [...byFamily(instances)].flatMap((family) => familyFigures(...family));
  return [closedFigure(instances), ...figures].filter((figure) => figure !== null);
}

export function familyFigures(family: string, instances: readonly ComparedInstance[]): Figure[] {
  return ASPECTS.flatMap((aspect) => instanceFigure(family, instances, aspect) ?? []);
}

interface Series {
  style: SeriesStyle;
  /** An instance's position and its value. */
  points: Point[];
  isStopped: (instance: ComparedInstance) => boolean;
}

function seriesOf(instances: readonly ComparedInstance[], aspect: Aspect): Series[] {
  const pointsOf = (figuresOf: (instance: ComparedInstance) => Figures | undefined): Point[] =>
    instances.flatMap((instance, i): Point[] => {
      const figures = figuresOf(instance);
      const value = figures === undefined ? null : aspect.value(figures, instance);
      return value === null ? [] : [[i, value]];
    });
  const ours: Series = {
    style: OURS,
    points: pointsOf(ourFigures),
    isStopped: ({ stopReason }) => stopReason !== null && stopReason !== 'finished',
  };
  const theirs = METHODS.map(({ id, label }): Series => ({
    style: { label, ...STYLES[id] },
    points: pointsOf(({ published }) => published?.methods[id]),
    isStopped: ({ published }) => EXACT_METHODS.includes(id) && !isClosed(published!.methods[id]),
  }));
  return [ours, ...theirs].filter(({ points }) => points.length > 0);
}

function instanceFigure(
  family: string,
  instances: readonly ComparedInstance[],
  aspect: Aspect,
): Figure | null {
  const series = seriesOf(instances, aspect);
  const positions = instances.map((_, i) => i);
  const isFirstTree = (i: number): boolean =>
    instances[i].published?.bestCost === null && instances[i].cost !== null;
  const firstTrees = aspect.id === 'upper-bounds' ? positions.filter(isFirstTree) : [];
  if (series.length + firstTrees.length === 0) return null;

  const stride = Math.ceil(instances.length / MAX_TICKS);
  const isTime = aspect.id === 'times';
  const look = ({ symbol, colour, fill }: SeriesStyle): Plot.DotOptions => {
    return { symbol, stroke: colour, fill, r: stride > 1 ? 2.5 : 4, strokeWidth: 1.2 };
  };
  const legend = series.map(({ style }) => style);
  let { caption } = aspect;
  const marks = series.toReversed().map(({ style, points, isStopped }): Plot.Markish => {
    const title = ([i, value]: Point): string =>
      `${instances[i].name}, ${style.label}: ${amount(value, 4)}`;
    const stopped = points.filter(([i]) => isTime && isStopped(instances[i]));
    if (stopped.length > 0 && !legend.includes(STOPPED)) {
      legend.push(STOPPED);
      caption +=
        " A hollow triangle, in its method's colour, is a run that stopped without a proof.";
    }
    const ended = points.filter((point) => !stopped.includes(point));
    return [
      Plot.dot(ended, { ...look(style), title }),
      Plot.dot(stopped, {
        ...look({ ...STOPPED, colour: style.colour }),
        title: (point: Point) => `${title(point)}, ${STOPPED.label}`,
      }),
    ];
  });
  if (firstTrees.length > 0) {
    legend.push(FIRST_TREE);
    caption += ` The bottom row has the trees for which none was published, and so no Dev%: ${firstTrees.length}.`;
    const title = (i: number): string =>
      `${instances[i].name}, ${FIRST_TREE.label}: ${instances[i].cost}`;
    const row = { frameAnchor: 'bottom', dy: -STRIP / 3 } as const;
    marks.push(
      Plot.dot(firstTrees, { ...look(FIRST_TREE), ...row, x: (i: number) => i, title }),
      Plot.text(['first tree'], {
        ...row,
        frameAnchor: 'bottom-left',
        dx: -9,
        textAnchor: 'end',
        lineAnchor: 'middle',
      }),
    );
  }

  const values = series.flatMap(({ points }) => points.map(([, value]) => value));
  const insetBottom = firstTrees.length > 0 ? STRIP : 0;
  const svg = drawChart(`${familyLabel(family)}: ${aspect.title}`, legend, {
    height: 500,
    marginBottom: 140,
    x: { type: 'point', domain: positions },
    y: isTime
      ? logScale('Seconds', values)
      : { label: 'Dev%', grid: true, nice: true, insetBottom },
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
      marks,
    ],
  });
  return { id: `${aspect.id}-${family}`, svg, caption };
}

export function closedFigure(instances: readonly ComparedInstance[]): Figure | null {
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
