// Observable Plot, drawn without a browser. Title and legend are inside the SVG, so that a chart
// can be saved by itself.

import * as Plot from '@observablehq/plot';
import domino from 'domino';

export { COLOURS } from './colours.js';

export const CHART_WIDTH = 900;

/** A series differs from the others in shape as well as in colour, for print. */
export interface SeriesStyle {
  label: string;
  colour: string;
  symbol?: Plot.SymbolName;
  /** An SVG dash pattern; `none` is a solid line. Without it, the series has no line. */
  dash?: string;
  width?: number;
  fill?: string;
}

const LEGEND = { rise: 38, sampleWidth: 26, characterWidth: 6.4, spacing: 12 };
const TITLE_RISE = 62;
export const MARGINS = { marginTop: 78, marginLeft: 76, marginRight: 28, marginBottom: 44 };

export function drawChart(
  title: string,
  legend: readonly SeriesStyle[],
  options: Plot.PlotOptions,
): string {
  const heading = Plot.text([title], {
    frameAnchor: 'top-left',
    dy: -TITLE_RISE - 7,
    fontSize: 15,
    fontWeight: 600,
  });
  const svg = Plot.plot({
    document: domino.createDocument(),
    width: CHART_WIDTH,
    height: 400,
    ariaLabel: title,
    ...MARGINS,
    ...options,
    y: { labelAnchor: 'center', labelArrow: 'none', ...options.y },
    marks: [options.marks, heading, legendMarks(legend)],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('role', 'img');
  svg.setAttribute('style', 'font-size: 12px; background: white; color: #1a1a1a');
  // XML has no &nbsp;. Hundredths of a pixel are enough, and halve the size of the page.
  return (svg.outerHTML as string)
    .replaceAll('&nbsp;', '&#160;')
    .replace(/<(?:path|line|circle) [^>]*>/g, (tag) => tag.replace(/(\.\d\d)\d+/g, '$1'));
}

function legendMarks(legend: readonly SeriesStyle[]): Plot.Markish[] {
  let left = 0;
  return legend.map((style) => {
    const { label, colour, symbol, fill, dash } = style;
    const place = { frameAnchor: 'top-left', dx: left, dy: -LEGEND.rise } as const;
    const textLeft = left + LEGEND.sampleWidth + 6;
    left = textLeft + label.length * LEGEND.characterWidth + LEGEND.spacing;
    const line = { anchor: 'start', rotate: 90, length: LEGEND.sampleWidth } as const;
    const sample =
      dash === undefined
        ? Plot.dot([0], { ...place, dx: textLeft - 10, symbol, fill, r: 4, stroke: colour })
        : Plot.vector([0], { ...place, ...line, ...lineStyle(style), shape: 'spike', r: 0 });
    return [sample, Plot.text([label], { ...place, dx: textLeft, lineAnchor: 'middle' })];
  });
}

export function lineStyle({ colour, dash, width = 2 }: SeriesStyle): Plot.MarkOptions {
  return { stroke: colour, strokeWidth: width, strokeDasharray: dash, strokeLinecap: 'butt' };
}

export type Point = [x: number, y: number];

/** A value that holds until the next point. */
export function steps(points: readonly Point[], style: SeriesStyle): Plot.Markish {
  return Plot.line(points, { ...lineStyle(style), curve: 'step-after' });
}

/** A logarithmic axis over whole powers of ten, for positive values. */
export function logScale(label: string, values: readonly number[]): Plot.ScaleOptions {
  const least = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b), Infinity)));
  const most = Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b), 0)));
  const length = Math.max(1, most - least) + 1;
  const ticks = Array.from({ length }, (_, i) => Number(`1e${least + i}`));
  const domain = [ticks[0], ticks[length - 1]];
  return { type: 'log', label, domain, ticks, tickFormat: String, grid: true };
}

/** Times below this are drawn at it, as a logarithmic axis has no zero. */
export const SHORTEST_TIME = 0.001;
