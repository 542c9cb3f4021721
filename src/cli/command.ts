import type { ArgumentsCamelCase, Argv } from 'yargs';

export interface Command<Arguments = object> {
  command: string;
  describe: string;
  builder: (yargs: Argv) => Argv<Arguments>;
  handler: (argv: ArgumentsCamelCase<Arguments>) => Promise<void>;
}

/**
 * Infers the handler's arguments from the builder. The help loads every command's file, so it
 * imports heavy modules inside its handler, with `await import`.
 */
export function defineCommand<Arguments>(command: Command<Arguments>): Command {
  return command as unknown as Command;
}
