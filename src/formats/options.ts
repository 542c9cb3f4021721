import { InputError, OptionError, quote } from '../problem/input-error.js';
import { isRecord } from '../problem/keys.js';
import { MAX_DEGREE_OPTION } from '../problem/max-degree.js';
import { unknownName } from '../problem/names.js';
import { checkNumber } from '../problem/options.js';
import type { Warn } from './source.js';

export type DecimalMark = 'point' | 'comma';

/** On a square grid, 8 neighbours are the sides and diagonals; more add mostly crossings. */
export const DEFAULT_NEIGHBOURS = 8;

export const NEIGHBOURS_OPTION = {
  help: `For a table of sites alone: link each to this many nearest (default: ${DEFAULT_NEIGHBOURS})`,
  least: 1,
  most: Infinity,
  whole: true,
} as const;

/** How to read a problem, wherever its files come from. */
export interface FormatOptions {
  /** The decimal mark of numbers such as 1.234, where the rest of their column does not show it. */
  decimal?: DecimalMark;
  /** The character between cells. Default: comma, semicolon, tab, bar or spaces, as the file shows. */
  delimiter?: string;
  /** The heading of the column that holds the costs; in node-link JSON, the attribute. */
  costColumn?: string;
  /** The heading of a role, as in `{ from: 'Von' }`; a list if tables differ; '' for no column. */
  column?: Readonly<Record<string, string | readonly string[]>>;
  /** What x and y hold. Default: flat, unless the file says otherwise. */
  coordinates?: 'flat' | 'degrees';
  /** The coordinate system of x and y, such as `EPSG:25832`. */
  crs?: string;
  /** For a table of sites alone: how many of its nearest sites each one is linked to. */
  neighbours?: number;
  /** Adds a conflict for every two edges whose straight lines cross, touch or overlap. */
  forbidCrossings?: boolean;
  /** Gives this `maxDegree` to every node without its own. */
  maxDegree?: number;
  /** Called with one line for each thing that was guessed or passed over. */
  onWarning?: Warn;
  /** Called with a sentence on what "optimal" means, if links are generated. Default: onWarning. */
  onLinksGenerated?: (caveat: string) => void;
}

/** The options that only some files have a use for. */
export const OCCASIONAL_OPTIONS = [
  'decimal',
  'delimiter',
  'costColumn',
  'column',
  'coordinates',
  'crs',
  'neighbours',
] as const;

const KNOWN_OPTIONS = [
  ...OCCASIONAL_OPTIONS,
  ...['forbidCrossings', 'maxDegree', 'onWarning', 'onLinksGenerated'],
];

/** An unknown option is only a warning: a program may hand one object to the reader and to `solve`. */
export function checkFormatOptions(options: FormatOptions): void {
  const { decimal, delimiter, costColumn, column, coordinates, crs, neighbours } = options;
  const check = (name: string, value: unknown, isValid: boolean, wanted: string): void => {
    if (value === undefined || isValid) return;
    throw new InputError(`${name} must be ${wanted}, not ${quote(value)}`);
  };
  const isText = (value: unknown): boolean => typeof value === 'string';
  const isCharacter = isText(delimiter) && /^[^"\r\n]$/u.test(delimiter!);
  check('decimal', decimal, decimal === 'point' || decimal === 'comma', 'point or comma');
  check('delimiter', delimiter, isCharacter, 'one character');
  check('the cost column', costColumn, isText(costColumn), 'a text');
  const isRoles = isRecord(column) && Object.values(column).flat().every(isText);
  check('column', column, isRoles, 'an object with a heading for each role');
  const isKind = coordinates === 'flat' || coordinates === 'degrees';
  check('coordinates', coordinates, isKind, 'flat or degrees');
  const isCount = Number.isInteger(neighbours) && neighbours! >= 1;
  check('neighbours', neighbours, isCount, 'a whole number of 1 or more');
  if (crs !== undefined && !/^(\d+|[a-z]+:\S+)$/i.test(crs)) {
    throw new OptionError(`must be a code such as EPSG:25832, not ${quote(crs)}`, 'crs');
  }
  if (options.maxDegree !== undefined) {
    checkNumber(options.maxDegree, MAX_DEGREE_OPTION, 'maxDegree');
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || KNOWN_OPTIONS.includes(name)) continue;
    options.onWarning?.(`options: passed over the ${unknownName('option', name, KNOWN_OPTIONS)}`);
  }
}
