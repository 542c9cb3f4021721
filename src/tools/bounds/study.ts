// A profile of bounds, with gaps, beside the published figures.

import type { BoundProfile, MethodValue } from './profile-types.js';
import { contradictionsOf } from '../published/contradictions.js';
import type { PublishedRow } from '../published/figures.js';

/** The published bounds and heuristics; the exact methods enter through the best figures. */
const PUBLISHED_BOUNDS = ['lb-mst', 'lb-mi', 'hda'];
const PUBLISHED_HEURISTICS = ['hda-plus', 'mega'];

export interface MethodGap extends MethodValue {
  /** The distance from `referenceCost`, as a fraction of it. */
  gap: number | null;
}

export interface PublishedGap extends Omit<MethodGap, 'seconds'> {
  seconds: number | null;
}

export interface BoundStudy extends BoundProfile {
  version: 1;
  lowerBounds: MethodGap[];
  upperBounds: MethodGap[];
  /** The cheapest tree, ours or published. */
  referenceCost: number | null;
  published: PublishedRow | null;
  publishedLowerBounds: PublishedGap[];
  publishedUpperBounds: PublishedGap[];
  contradictions: string[];
}

export function studyBounds(profile: BoundProfile, row: PublishedRow | null): BoundStudy {
  const { status, bestCost, trace } = profile;
  const cheapest = Math.min(bestCost ?? Infinity, row?.bestCost ?? Infinity);
  const referenceCost = cheapest === Infinity ? null : cheapest;
  const withGap = <T extends { value: number | null }>(entry: T): T & { gap: number | null } => ({
    ...entry,
    gap: gapBetween(entry.value, referenceCost),
  });
  const published = (ids: string[], measure: 'lowerBound' | 'cost'): PublishedGap[] => {
    if (row === null) return [];
    const best = measure === 'cost' ? row.bestCost : row.bestLowerBound;
    const values = ids.map((method) => {
      const figures = row.methods[method];
      return { method, value: figures[measure], seconds: figures.seconds };
    });
    values.push({ method: 'best', value: best, seconds: null });
    return values.filter(({ value }) => value !== null).map(withGap);
  };
  const lowerBound = Math.max(...profile.lowerBounds.map(({ value }) => value ?? -Infinity));
  return {
    version: 1,
    status,
    bestCost,
    referenceCost,
    lowerBounds: profile.lowerBounds.map(withGap),
    upperBounds: profile.upperBounds.map(withGap),
    publishedLowerBounds: published(PUBLISHED_BOUNDS, 'lowerBound'),
    publishedUpperBounds: published(PUBLISHED_HEURISTICS, 'cost'),
    published: row,
    contradictions: row ? contradictionsOf({ status, cost: bestCost, lowerBound }, row) : [],
    trace,
  };
}

function gapBetween(value: number | null, reference: number | null): number | null {
  if (value === null || reference === null) return null;
  if (value === reference) return 0;
  return reference === 0 ? null : Math.abs((value - reference) / reference);
}
