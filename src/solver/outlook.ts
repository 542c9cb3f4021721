/** Work before the first reading; the root and the first levels say little about the rest. */
const FIRST_READING_TICKS = 2e7;
const READINGS_PER_DOUBLING = 4;
/** The trend is taken over this many doublings of the work. */
const TREND_DOUBLINGS = 2;
/** Near the cutoff the search tree thins out, so the last of the gap closes faster than the trend. */
const ENDGAME_DISCOUNT = 0.6;

/** Forecasts the branch-and-bound, whose bound rises by about as much whenever its work doubles. */
export class Outlook {
  private readonly readings: number[] = [];
  private nextReadingTicks: number = FIRST_READING_TICKS;
  private ticks: number = 0;

  /** Takes note of more work, and of the search's bound after it if a reading is due. */
  observe(ticks: number, search: { readonly bound: number }): void {
    this.ticks += ticks;
    if (this.ticks < this.nextReadingTicks) return;
    const { bound } = search;
    if (!Number.isFinite(bound)) return;
    this.readings.push(bound);
    this.nextReadingTicks = this.ticks * 2 ** (1 / READINGS_PER_DOUBLING);
  }

  /** The work in all that the search should need to pass `target`; null while it is too soon. */
  ticksToReach(target: number): number | null {
    const { readings } = this;
    const earlier = readings.at(-1 - TREND_DOUBLINGS * READINGS_PER_DOUBLING);
    if (earlier === undefined) return null;
    const latest = readings[readings.length - 1];
    if (latest >= target) return this.ticks;
    const gainPerDoubling = Math.max(0, latest - earlier) / TREND_DOUBLINGS;
    return this.ticks * 2 ** ((ENDGAME_DISCOUNT * (target - latest)) / gainPerDoubling);
  }
}
