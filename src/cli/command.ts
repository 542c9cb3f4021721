import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';

/**
 * Infers the handler's arguments from the builder. A command's file is loaded at every start, so
 * it imports heavy modules inside its handler, with `await import`.
 */
export function defineCommand<Arguments>(command: {
  command: string;
  describe: string;
  builder: (yargs: Argv) => Argv<Arguments>;
  handler: (argv: ArgumentsCamelCase<Arguments>) => Promise<void>;
}): CommandModule<object, Arguments> {
  return command;
}
