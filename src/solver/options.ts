import { InputError } from '../problem/input-error.js';
import { checkNames, checkOptions, type NumberOption, SEED_OPTION } from '../problem/options.js';
import type { TreeInput } from '../problem/types.js';
import type { ConstraintOptions } from '../core/instance-of.js';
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

export interface SolveOptions extends ConstraintOptions {
  timeLimit?: number;
  nodeLimit?: number;
  gap?: number;
  /** Used by `solveAsync`; `solve` always runs on the caller's thread. */
  threads?: number;
  seed?: number;
  /** A tree to start from. */
  initial?: TreeInput;
  /** Techniques to switch off, to measure what they gain. */
  disable?: readonly string[];
  /** Called for each better tree, and about ten times a second. */
  onProgress?: (progress: Progress) => void;
  /** After the search, called with each piece of a proof of its result. */
  onProof?: (text: string) => void;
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
  seed: SEED_OPTION,
} as const satisfies Record<string, NumberOption>;

const OTHER_OPTIONS = [
  'initial',
  'forbidCrossings',
  'maxDegree',
  'disable',
  'onProgress',
  'onProof',
  'signal',
  'quiet',
];

/** The options with their defaults, as plain data that can be sent to a thread. */
export interface Settings {
  timeLimit: number;
  nodeLimit: number;
  gap: number;
  seed: number;
  enabled: Record<Technique, boolean>;
}

export function resolveOptions(options: SolveOptions): Settings {
  checkOptions(options, NUMBER_OPTIONS, OTHER_OPTIONS);
  for (const name of ['onProgress', 'onProof'] as const) {
    if (options[name] === undefined || typeof options[name] === 'function') continue;
    throw new InputError('must be a function', name);
  }
  const { timeLimit = Infinity, nodeLimit = Infinity, gap = 0, seed = 0, disable = [] } = options;
  return { timeLimit, nodeLimit, gap, seed, enabled: enabledTechniques(disable) };
}

function enabledTechniques(disable: readonly string[]): Record<Technique, boolean> {
  const names = Object.keys(TECHNIQUES);
  checkNames(disable, 'technique', names, 'disable');
  const entries = names.map((name) => [name, !disable.includes(name)]);
  return Object.fromEntries(entries) as Record<Technique, boolean>;
}
