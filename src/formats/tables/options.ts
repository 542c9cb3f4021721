import { InputError, quote } from '../../problem/input-error.js';
import type { Warn } from '../source.js';

export type DecimalMark = 'point' | 'comma';

/** On a square grid, 8 neighbours are the sides and diagonals; more add mostly crossings. */
export const DEFAULT_NEIGHBOURS = 8;

export const NEIGHBOURS_OPTION = {
  help: `For a table of sites alone: link each to this many nearest (default: ${DEFAULT_NEIGHBOURS})`,
  least: 1,
  most: Infinity,
  whole: true,
} as const;

export interface TableOptions {
  /** The decimal mark of numbers such as 1.234, where the rest of their column does not show it. */
  decimal?: DecimalMark;
  /** The character between cells. Default: comma, semicolon, tab or bar, as the header shows. */
  delimiter?: string;
  /** The heading of the column that holds the costs; in node-link JSON, the attribute. */
  costColumn?: string;
  /** For a table of sites alone: how many of its nearest sites each one is linked to. */
  neighbours?: number;
  /** Called with one line for each thing that was guessed or passed over. */
  onWarning?: Warn;
  /** Called with a sentence on what "optimal" means, if links are generated. Default: onWarning. */
  onLinksGenerated?: (caveat: string) => void;
}

export function checkTableOptions(options: TableOptions): void {
  const { decimal, delimiter, costColumn, neighbours } = options;
  const check = (name: string, value: unknown, isValid: boolean, wanted: string): void => {
    if (value === undefined || isValid) return;
    throw new InputError(`${name} must be ${wanted}, not ${quote(value)}`);
  };
  const isCharacter = typeof delimiter === 'string' && /^[^"\r\n]$/u.test(delimiter);
  check('decimal', decimal, decimal === 'point' || decimal === 'comma', 'point or comma');
  check('delimiter', delimiter, isCharacter, 'one character');
  check('the cost column', costColumn, typeof costColumn === 'string', 'a text');
  const isCount = Number.isInteger(neighbours) && neighbours! >= 1;
  check('neighbours', neighbours, isCount, 'a whole number of 1 or more');
}
