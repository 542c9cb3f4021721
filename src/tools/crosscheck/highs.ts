// The package `highs` is WebAssembly, and no dependency of mstc: it is used if the user has it.

import { createRequire } from 'node:module';
import type { Highs } from './engines.js';

type Loader = (options: Record<'print' | 'printErr', () => void>) => Promise<Highs>;

export function hasHighs(): boolean {
  try {
    createRequire(import.meta.url).resolve('highs');
    return true;
  } catch {
    return false;
  }
}

export function loadHighs(): Promise<Highs> {
  const ignore = (): void => {};
  return (createRequire(import.meta.url)('highs') as Loader)({ print: ignore, printErr: ignore });
}
