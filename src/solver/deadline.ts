/** A time limit may be passed by this share, plus these seconds. */
const LATE_SHARE = 0.05;
const LATE_SECONDS = 0.05;
/** The longest step walks the whole graph, as does the check of the result: this is both. */
const WIND_DOWN_SECONDS_PER_EDGE = 7e-7;

/** When no further step may start: at the limit, or before it if the steps are too long for that. */
export function lastStepTime(timeLimit: number, edges: number): number {
  const latestEnd = (1 + LATE_SHARE) * timeLimit + LATE_SECONDS;
  return Math.min(timeLimit, latestEnd - WIND_DOWN_SECONDS_PER_EDGE * edges);
}
