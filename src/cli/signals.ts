export const EXIT_CODES_OF_SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** npx and terminals can deliver one Ctrl-C twice; only a later one means "stop at once". */
const REPEAT_MILLISECONDS = 2000;

/**
 * From now on these signals abort the returned one and set the exit code, instead of ending the
 * process, so that the command can print and save what it has. Call it once the input is read.
 */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const [name, exitCode] of Object.entries(EXIT_CODES_OF_SIGNALS)) {
    process.on(name, () => {
      if (!controller.signal.aborted) {
        firstAt = performance.now();
        process.exitCode = exitCode;
        controller.abort();
      } else if (name !== 'SIGHUP' && performance.now() - firstAt > REPEAT_MILLISECONDS) {
        process.exit(exitCode);
      }
    });
  }
  return controller.signal;
}
