import * as tuning from './tuning.js';

/** The search's work so far, and its bound at even steps of the work's logarithm. */
export interface Trend {
  ticks: number;
  readings: number[];
  nextReadingTicks: number;
}

export function newTrend(): Trend {
  return { ticks: 0, readings: [], nextReadingTicks: tuning.FIRST_READING_TICKS };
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
    trend.nextReadingTicks = trend.ticks * 2 ** (1 / tuning.READINGS_PER_DOUBLING);
  }

  /** The work in all that the search should need to pass `target`; null while it is too soon. */
  ticksToReach(target: number): number | null {
    const { readings, ticks } = this.trend;
    const earlier = readings.at(-1 - tuning.TREND_DOUBLINGS * tuning.READINGS_PER_DOUBLING);
    if (earlier === undefined) return null;
    const latest = readings[readings.length - 1];
    if (latest >= target) return ticks;
    const gainPerDoubling = Math.max(0, latest - earlier) / tuning.TREND_DOUBLINGS;
    return ticks * 2 ** ((tuning.ENDGAME_DISCOUNT * (target - latest)) / gainPerDoubling);
  }
}
