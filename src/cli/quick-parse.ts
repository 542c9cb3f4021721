// Loading and running yargs takes longer than solving a small problem. This parser reads the plain
// command lines from the same declarations, and leaves all others, with help and errors, to yargs.

import type { Arguments, Argv, Options } from 'yargs';
import type { Command } from './command.js';

type Declared = Map<string, Options>;

/** What a declaration may hold, for a flag to be read here. */
const UNDERSTOOD = ['type', 'describe', 'requiresArg', 'choices', 'coerce'];

/** The arguments as yargs would give them, or null. `args` follow the command's name. */
export function parseQuickly(
  { command, builder }: Command,
  args: readonly string[],
): Arguments | null {
  const [name, ...positionals] = command.split(' ');
  if (!positionals.every((word) => /^<\w+>$/.test(word))) return null;
  const argv: Arguments = { _: [name], $0: 'mstc' };
  try {
    const declared = declaredFlags(builder);
    for (let i = 0; i < args.length; i++) {
      if (!args[i].startsWith('-')) {
        if (positionals.length === 0 || isSpecial(args[i])) return null;
        argv[positionals.shift()!.slice(1, -1)] = args[i];
        continue;
      }
      const key = args[i].slice(2);
      const flag = args[i].startsWith('--') ? declared.get(key) : undefined;
      if (flag === undefined || key in argv) return null;
      if (!Object.keys(flag).every((part) => UNDERSTOOD.includes(part))) return null;
      const value = flag.type === 'boolean' ? true : valueOf(flag, args[++i]);
      if (value === undefined) return null;
      argv[key] = argv[key.replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = value;
    }
  } catch {
    return null;
  }
  return positionals.length === 0 ? argv : null;
}

/** Words that yargs does not take as they are, or not everywhere. */
function isSpecial(word: string): boolean {
  return /^$|^(true|false|help)$|^[-"']/.test(word);
}

function valueOf({ type = 'string', choices, coerce }: Options, typed: string = ''): unknown {
  if (type !== 'string' || isSpecial(typed)) return undefined;
  const value = coerce === undefined ? typed : coerce(typed);
  return choices === undefined || choices.includes(value) ? value : undefined;
}

/** Runs the builder on a stand-in for yargs. Throws if it asks for more than the stand-in has. */
function declaredFlags(builder: Command['builder']): Declared {
  const declared: Declared = new Map();
  const recorder = {
    option(name: string, flag: Options): unknown {
      if ('default' in flag || flag.demandOption) throw new Error('it has an effect when absent');
      declared.set(name, flag);
      return recorder;
    },
    options(flags: Record<string, Options>): unknown {
      for (const [name, flag] of Object.entries(flags)) recorder.option(name, flag);
      return recorder;
    },
    positional: (): unknown => recorder,
    nargs: (): unknown => recorder,
    group: (): unknown => recorder,
  };
  builder(recorder as unknown as Argv);
  return declared;
}
