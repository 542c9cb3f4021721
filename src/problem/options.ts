// The checks of options that all jobs share.

import { InputError, OptionError, quote } from './input-error.js';
import { unknownName } from './names.js';

export interface NumberOption {
  help: string;
  least: number;
  most: number;
  whole: boolean;
}

export const SEED_OPTION: NumberOption = {
  help: 'Seed of the random choices',
  least: -(2 ** 53),
  most: 2 ** 53,
  whole: true,
};

export function checkNumber(value: unknown, option: NumberOption, name: string): void {
  const { least, most, whole } = option;
  const inRange = typeof value === 'number' && value >= least && value <= most;
  if (inRange && (!whole || Math.floor(value) === value)) return;
  const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  const kind = whole ? 'a whole number' : 'a number';
  throw new OptionError(`must be ${kind} ${range}, not ${quote(value)}`, name);
}

/** Refuses an option that is neither among `numbers` nor `others`, and a number out of its range. */
export function checkOptions(
  options: object,
  numbers: Readonly<Record<string, NumberOption>>,
  others: readonly string[],
): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`must be an object, not ${quote(options)}`, 'options');
  }
  const known = [...Object.keys(numbers), ...others];
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) throw new InputError(unknownName('option', name, known));
    if (name in numbers && value !== undefined) checkNumber(value, numbers[name], name);
  }
}

/** Refuses anything but a list of known names, each a `kind`. */
export function checkNames(
  names: readonly unknown[],
  kind: string,
  known: readonly string[],
  option: string,
): void {
  if (!Array.isArray(names)) throw new OptionError(`must be a list, not ${quote(names)}`, option);
  for (const name of names) {
    if (!known.includes(name))
      throw new OptionError(unknownName(kind, String(name), known), option);
  }
}
