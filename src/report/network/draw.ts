// A scene as SVG text. Goes into the page's script; see figure.ts.

import { escapeHtml } from '../escape.js';
import { ARCS, cellsOfLines, controlPoint } from './arcs.js';
import { drawAxes, type Frame, frameOf, strokeOf, tag, toPixels } from './frame.js';
import type { Link, Point, Scene, View } from './scene.js';

export const DRAWING = {
  fontSize: 11,
  minFontSize: 0.4,
  /** Of a character, as a share of the font's size. */
  characterWidth: 0.62,
  /** With more nodes in view, dots and lines get thinner. */
  maxNodesAtFullSize: 200,
};

/**
 * Names that would overlap are left out until the view is zoomed in. With `namesAll`, for a picture
 * that cannot be drawn again, they are made smaller instead.
 */
export function drawScene(scene: Scene, view: View, namesAll: boolean): string {
  const frame = frameOf(scene, view);
  const { left, top, width, height, outerHeight } = frame;
  const pixels = scene.points.map((point) => toPixels(frame, point));
  const shown = [...pixels.keys()].filter((v) => isInFrame(frame, pixels[v], pixels[v], 0));
  const thinning = Math.max(
    0.15,
    Math.min(1, Math.sqrt(DRAWING.maxNodesAtFullSize / shown.length)),
  );
  const radius = 3.2 * thinning;
  const circle = (v: number, r: number): string =>
    tag('circle', { cx: pixels[v][0], cy: pixels[v][1], r }, tooltip(scene.names[v]));

  const layers = drawLayers(scene, frame, pixels, thinning);
  const rings = scene.rings.map((ring) => {
    const circles = ring.nodes.map((v) => circle(v, radius + 2 + ring.width));
    return tag('g', { 'aria-label': ring.label, ...strokeOf(ring) }, circles.join(''));
  });
  const dots = tag('g', { 'aria-label': 'dot' }, shown.map((v) => circle(v, radius)).join(''));
  // The last ring is the one that the user asked for, so its names go first.
  const ringed = scene.rings.toReversed().flatMap(({ nodes }) => nodes);
  const named = [...new Set([...ringed, ...shown])];
  const names = drawNames(scene.names, pixels, named, radius, namesAll);
  const box = { x: left, y: top, width, height };
  return tag(
    'svg',
    {
      ...{ xmlns: 'http://www.w3.org/2000/svg', role: 'img', 'aria-label': scene.title },
      ...{ width: view.width, height: outerHeight, viewBox: `0 0 ${view.width} ${outerHeight}` },
      ...{ 'font-family': 'system-ui, sans-serif', 'font-size': 12 },
      ...{ color: '#1a1a1a', fill: 'currentColor' },
    },
    [
      tag('rect', { class: 'paper', width: '100%', height: '100%', fill: 'white' }),
      frame.heading,
      tag('rect', { ...box, fill: 'none', stroke: 'currentColor', opacity: 0.25 }),
      scene.axes === null ? '' : drawAxes(frame, scene.axes),
      // An inner svg element clips what it holds.
      tag('svg', box, [...layers, ...rings, dots, names].join('')),
    ].join('\n'),
  );
}

/** Whether the box with these two corners comes within `margin` of the frame. */
export function isInFrame({ width, height }: Frame, a: Point, b: Point, margin: number): boolean {
  return [width, height].every(
    (size, i) => Math.max(a[i], b[i]) >= -margin && Math.min(a[i], b[i]) <= size + margin,
  );
}

export function tooltip(text: string): string {
  return `<title>${escapeHtml(text)}</title>`;
}

export function drawLayers(
  scene: Scene,
  frame: Frame,
  pixels: Point[],
  thinning: number,
): string[] {
  const isShown = ([, u, v, bend]: Link): boolean =>
    isInFrame(frame, pixels[u], pixels[v], 2 * bend * ARCS.bulge.most);
  const links = scene.layers.map((layer) => layer.links.filter(isShown));
  const straight = scene.axes === null ? links.flat().filter(([, , , bend]) => bend === 0) : [];
  const taken = cellsOfLines(straight.map(([, u, v]) => [pixels[u], pixels[v]]));
  const rounded = (point: number[]): number[] => point.map((c) => +c.toFixed(1));
  const drawLink = ([edge, u, v, bend, text]: Link): string => {
    const [a, b] = [pixels[u], pixels[v]];
    const way = bend === 0 ? 'L' : `Q${rounded(controlPoint(a, b, bend, taken))} `;
    return tag(
      'path',
      { d: `M${rounded(a)}${way}${rounded(b)}`, 'data-edge': edge },
      tooltip(text),
    );
  };
  return scene.layers.map((layer, i) => {
    const style = { 'aria-label': layer.label, ...strokeOf(layer, thinning) };
    return tag('g', style, links[i].map(drawLink).join(''));
  });
}

export function drawNames(
  names: string[],
  pixels: Point[],
  nodes: number[],
  radius: number,
  namesAll: boolean,
): string {
  let size = DRAWING.fontSize;
  let baselines = placeNames(names, pixels, nodes, radius, size);
  while (namesAll && baselines.size < 0.98 * nodes.length && size > DRAWING.minFontSize) {
    size *= 0.75;
    baselines = placeNames(names, pixels, nodes, radius, size);
  }
  const texts = (namesAll ? nodes : [...baselines.keys()]).map((v) => {
    const [x, y] = pixels[v];
    return tag('text', { x, y: baselines.get(v) ?? y - radius }, escapeHtml(names[v]));
  });
  const halo = { stroke: 'white', 'stroke-width': size / 4, 'paint-order': 'stroke' };
  const font = { 'font-size': size, 'text-anchor': 'middle', 'stroke-linejoin': 'round' };
  return tag('g', { class: 'names', 'pointer-events': 'none', ...font, ...halo }, texts.join(''));
}

/** The baseline of each name that finds room above or below its node, first come first served. */
export function placeNames(
  names: string[],
  pixels: Point[],
  nodes: number[],
  radius: number,
  size: number,
): Map<number, number> {
  const cell = size / 3;
  const taken = new Set<number>();
  const cellsOf = (x: number, baseline: number, halfWidth: number): number[] => {
    const cells: number[] = [];
    for (let i = Math.floor((x - halfWidth) / cell); i * cell < x + halfWidth; i++) {
      for (let j = 0; j < 3; j++) cells.push(i * 2 ** 14 + Math.round(baseline / cell) - j);
    }
    return cells;
  };
  const baselines = new Map<number, number>();
  for (const v of nodes) {
    const [x, y] = pixels[v];
    const halfWidth = (names[v].length * DRAWING.characterWidth * size) / 2;
    for (const baseline of [y - radius - 0.3 * size, y + radius + size]) {
      const cells = cellsOf(x, baseline, halfWidth);
      if (cells.some((key) => taken.has(key))) continue;
      for (const key of cells) taken.add(key);
      baselines.set(v, baseline);
      break;
    }
  }
  return baselines;
}
