/** A smaller problem is solved before the optimising compiler starts. */
const MIN_EDGES = 50;
/** An engine that lacks a flag complains on standard error. They are measured on this one. */
const MEASURED_ENGINE = /^11\./;

/**
 * A short solve mostly waits for the optimising compiler, which these flags give less to do; a long
 * one is no slower. They hold for the whole process, so only the commands call this.
 */
export async function tuneEngine(edges: number): Promise<void> {
  if (edges < MIN_EDGES || !MEASURED_ENGINE.test(process.versions.v8)) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size=60');
  setFlagsFromString('--no-turbo-loop-peeling');
}
