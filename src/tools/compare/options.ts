// The options of `compare`. The help loads this, so it imports little.

import { TECHNIQUES } from '../../core/techniques.js';
import { OptionError, quote } from '../../problem/input-error.js';
import { checkNames, checkOptions, SEED_OPTION } from '../../problem/options.js';
import { NUMBER_OPTIONS } from '../../solver/options.js';
import { PUBLISHED_STATUSES, type PublishedStatus } from '../published/figures.js';

export const TABLE_NAMES = [
  'lower-bounds',
  'upper-bounds',
  'times',
  'instances',
  'proofs',
  'methods',
  'families',
  'summary',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];

export const FORMATS = ['table', 'csv', 'json', 'markdown', 'latex'] as const;

export type Format = (typeof FORMATS)[number];

export interface CompareOptions {
  /** The full solve (default), or only the root bound and the local search. */
  mode?: 'solve' | 'bounds';
  /** Seconds an instance (default: 60); in bounds mode, a method (default: 0.75). */
  timeLimit?: number;
  nodeLimit?: number;
  threads?: number;
  seed?: number;
  disable?: readonly string[];
  /** Renumber nodes and edges at random before solving, with this seed. */
  relabel?: number;
  /** The run file, which keeps the results. Default: named after the settings. */
  run?: string;
  /** A folder: write a proof of each result there, and check it. */
  proofs?: string;
  /** Solve again what the run file already holds. */
  fresh?: boolean;
  /** `i/k`: run part i of k, counting from 1. */
  shard?: string;
  /** Only names or paths that match this regular expression, in any case. */
  filter?: string;
  status?: readonly PublishedStatus[];
  tables?: readonly TableName[];
  /** Paths to save to: the comparison, a page, a folder of charts and a folder of better trees. */
  output?: string;
  report?: string;
  plots?: string;
  trees?: string;
  /** Aborting resolves with the instances that have ended. */
  signal?: AbortSignal;
  onWarning?: (message: string) => void;
}

/** The options that make no sense when nothing is solved. */
export const RUNNING_OPTIONS = [
  'mode',
  'timeLimit',
  'nodeLimit',
  'threads',
  'seed',
  'disable',
  'relabel',
  'run',
  'proofs',
  'fresh',
  'shard',
] as const;

export const OPTION_NAMES = [
  ...RUNNING_OPTIONS,
  'filter',
  'status',
  'tables',
  'output',
  'report',
  'plots',
  'trees',
] as const;

export function checkCompareOptions(options: CompareOptions): void {
  const { timeLimit, nodeLimit, threads, seed } = NUMBER_OPTIONS;
  const numbers = { timeLimit, nodeLimit, threads, seed, relabel: SEED_OPTION };
  checkOptions(options, numbers, [...OPTION_NAMES, 'signal', 'onWarning']);
  checkNames([options.mode ?? 'solve'], 'mode', ['solve', 'bounds'], 'mode');
  checkNames(options.disable ?? [], 'technique', Object.keys(TECHNIQUES), 'disable');
  checkNames(options.status ?? [], 'status', PUBLISHED_STATUSES, 'status');
  checkNames(options.tables ?? [], 'table', TABLE_NAMES, 'tables');
  for (const name of [
    'run',
    'proofs',
    'shard',
    'filter',
    'output',
    'report',
    'plots',
    'trees',
  ] as const) {
    const value = options[name];
    if (value === undefined || typeof value === 'string') continue;
    throw new OptionError(`must be a string, not ${quote(value)}`, name);
  }
  filterOf(options);
  shardOf(options);
}

export function filterOf({ filter = '' }: CompareOptions): RegExp {
  try {
    return new RegExp(filter, 'i');
  } catch {
    throw new OptionError(`${quote(filter)} is not a regular expression`, 'filter');
  }
}

export function shardOf({ shard = '1/1' }: CompareOptions): { index: number; count: number } {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new OptionError(`must be i/k, with i from 1 to k, not ${quote(shard)}`, 'shard');
}
