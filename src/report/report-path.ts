// The name of a report decides its format: the picture alone, or a page.

import { InputError } from '../problem/input-error.js';

/** Beyond this a drawing is a blot, and slow to open. */
export const MAX_NODES_DRAWN = 20_000;

/** A page under one of these names would only puzzle the program that opens it. */
const OTHER_FORMATS =
  /\.(png|jpe?g|gif|webp|avif|bmp|tiff?|svgz|pdf|e?ps|[ct]sv|(geo)?json|xlsx?|docx?|pptx?|md|tex)$/i;

export function isPicturePath(path: string): boolean {
  return /\.svg$/i.test(path);
}

/** Refuses, before any work, a report that could not be written on a network of so many nodes. */
export function checkReportPath(path: string, nodes: number = 0): void {
  if (OTHER_FORMATS.test(path)) {
    throw new InputError('a report is saved as .html, or its picture alone as .svg', path);
  }
  if (isPicturePath(path) && nodes > MAX_NODES_DRAWN) {
    throw new InputError(`a network of more than ${MAX_NODES_DRAWN} nodes is not drawn`, path);
  }
}
