const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/** npx and terminals can deliver one Ctrl-C twice; only a later one means "stop at once". */
const REPEAT_MILLISECONDS = 2000;

/**
 * From now on SIGINT and SIGTERM abort the returned signal and set the exit code, instead of ending
 * the process, so that the command can print and save what it has. Call it once the input is read.
 */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const [name, exitCode] of Object.entries(EXIT_CODES)) {
    process.on(name, () => {
      if (!controller.signal.aborted) {
        firstAt = performance.now();
        process.exitCode = exitCode;
        controller.abort();
      } else if (performance.now() - firstAt > REPEAT_MILLISECONDS) {
        process.exit(exitCode);
      }
    });
  }
  return controller.signal;
}
