import { InputError, quote } from '../problem/input-error.js';
import { unknownName } from '../problem/names.js';
import type { TreeInput } from '../problem/types.js';
import { type Technique, TECHNIQUES } from '../core/techniques.js';

/** The state of a solve, in the user's costs. */
export interface Progress {
  seconds: number;
  nodes: number;
  openNodes: number;
  lowerBound: number | null;
  cost: number | null;
  gap: number | null;
  /** On the event that announces a better tree: the technique that found it. */
  foundBy?: string;
}

export interface SolveOptions {
  timeLimit?: number;
  nodeLimit?: number;
  gap?: number;
  /** Used by `solveAsync`; `solve` always runs on the caller's thread. */
  threads?: number;
  seed?: number;
  /** A tree to start from. */
  initial?: TreeInput;
  forbidCrossings?: boolean;
  /** Techniques to switch off, to measure what they gain. */
  disable?: readonly string[];
  /** Called for each better tree, and about ten times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface NumberOption {
  help: string;
  least: number;
  most: number;
  whole: boolean;
}

/** One table feeds the library's validation and the command line. */
export const NUMBER_OPTIONS = {
  timeLimit: { help: 'Seconds of solving', least: 0, most: Infinity, whole: false },
  nodeLimit: {
    help: 'Search nodes; 1 stops after the root',
    least: 1,
    most: Infinity,
    whole: true,
  },
  gap: { help: 'Stop at this relative gap (0.01 is 1%)', least: 0, most: Infinity, whole: false },
  threads: {
    help: "Threads that search (default: the machine's cores)",
    least: 1,
    most: 1024,
    whole: true,
  },
  seed: { help: 'Seed of the random choices', least: -(2 ** 53), most: 2 ** 53, whole: true },
} as const satisfies Record<string, NumberOption>;

const OTHER_OPTIONS = ['initial', 'forbidCrossings', 'disable', 'onProgress', 'signal', 'quiet'];

/** The options with their defaults, as plain data that can be sent to a thread. */
export interface Settings {
  timeLimit: number;
  nodeLimit: number;
  gap: number;
  seed: number;
  enabled: Record<Technique, boolean>;
}

/** Throws an InputError that names the option as `place`. */
export function checkNumber(value: unknown, option: NumberOption, place: string): void {
  const { least, most, whole } = option;
  const inRange = typeof value === 'number' && value >= least && value <= most;
  if (inRange && (!whole || Math.floor(value) === value)) return;
  const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  const kind = whole ? 'a whole number' : 'a number';
  throw new InputError(`must be ${kind} ${range}, not ${quote(value)}`, place);
}

export function resolveOptions(options: SolveOptions): Settings {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`must be an object, not ${quote(options)}`, 'options');
  }
  const known = [...Object.keys(NUMBER_OPTIONS), ...OTHER_OPTIONS];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(unknownName('option', unknown, known));
  for (const [name, option] of Object.entries(NUMBER_OPTIONS)) {
    const value = options[name as keyof typeof NUMBER_OPTIONS];
    if (value !== undefined) checkNumber(value, option, name);
  }
  if (options.onProgress !== undefined && typeof options.onProgress !== 'function') {
    throw new InputError('must be a function', 'onProgress');
  }
  const { timeLimit = Infinity, nodeLimit = Infinity, gap = 0, seed = 0, disable = [] } = options;
  return { timeLimit, nodeLimit, gap, seed, enabled: enabledTechniques(disable) };
}

function enabledTechniques(disable: readonly string[]): Record<Technique, boolean> {
  if (!Array.isArray(disable)) throw new InputError('must be a list of techniques', 'disable');
  const names = Object.keys(TECHNIQUES);
  for (const name of disable) {
    if (names.includes(name)) continue;
    throw new InputError(unknownName('technique', String(name), names), 'disable');
  }
  const entries = names.map((name) => [name, !disable.includes(name)]);
  return Object.fromEntries(entries) as Record<Technique, boolean>;
}
