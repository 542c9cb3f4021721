/// <reference lib="dom" />
// Zooming, panning and finding a node, by mouse, touch or keyboard. Goes into the page's script;
// see figure.ts.

import { drawScene } from './draw.js';
import { frameOf, toPixels } from './frame.js';
import type { Point, Scene, View } from './scene.js';

export const VIEWER = {
  maxZoom: 4096,
  /** A pointer that moves fewer pixels than this has tapped, not dragged. */
  tapSlack: 5,
  keyPan: 60,
  /** Finding a node zooms in until about this many are in view. */
  nodesNearFound: 40,
  controls: `<div class="controls">
    <button type="button" aria-label="Zoom in">+</button>
    <button type="button" aria-label="Zoom out">−</button>
    <button type="button">Show all</button>
    <input type="search" placeholder="Find a node" aria-label="Find a node" size="14">
    <output class="note"></output></div>`,
};

export class Viewer {
  /** Receives a tap's place in the window. */
  onTap: ((x: number, y: number) => void) | null = null;
  private readonly view: View = { width: 0, maxHeight: 0, zoom: 1, pan: [0, 0] };
  private found: number[] = [];
  private isDrawDue: boolean = false;

  /** Draws in `picture`, and puts its controls before that. */
  constructor(
    private readonly picture: HTMLElement,
    private scene: Scene,
  ) {
    picture.insertAdjacentHTML('beforebegin', VIEWER.controls);
    picture.tabIndex = 0;
    picture.setAttribute('role', 'group');
    picture.setAttribute('aria-label', 'The picture: arrow keys move it, plus and minus zoom');
    this.listenToControls(picture.previousElementSibling!);
    this.listenToPointers();
    addEventListener('resize', () => this.redraw());
    this.draw();
  }

  /** Keeps the zoom. */
  show(scene: Scene): void {
    this.scene = scene;
    this.found = this.found.filter((v) => v < scene.names.length);
    this.draw();
  }

  showAll(): void {
    Object.assign(this.view, { zoom: 1, pan: [0, 0] });
    this.found = [];
    this.redraw();
  }

  private redraw(): void {
    if (!this.isDrawDue) requestAnimationFrame(() => this.draw());
    this.isDrawDue = true;
  }

  private draw(): void {
    const { picture, scene, view, found } = this;
    this.isDrawDue = false;
    view.width = picture.clientWidth;
    if (view.width === 0) return;
    view.maxHeight = 0.72 * innerHeight;
    const ring = { label: 'Found', colour: '#e69f00', width: 4, nodes: found };
    const rings = found.length > 0 ? [...scene.rings, ring] : scene.rings;
    picture.innerHTML = drawScene({ ...scene, rings }, view, view.zoom === VIEWER.maxZoom);
    // Until it is zoomed, a finger on the picture scrolls the page.
    picture.style.touchAction = view.zoom === 1 ? 'pan-y' : 'none';
  }

  /** Zooms about a place in the window, or the middle, and then moves the picture by `shift`. */
  private move(factor: number, shift: Point = [0, 0], about?: Point): void {
    const { view } = this;
    const { left, top, width, height } = frameOf(this.scene, view);
    const box = this.picture.getBoundingClientRect();
    const middle = [box.x + left + width / 2, box.y + top + height / 2];
    const zoom = Math.max(1, Math.min(VIEWER.maxZoom, view.zoom * factor));
    [width, height].forEach((size, i) => {
      const fixed = (about ?? middle)[i] - middle[i];
      const pan = view.pan[i] + fixed / view.zoom - (fixed + shift[i]) / zoom;
      const most = (size / 2) * (1 - 1 / zoom);
      view.pan[i] = Math.max(-most, Math.min(most, pan));
    });
    view.zoom = zoom;
    this.redraw();
  }

  /** Rings the node of that name, or else all whose names hold the text; and brings them in view. */
  private find(typed: string): void {
    const { scene, view } = this;
    const wanted = typed.trim().toLowerCase();
    const names = scene.names.map((name) => name.toLowerCase());
    const matches = [...names.keys()].filter((v) => wanted !== '' && names[v].includes(wanted));
    this.showAll();
    this.found = names.includes(wanted) ? [names.indexOf(wanted)] : matches;
    if (this.found.length !== 1) return;
    const frame = frameOf(scene, view);
    const [x, y] = toPixels(frame, scene.points[this.found[0]]);
    view.pan = [x - frame.width / 2, y - frame.height / 2];
    this.move(Math.sqrt(names.length / VIEWER.nodesNearFound));
  }

  private listenToControls(controls: Element): void {
    const actions: Record<string, () => void> = {
      '+': () => this.move(2),
      '-': () => this.move(1 / 2),
      '0': () => this.showAll(),
      '=': () => this.move(2),
      ArrowLeft: () => this.move(1, [VIEWER.keyPan, 0]),
      ArrowRight: () => this.move(1, [-VIEWER.keyPan, 0]),
      ArrowUp: () => this.move(1, [0, VIEWER.keyPan]),
      ArrowDown: () => this.move(1, [0, -VIEWER.keyPan]),
    };
    controls
      .querySelectorAll('button')
      .forEach((button, i) => (button.onclick = actions['+-0'[i]]));
    this.picture.onkeydown = (event) => {
      if (!(event.key in actions) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    };
    const input = controls.querySelector('input')!;
    input.oninput = () => {
      this.find(input.value);
      controls.querySelector('output')!.value = input.value && `${this.found.length} found`;
    };
  }

  private listenToPointers(): void {
    const { picture, view } = this;
    const pointers = new Map<number, Point>();
    let travel = 0;
    picture.onwheel = (event) => {
      // With the whole network in view, the wheel scrolls on down the page.
      if (view.zoom === 1 && event.deltaY >= 0) return;
      event.preventDefault();
      const notches = event.deltaY / (event.deltaMode === event.DOM_DELTA_PIXEL ? 100 : 3);
      this.move(1.3 ** -notches, [0, 0], [event.x, event.y]);
    };
    picture.ondblclick = ({ x, y }) => this.move(2, [0, 0], [x, y]);
    picture.onpointerdown = ({ pointerId, button, x, y }) => {
      if (button !== 0) return;
      picture.setPointerCapture(pointerId);
      pointers.set(pointerId, [x, y]);
      travel = pointers.size === 1 ? 0 : Infinity;
    };
    picture.onpointermove = ({ pointerId, x, y }) => {
      const last = pointers.get(pointerId);
      if (last === undefined) return;
      pointers.set(pointerId, [x, y]);
      travel += Math.hypot(x - last[0], y - last[1]);
      const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
      if (other === undefined) return this.move(1, [x - last[0], y - last[1]]);
      const apart = (point: number[]): number =>
        Math.hypot(point[0] - other[0], point[1] - other[1]);
      this.move(apart([x, y]) / apart(last) || 1, [0, 0], other);
    };
    picture.onpointerup = ({ pointerId, x, y }) => {
      if (pointers.delete(pointerId) && travel < VIEWER.tapSlack) this.onTap?.(x, y);
    };
    picture.onpointercancel = ({ pointerId }) => pointers.delete(pointerId);
  }
}
