// Arcs that keep off the straight edges. Goes into the page's script; see figure.ts.

import type { Point } from './scene.js';

export const ARCS = {
  /** How far an arc leaves the straight line: a share of its length, within limits in pixels. */
  bulge: { share: 0.15, least: 12, most: 32 },
  /** Multiples of that to try in turn; a negative one is on the other side. */
  variants: [1, -0.8, 0.45, -0.35, 1.6, -1.4],
  /** Lines are followed in steps of one cell, of this many pixels. */
  cell: 3,
  /** An arc that meets straight edges in no more cells in a row only crosses them. */
  maxCellsShared: 3,
  /** Longer lines lie mostly outside the frame. */
  maxCells: 700,
};

/** The cells along a curve from a to b, but for its two ends, where all edges of a node meet. */
export function cellsAlong(a: Point, control: number[], b: Point): number[] {
  const count = Math.hypot(b[0] - a[0], b[1] - a[1]) / ARCS.cell;
  const cells: number[] = [];
  for (let i = 2; i < count - 2 && count <= ARCS.maxCells; i++) {
    const t = i / count;
    const at = (k: number): number =>
      Math.round(((1 - t) ** 2 * a[k] + 2 * t * (1 - t) * control[k] + t * t * b[k]) / ARCS.cell);
    cells.push(at(0) * 2 ** 14 + at(1));
  }
  return cells;
}

/** The cells on and beside straight lines. */
export function cellsOfLines(lines: Point[][]): Set<number> {
  const taken = new Set<number>();
  for (const [a, b] of lines) {
    for (const cell of cellsAlong(a, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], b)) {
      for (const beside of [0, 1, -1, 2 ** 14, -(2 ** 14)]) taken.add(cell + beside);
    }
  }
  return taken;
}

/** The control point of the arc that runs least along the `taken` cells. */
export function controlPoint(a: Point, b: Point, bend: number, taken: Set<number>): number[] {
  const { share, least, most } = ARCS.bulge;
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const length = Math.hypot(dx, dy) || 1;
  // Parallel arcs take the two sides in turn. A curve comes half way to its control point.
  const rank = Math.ceil(bend / 2) * (bend % 2 === 1 ? 1 : -1);
  const offset = (2 * rank * Math.max(least, Math.min(most, share * length))) / length;
  let best = { control: [0, 0], shared: Infinity };
  for (const variant of ARCS.variants) {
    const control = [a[0] + dx / 2 - dy * offset * variant, a[1] + dy / 2 + dx * offset * variant];
    let [run, shared] = [0, 0];
    for (const cell of cellsAlong(a, control, b)) {
      run = taken.has(cell) ? run + 1 : 0;
      shared = Math.max(shared, run);
    }
    if (shared < best.shared) best = { control, shared };
    if (shared <= ARCS.maxCellsShared) break;
  }
  return best.control;
}
