import * as Plot from '@observablehq/plot';
import type { Progress } from '../solver/options.js';
import { CHART_WIDTH, COLOURS, drawChart, type Point, steps } from './chart.js';
import type { Figure } from './page.js';

/** Keeps the page small. */
const MAX_POINTS = 1000;

export type Moment = Pick<Progress, 'seconds' | 'lowerBound' | 'cost'>;

export function progressFigure(
  history: readonly Moment[],
  width: number = CHART_WIDTH,
  height: number = 340,
): Figure | null {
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
  const svg = drawChart('Best tree and bound', series, {
    width,
    height,
    x: { label: 'Seconds', zero: true, nice: true },
    y: { label: 'Cost', grid: true, nice: true },
    marks: series.map((one) => [
      steps(one.points, one),
      Plot.dot(one.points.slice(-1), { fill: one.colour, r: 3.5 }),
    ]),
  });
  return { id: 'progress', svg, caption: 'The optimum lies between the bound and the best tree.' };
}
