export const EXIT_CODES_OF_SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** npx and terminals can deliver one Ctrl-C twice; only a later one means "stop at once". */
const REPEAT_MILLISECONDS = 2000;

let stage: AbortController | undefined;
let lastAbortAt = -Infinity;

/**
 * From now on these signals abort the returned one and set the exit code, instead of ending the
 * process, so that the command can print and save what it has. Call it once the input is read.
 * A further call begins a new stage, which the next of them ends.
 */
export function abortOnSignals(): AbortSignal {
  if (stage === undefined) {
    for (const [name, exitCode] of Object.entries(EXIT_CODES_OF_SIGNALS)) {
      process.on(name, () => endStage(name, exitCode));
    }
  }
  stage = new AbortController();
  return stage.signal;
}

function endStage(name: string, exitCode: number): void {
  if (performance.now() - lastAbortAt <= REPEAT_MILLISECONDS) return;
  if (!stage!.signal.aborted) {
    lastAbortAt = performance.now();
    process.exitCode = exitCode;
    stage!.abort();
  } else if (name !== 'SIGHUP') {
    process.exit(exitCode);
  }
}
