// The network in a report: a finished picture, and a script that lets the reader zoom it.

import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/types.js';
import * as escape from '../escape.js';
import { htmlFigure, paragraph, scriptJson } from '../page.js';
import { MAX_NODES_DRAWN } from '../report-path.js';
import * as arcs from './arcs.js';
import { buildScene, type Marks } from './build-scene.js';
import * as draw from './draw.js';
import * as frame from './frame.js';
import type { Scene, View } from './scene.js';
import * as viewer from './viewer.js';

const WHOLE_VIEW: View = { width: 900, maxHeight: 760, zoom: 1, pan: [0, 0] };

/** The whole network with all its names, as the text of an SVG file. */
export function pictureOf(scene: Scene): string {
  return `${draw.drawScene(scene, WHOLE_VIEW, true)}\n`;
}

export function networkFigure(
  problem: Problem,
  instance: Instance,
  marks: Marks,
): { html: string; script?: string } {
  if (instance.n > MAX_NODES_DRAWN) {
    return { html: paragraph(`A network of more than ${MAX_NODES_DRAWN} nodes is not drawn.`) };
  }
  const scene = buildScene(problem, instance, marks);
  const svg = `<div class="picture">${pictureOf(scene)}</div>`;
  const start = `new Viewer(document.querySelector('.picture'), ${scriptJson(scene)});`;
  return {
    html: htmlFigure({ id: 'network', svg, caption: scene.caption }),
    script: [...[escape, frame, arcs, draw, viewer].map(sourceOf), start].join('\n'),
  };
}

/**
 * The page redraws with the very code that drew it first, and no bundler is needed. For that, these
 * modules export all that they declare, and import values only from each other.
 */
function sourceOf(module: object): string {
  const declarations = Object.entries(module).map(([name, value]) =>
    typeof value === 'function' ? String(value) : `const ${name} = ${scriptJson(value)};`,
  );
  return declarations.join('\n');
}
