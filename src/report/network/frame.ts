// What surrounds the network: title, legend and axes. Goes into the page's script; see figure.ts.

import { escapeHtml } from '../escape.js';
import type { Point, Scene, View } from './scene.js';

export const FRAME = {
  minHeight: 240,
  /** Between the outermost nodes and the frame, for names and arcs. */
  padding: 36,
  /** Of a leaf, in a drawing that is not to scale. */
  rowHeight: 36,
  legendRowHeight: 20,
  characterWidth: 6.8,
  tickSpacing: 90,
};

export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  /** The height of the whole picture. */
  outerHeight: number;
  /** The point in the middle of the frame, and the pixels in a unit of each axis. */
  centre: Point;
  scale: Point;
  /** The title and the legend, as SVG. */
  heading: string;
}

export function frameOf(scene: Scene, view: View): Frame {
  const { minHeight, padding, rowHeight } = FRAME;
  const [x, y] = [0, 1].map((axis) => {
    const least = scene.points.reduce((value, point) => Math.min(value, point[axis]), Infinity);
    const most = scene.points.reduce((value, point) => Math.max(value, point[axis]), -Infinity);
    return { middle: least / 2 + most / 2, span: most - least };
  });
  const [left, bottom] =
    scene.axes === null ? [0, 0] : [Math.abs(y.middle) + y.span > 1e4 ? 76 : 54, 40];
  const width = view.width - left - 1;
  const wanted = scene.axes === null ? rowHeight * y.span : (width * y.span) / x.span || 0;
  const height = Math.round(Math.max(minHeight, Math.min(view.maxHeight, wanted + 2 * padding)));
  let scale = [(width - 2 * padding) / x.span, (height - 2 * padding) / y.span];
  if (scene.axes !== null) scale.fill(Math.min(...scale));
  scale = scale.map((pixels) => (pixels < Infinity ? pixels : 1));
  const { heading, top } = headingOf(scene, view.width);
  return {
    ...{ left, top, width, height, heading, outerHeight: top + height + bottom + 1 },
    centre: [x.middle + view.pan[0] / scale[0], y.middle - view.pan[1] / scale[1]],
    scale: [scale[0] * view.zoom, -scale[1] * view.zoom],
  };
}

/** Where a point lies, in pixels from the frame's top left corner. */
export function toPixels({ width, height, centre, scale }: Frame, [x, y]: Point): Point {
  return [width / 2 + (x - centre[0]) * scale[0], height / 2 + (y - centre[1]) * scale[1]];
}

export function tag(name: string, attributes: object, content: string = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? +value.toFixed(2) : escapeHtml(value)}"`;
  });
  return `<${name}${written.join('')}>${content}</${name}>`;
}

export function strokeOf(style: Scene['layers' | 'rings'][number], thinning: number = 1): object {
  return {
    fill: 'none',
    stroke: style.colour,
    'stroke-width': style.width * thinning,
    'stroke-dasharray': style.dash,
    opacity: style.opacity,
  };
}

export function headingOf(scene: Scene, width: number): { heading: string; top: number } {
  const titleFont = { 'font-size': 15, 'font-weight': 600 };
  let heading = tag('text', { x: 4, y: 18, ...titleFont }, escapeHtml(scene.title));
  let [x, y] = [4, 38];
  for (const style of [...scene.layers, ...scene.rings]) {
    const length = 44 + style.label.length * FRAME.characterWidth;
    if (x > 4 && x + length > width) [x, y] = [4, y + FRAME.legendRowHeight];
    heading +=
      'nodes' in style
        ? tag('circle', { cx: x + 18, cy: y, r: 6, ...strokeOf(style) })
        : tag('path', { d: `M${x},${y}h26`, ...strokeOf(style) });
    heading += tag('text', { x: x + 32, y: y + 4 }, escapeHtml(style.label));
    x += length;
  }
  return { heading, top: y + 16 };
}

export function drawAxes(frame: Frame, labels: [string, string]): string {
  const { left, top, width, height, centre, scale } = frame;
  const bottom = top + height;
  const [across, up] = [width, height].map((pixels, axis) =>
    ticksOf(centre[axis], pixels / Math.abs(scale[axis]), pixels / FRAME.tickSpacing),
  );
  const marks = [
    ...across.map((value) => {
      const x = left + toPixels(frame, [value, 0])[0];
      const label = x < left + width - 16 ? String(value) : '';
      const line = tag('path', { d: `M${x.toFixed(1)},${bottom}v5`, stroke: 'currentColor' });
      return line + tag('text', { x, y: bottom + 18 }, label);
    }),
    ...up.map((value) => {
      const y = top + toPixels(frame, [0, value])[1];
      const line = tag('path', { d: `M${left},${y.toFixed(1)}h-5`, stroke: 'currentColor' });
      return line + tag('text', { x: left - 7, y: y + 4, 'text-anchor': 'end' }, String(value));
    }),
    tag('text', { x: left + width / 2, y: bottom + 35 }, escapeHtml(labels[0])),
    tag('text', { transform: 'rotate(-90)', x: -top - height / 2, y: 12 }, escapeHtml(labels[1])),
  ];
  return tag('g', { 'text-anchor': 'middle', 'font-size': 11 }, marks.join(''));
}

/** About `count` multiples of 1, 2 or 5 times a power of ten. */
export function ticksOf(middle: number, span: number, count: number): number[] {
  const power = 10 ** Math.floor(Math.log10(span / count));
  const step = power * ([1, 2, 5].find((factor) => 1.3 * factor * power >= span / count) ?? 10);
  const first = Math.ceil((middle - span / 2) / step);
  const length = Math.floor((middle + span / 2) / step) - first + 1;
  return Array.from({ length }, (_, i) => +((first + i) * step).toPrecision(14));
}
