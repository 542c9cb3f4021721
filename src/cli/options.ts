// Options that several commands share, as arguments for yargs's `.option` and `.options`.

import { TECHNIQUES } from '../core/techniques.js';
import { NUMBER_OPTIONS, type SolveOptions } from '../solver/options.js';
import { checkNames, checkNumber, type NumberOption } from '../problem/options.js';

export interface TextFlag {
  type: 'string';
  requiresArg: true;
  describe: string;
}

export interface ParsedFlag<T> extends Omit<TextFlag, 'type'> {
  coerce: (typed: string | number) => T;
}

export function textFlag(describe: string): TextFlag {
  return { type: 'string', requiresArg: true, describe };
}

/** A number, checked against its range. `flag` is its name without the dashes. */
export function numberFlag(flag: string, option: NumberOption): ParsedFlag<number> {
  const coerce = (typed: string | number): number => {
    const value = String(typed).trim() === '' ? NaN : Number(typed);
    checkNumber(Number.isNaN(value) ? typed : value, option, `--${flag}`);
    return value;
  };
  return { requiresArg: true, describe: option.help, coerce };
}

function parseTechniques(typed: string | number): string[] {
  const names = String(typed).match(/[^,\s]+/g) ?? [];
  checkNames(names, 'technique', Object.keys(TECHNIQUES), '--disable');
  return names;
}

/** All of them with `.options(SOLVER_FLAGS)`, or one with `.option('seed', SOLVER_FLAGS.seed)`. */
export const SOLVER_FLAGS = {
  'time-limit': numberFlag('time-limit', NUMBER_OPTIONS.timeLimit),
  'node-limit': numberFlag('node-limit', NUMBER_OPTIONS.nodeLimit),
  gap: numberFlag('gap', NUMBER_OPTIONS.gap),
  threads: numberFlag('threads', NUMBER_OPTIONS.threads),
  seed: numberFlag('seed', NUMBER_OPTIONS.seed),
  disable: {
    requiresArg: true,
    describe: `Techniques to switch off, with commas: ${Object.keys(TECHNIQUES).join(', ')}`,
    coerce: parseTechniques,
  },
} as const;

export const JSON_FLAG = { type: 'boolean', describe: 'Print the result as JSON' } as const;

export const QUIET_FLAG = { type: 'boolean', describe: 'Print no progress' } as const;

/** Of the commands that end with a result. */
export const RESULT_FLAGS = {
  output: textFlag('Also save the result: .json, or the tree as .csv, .xlsx or .geojson'),
  'keep-columns': { type: 'boolean', describe: "In CSV too, save the input's other columns" },
  proof: textFlag('Also write a proof of the result, for mstc check; gzipped if it ends in .gz'),
  report: textFlag('Also draw the tree: a page (.html) or a picture (.svg)'),
} as const;

export type SolverArguments = Pick<SolveOptions, keyof typeof NUMBER_OPTIONS | 'disable'>;

/** The library's options, from a command line that has some or all of SOLVER_FLAGS. */
export function solverOptions(argv: SolverArguments): SolverArguments {
  const { timeLimit, nodeLimit, gap, threads, seed, disable } = argv;
  return { timeLimit, nodeLimit, gap, threads, seed, disable };
}
