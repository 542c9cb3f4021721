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

/** yargs makes a list of a repeated option and `false` of --no-x, whatever the option's type. */
export function checkOptionShapes(argv: Arguments, parser: Argv): void {
  const declared = declaredOptions(parser);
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
  const known = Object.keys(declaredOptions(parser).key).map((key) => `--${key}`);
  const bare = (flag: string): string => flag.replace(/^--no-|-/g, '').toLowerCase();
  const unknown = args
    .map((arg) => arg.split('=')[0])
    .filter((arg) => /^--?[a-z]/i.test(arg))
    .find((flag) => !known.some((candidate) => bare(candidate) === bare(flag)));
  const isAboutCommand = message.startsWith('Did you mean');
  if (unknown !== undefined && !isAboutCommand) {
    return new InputError(unknownName('option', unknown, known));
  }
  const cause = message
    .replace(/\s*\n\s*/g, ' ')
    .replace(/^Did you mean/, 'unknown command; did you mean')
    .replace(/^Not enough non-option arguments/, 'a file or folder is missing')
    .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value');
  return new InputError(`${cause} (see mstc --help)`);
}
