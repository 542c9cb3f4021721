/**
 * A computation that can be paused. Each `yield` reports the work done since the last one, in
 * ticks of roughly a nanosecond that are counted, never read from a clock, so that a seed fixes the
 * run. A step should take well under 5 ms: time limits, Ctrl-C and threads act between steps.
 */
export type Steps<T = void> = Generator<number, T, void>;

/** Steps much shorter than this spend a visible share of their time on pausing. */
export const STEP_TICKS = 200_000;

export function runToEnd<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs the steps until they end, or have used `ticks`. Returns whether they ended. */
export function* runFor(steps: Steps<unknown>, ticks: number): Steps<boolean> {
  while (ticks > 0) {
    const step = steps.next();
    if (step.done) return true;
    ticks -= step.value;
    yield step.value;
  }
  return false;
}
