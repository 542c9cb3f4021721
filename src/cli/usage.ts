// Faults in the command line, each as one line in the user's own words.

import type { Arguments, Argv } from 'yargs';
import { InputError } from '../problem/input-error.js';
import { unknownName } from '../problem/names.js';

interface Declared {
  key: Record<string, boolean>;
  array: string[];
  boolean: string[];
}

/** The options of the command being parsed. yargs has this method, but its types leave it out. */
function declaredOptions(parser: Argv): Declared {
  return (parser as Argv & { getOptions(): Declared }).getOptions();
}

/** yargs also takes a flag in camel case, or after `no-`. */
function isFlagOf(key: string, flag: string): boolean {
  const bare = (name: string): string => name.replace(/^--no-|-/g, '').toLowerCase();
  return bare(key) === bare(flag);
}

/**
 * Refuses what yargs would misread: it makes a list of any repeated option, and `false` of both
 * --no-output and --json=yes.
 */
export function checkOptionShapes(argv: Arguments, args: readonly string[], parser: Argv): void {
  const declared = declaredOptions(parser);
  for (const [flag, value] of args.map((arg) => arg.split('='))) {
    const isSwitch = flag.startsWith('--') && declared.boolean.some((key) => isFlagOf(key, flag));
    if (isSwitch && ![undefined, 'true', 'false'].includes(value)) {
      throw new InputError('takes no value', flag);
    }
  }
  for (const key of Object.keys(declared.key)) {
    if (Array.isArray(argv[key]) && !declared.array.includes(key)) {
      throw new InputError('is given more than once', `--${key}`);
    }
    if (argv[key] === false && !declared.boolean.includes(key)) {
      throw new InputError('needs a value, and cannot be switched off', `--${key}`);
    }
  }
}

/** An unknown option comes first, as it may have swallowed the argument that yargs finds missing. */
export function usageError(message: string, args: readonly string[], parser: Argv): InputError {
  const keys = Object.keys(declaredOptions(parser).key);
  const unknown = args
    .map((arg) => arg.split('=')[0])
    .filter((arg) => /^--?[a-z]/i.test(arg))
    .find((flag) => !keys.some((key) => isFlagOf(key, flag)));
  const isAboutCommand = message.startsWith('Did you mean');
  if (unknown !== undefined && !isAboutCommand) {
    const known = unknown.startsWith('--') ? keys.map((key) => `--${key}`) : [];
    return new InputError(unknownName('option', unknown, known));
  }
  const cause = message
    .replace(/\s*\n\s*/g, ' ')
    .replace(/^Did you mean/, 'unknown command; did you mean')
    .replace(/^Unknown argument: (.*\.[ct]sv)$/i, '$1: a second table needs --conflicts or --nodes')
    .replace(/^Unknown argument/, 'unexpected argument')
    .replace(/^Invalid values: Argument: (.*?), Given: (.*), Choices:/, '--$1: $2 is not one of')
    .replace(/^Not enough non-option arguments/, 'a file or folder is missing')
    .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value');
  return new InputError(`${cause} (see mstc --help)`);
}
