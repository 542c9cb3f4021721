// The package's main ES module wraps help in mid-word; this entry point does not.
import yargs from 'yargs/yargs';
import { version } from '../files/shipped.js';
import { InputError } from '../problem/input-error.js';
import { COMMANDS } from './commands.js';
import { checkOptionShapes, usageError } from './usage.js';

const MAX_HELP_WIDTH = 100;

export const PARSER_CONFIGURATION = {
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
};

/** Runs the command, or prints the help, or throws an InputError. */
export async function runWithYargs(args: string[]): Promise<void> {
  const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
  const parser = yargs(args);
  await parser
    .scriptName('mstc')
    .usage('Minimum spanning trees with conflicting edge pairs\n\nUsage: $0 <command> [options]')
    .middleware((argv) => checkOptionShapes(argv, args, parser), true)
    .command(commands)
    .demandCommand(1, 'a command is needed')
    .recommendCommands()
    .strict()
    .parserConfiguration(PARSER_CONFIGURATION)
    .locale('en')
    .version(version())
    .alias('help', 'h')
    .wrap(Math.min(MAX_HELP_WIDTH, process.stdout.columns || MAX_HELP_WIDTH))
    .exitProcess(false)
    .fail((message, error) => {
      // yargs passes on the errors of option parsers as a YError, with the message unchanged.
      const isOwnMessage = !error || (error.name === 'YError' && !message.startsWith('--'));
      if (isOwnMessage) throw usageError(message, args, parser);
      throw error.name === 'YError' ? new InputError(message) : error;
    })
    .parseAsync();
}
