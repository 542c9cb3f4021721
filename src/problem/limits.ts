import { InputError } from './input-error.js';

/** The largest problem that is accepted. */
export const SIZE_LIMITS = { nodes: 2_000_000, edges: 5_000_000, conflicts: 20_000_000 } as const;

/** Refuses a count above its limit. Call it before allocating anything of that size. */
export function checkSize(list: keyof typeof SIZE_LIMITS, count: number, place?: string): void {
  if (count <= SIZE_LIMITS[list]) return;
  const [claimed, limit] = [count, SIZE_LIMITS[list]].map((size) => size.toLocaleString('en-US'));
  throw new InputError(`${claimed} ${list} are more than the limit of ${limit}`, place);
}
