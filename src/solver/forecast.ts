/** Work before the first reading; the root and the first levels say little about the rest. */
const FIRST_READING_TICKS = 2e7;
const READINGS_PER_DOUBLING = 4;
/** The trend is taken over this many doublings of the work. */
const TREND_DOUBLINGS = 2;
/** Near the cutoff the search tree thins out, so the last of the gap closes faster than the trend. */
const ENDGAME_DISCOUNT = 0.6;

/** The search's work so far, and its bound at even steps of the work's logarithm. */
export interface Trend {
  ticks: number;
  readings: number[];
  nextReadingTicks: number;
}

export function newTrend(): Trend {
  return { ticks: 0, readings: [], nextReadingTicks: FIRST_READING_TICKS };
}

/** Forecasts the branch-and-bound, whose bound rises by about as much whenever its work doubles. */
export class Forecast {
  constructor(private readonly trend: Trend) {}

  /** Takes note of more work, and of the search's bound after it if a reading is due. */
  observe(ticks: number, search: { readonly bound: number }): void {
    const { trend } = this;
    trend.ticks += ticks;
    if (trend.ticks < trend.nextReadingTicks) return;
    const { bound } = search;
    if (!Number.isFinite(bound)) return;
    trend.readings.push(bound);
    trend.nextReadingTicks = trend.ticks * 2 ** (1 / READINGS_PER_DOUBLING);
  }

  /** The work in all that the search should need to pass `target`; null while it is too soon. */
  ticksToReach(target: number): number | null {
    const { readings, ticks } = this.trend;
    const earlier = readings.at(-1 - TREND_DOUBLINGS * READINGS_PER_DOUBLING);
    if (earlier === undefined) return null;
    const latest = readings[readings.length - 1];
    if (latest >= target) return ticks;
    const gainPerDoubling = Math.max(0, latest - earlier) / TREND_DOUBLINGS;
    return ticks * 2 ** ((ENDGAME_DISCOUNT * (target - latest)) / gainPerDoubling);
  }
}
