/** Trades the time to react to Ctrl-C or Stop against the time lost in pauses. */
const SLICE_MILLISECONDS = 80;

/** Runs the steps to their end, with pauses in which signals and messages are handled. */
export async function runInSlices<T>(steps: Iterator<unknown, T>): Promise<T> {
  for (let sliceEnd = performance.now() + SLICE_MILLISECONDS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}
