// Counts the crossings of a sample, so that far too many are refused before any is listed.

import { Random } from '../graph/random.js';
import { InputError } from '../problem/input-error.js';
import { SIZE_LIMITS } from '../problem/limits.js';
import { crossingPairs } from './crossing-pairs.js';
import type { Places } from './places.js';

/** Each sample is this many times the last. The first is small, as it may cross at every pair. */
const FIRST_SAMPLE = 800;
const SAMPLE_GROWTH = 4;
/** A sample of at most this share of the links costs little beside listing all crossings. */
const MAX_SAMPLE_SHARE = 1 / 8;

/** An estimate is trusted to within this many standard deviations. */
const DEVIATIONS = 4;

export interface Population {
  /** The number of links, or a lower bound. */
  size: number;
  /** The ends of a link, at random. */
  draw: (random: Random) => [number, number];
  /** For links that are dear to draw. */
  maxSample?: number;
}

export function tooManyCrossings(estimate?: number): InputError {
  const limit = SIZE_LIMITS.conflicts.toLocaleString('en-US');
  const rounded = Number(estimate?.toPrecision(2)).toLocaleString('en-US');
  const crossings = estimate === undefined ? 'the crossings' : `the crossings, about ${rounded},`;
  const fix = 'use fewer links, or for sites alone a lower `neighbours`';
  return new InputError(`${crossings} pass the limit of ${limit} conflicts; ${fix}`);
}

/**
 * Throws if there are clearly over `most` crossings. Otherwise returns a number that they are
 * unlikely to pass, if there are links enough to sample.
 */
export function checkCrossingCount(
  { size, draw, maxSample = Infinity }: Population,
  places: Places,
  most: number,
): number | undefined {
  const random = new Random(0);
  const largest = Math.min(maxSample, size * MAX_SAMPLE_SHARE);
  let ceiling: number | undefined;
  for (let count = FIRST_SAMPLE; count <= largest; count *= SAMPLE_GROWTH) {
    const sample = { from: new Int32Array(count), to: new Int32Array(count) };
    for (let i = 0; i < count; i++) [sample.from[i], sample.to[i]] = draw(random);
    const pairs = crossingPairs(sample, places, Infinity)!;
    // The count varies by no more than this, also where a few long links have most crossings.
    const crossed = new Float64Array(count);
    for (let k = 0; k < pairs.length; k++) crossed[pairs[k]]++;
    const margin = DEVIATIONS * Math.sqrt(crossed.reduce((sum, times) => sum + times * times, 0));
    const [found, scale] = [pairs.length / 2, (size / count) ** 2];
    if ((found - margin) * scale > most) throw tooManyCrossings(found * scale);
    ceiling = (found + margin) * scale;
  }
  return ceiling;
}
