import { type Entry, InputError } from '../problem/input-error.js';
import type { Problem } from '../problem/types.js';

/** The points of a line, in one part or several. A point is [x, y], perhaps with a height. */
export type Route = (readonly number[])[][];

/** What the files say of the links besides their ends and costs, for the saved tree. */
export interface LinkDetails {
  /** The other columns: each one's heading, and its cells by edge. */
  columns: () => [string, (string | number)[]][];
  /** The lines as they were drawn. */
  routes?: { isInDegrees: boolean; byEdge: (Route | undefined)[] };
}

/** A problem that is not yet validated, and where in the files each of its entries stands. */
export interface Draft {
  name: string;
  problem: Problem;
  places: Partial<Record<Entry['list'], (index: number) => string>>;
  /** Completes "the cost is …", for formats that leave a choice. */
  costSource?: string;
  /** What "optimal" means, if the links are generated. */
  caveat?: string;
  /** The map projection of x and y. */
  crs?: string;
  details?: LinkDetails;
}

export function placeIn({ name, places }: Pick<Draft, 'name' | 'places'>, entry: Entry): string {
  return places[entry.list]?.(entry.index) ?? name;
}

/**
 * Does work on a draft's problem. An error about one entry is thrown again at that entry's file and
 * line; any other is put down to the file.
 */
export function locate<T>(draft: Draft, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.entry === undefined) throw new InputError(error.message, draft.name);
    throw new InputError(error.problem, placeIn(draft, error.entry), error.entry);
  }
}
