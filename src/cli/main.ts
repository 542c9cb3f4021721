#!/usr/bin/env node
import type { Argv } from 'yargs';
// The package's main ES module wraps help in mid-word; this entry point does not.
import yargs from 'yargs/yargs';
import { version } from '../files/shipped.js';
import { InputError, OptionError } from '../problem/input-error.js';
import { boundsCommand } from './commands/bounds.js';
import { compareCommand } from './commands/compare.js';
import { solveCommand } from './commands/solve.js';
import { crosscheckCommand } from './commands/crosscheck.js';
import { exportCommand } from './commands/export.js';
import { generateCommand } from './commands/generate.js';
import { mergeCommand } from './commands/merge.js';
import { splitCommand } from './commands/split.js';
import { verifyCommand } from './commands/verify.js';
import { EXIT_BAD_INPUT, EXIT_INTERNAL_ERROR, flagOf, log, withFlags } from './terminal.js';
import { checkOptionShapes, usageError } from './usage.js';

const WIDEST_HELP = 100;

function buildParser(args: string[]): Argv {
  const parser = yargs(args);
  return parser
    .scriptName('mstc')
    .usage('Minimum spanning trees with conflicting edge pairs\n\nUsage: $0 <command> [options]')
    .middleware((argv) => checkOptionShapes(argv, args, parser), true)
    .command(solveCommand)
    .command(verifyCommand)
    .command(splitCommand)
    .command(mergeCommand)
    .command(boundsCommand)
    .command(compareCommand)
    .command(exportCommand)
    .command(crosscheckCommand)
    .command(generateCommand)
    .demandCommand(1, 'a command is needed')
    .recommendCommands()
    .strict()
    .parserConfiguration({
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .locale('en')
    .version(version())
    .alias('help', 'h')
    .wrap(Math.min(WIDEST_HELP, process.stdout.columns || WIDEST_HELP))
    .exitProcess(false)
    .fail((message, error) => {
      // yargs passes on the errors of option parsers as a YError, with the message unchanged.
      const isOwnMessage = !error || (error.name === 'YError' && !message.startsWith('--'));
      if (isOwnMessage) throw usageError(message, args, parser);
      throw error.name === 'YError' ? new InputError(message) : error;
    });
}

function reportError(error: unknown): void {
  if (error instanceof OptionError) error = new InputError(error.problem, flagOf(error.place!));
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  // By name, as an error that comes from a thread has lost its class.
  const isBadInput = name === 'InputError';
  log(
    isBadInput
      ? `mstc: ${withFlags(message)}`
      : `mstc: internal error, please report it: ${message}`,
  );
  if (!isBadInput && process.env.MSTC_DEBUG) console.error(error);
  process.exitCode = isBadInput ? EXIT_BAD_INPUT : EXIT_INTERNAL_ERROR;
}

// A reader that has gone away, such as `head`, is no fault, and --output must still be saved.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportError(new InputError(error.message, 'standard output'));
});
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => {
  reportError(error);
  process.exit();
});

try {
  await buildParser(process.argv.slice(2)).parseAsync();
} catch (error) {
  reportError(error);
}
