#!/usr/bin/env node
import { watchParent } from '../files/end-with-parent.js';
import { InputError, OptionError } from '../problem/input-error.js';
import { COMMANDS } from './commands.js';
import { parseQuickly } from './quick-parse.js';
import { standardOutput } from './standard-streams.js';
import { isSupervised, mayFillHeap, supervise } from './supervisor.js';
import { EXIT_BAD_INPUT, EXIT_INTERNAL_ERROR, flagOf, log, withFlags } from './terminal.js';

async function run(args: string[]): Promise<void> {
  if (isSupervised()) watchParent();
  else if (mayFillHeap(args)) return supervise(args);
  const command = Object.hasOwn(COMMANDS, args[0]) ? await COMMANDS[args[0]]() : null;
  const argv = command && parseQuickly(command, args.slice(1));
  if (argv !== null) return command!.handler(argv);
  return (await import('./full-parse.js')).runWithYargs(args);
}

const NO_MEMORY = /allocation failed|Invalid string length/i;

function reportError(error: unknown): void {
  if (error instanceof RangeError && NO_MEMORY.test(error.message)) {
    error = new InputError(
      'out of memory; use fewer threads, a smaller problem or a larger machine',
    );
  }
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

standardOutput.onError = ({ message }) => reportError(new InputError(message, 'standard output'));
process.on('uncaughtException', (error) => {
  reportError(error);
  process.exit();
});

run(process.argv.slice(2)).catch(reportError);
