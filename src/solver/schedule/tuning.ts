// Every value that the schedule is tuned by. A tick is about a nanosecond of counted work.

/** Work between two revisions of the shares. */
export const TICKS_PER_REVISION = 2e6;
/** A turn lasts this share of the work so far, up to a limit: longer turns keep the caches warm. */
export const TURN_SHARE = 0.02;
export const LONGEST_TURN_TICKS = 5e6;

/** The search has this much work to itself, which is all that the easiest problems need. */
export const HEAD_START_TICKS = 2e6;

/** The searches for a first tree wait this long: most problems yield one to the repair at once. */
export const FIRST_TREE_DELAY_TICKS = 5e6;
export const FIRST_TREE_DELAY_TICKS_PER_EDGE = 2000;
/**
 * Their shares during and after a trial. The forest walk finds most first trees at once, and clause
 * learning has its proof soon or never; belief propagation gains from every further attempt.
 */
export const TRIALS = {
  counting: { ticks: 5e7, during: 4, after: 0.5 },
  firstTree: { ticks: 1e8, during: 2, after: 0.6 },
  clauseLearning: { ticks: 2.5e9, during: 4, after: 0.1 },
  beliefPropagation: { ticks: 5e8, during: 1, after: 3 },
};
/** Beyond this, long cycles make local search far slower than the root's ascent and repairs. */
export const MAX_NODES_FOR_LOCAL_SEARCH = 3000;
export const TICKS_PER_SECOND = 1e9;
/** The search gets nearly all the work if it should end within the horizon: the time limit, or this. */
export const DEFAULT_HORIZON_SECONDS = 60;
/** Forecasts from less work are too rough to plan a shorter limit by. */
export const MIN_HORIZON_SECONDS = 5;
/** The horizon is also at least this multiple of the work so far. */
export const HORIZON_FACTOR = 4;
/** The quadratic bound starts below the linear one, and gets this long to overtake it. */
export const QUADRATIC_TRIAL_TICKS = 8e9;
/** A forecast from less work than this is too rough to call in the quadratic bound. */
export const QUADRATIC_DELAY_TICKS = 4e8;
/** With other threads for the rest, the quadratic bound gets most of its own. */
export const QUADRATIC_THREAD_SHARE = 8;
/** The heuristics' share, by whether the search will be long and trees are still improving. */
export const TREE_SHARES = {
  none: 0.3,
  short: { improving: 0.4, stalled: 0.06 },
  long: { improving: 1, stalled: 0.4 },
};
/** Neighbourhood search beats annealing on sparse graphs only, so it gets this part of that share. */
export const NEIGHBOURHOOD_PART = 1 / 3;
/** The search gives way if it needs more than this part of the horizon to reach the quadratic bound. */
export const CATCH_UP_PART = 0.25;
/** Enough for a technique that is behind to catch up if the forecast was wrong. */
export const TRICKLE = 0.05;

/** Work before the first reading; the root and the first levels say little about the rest. */
export const FIRST_READING_TICKS = 2e7;
export const READINGS_PER_DOUBLING = 4;
/** The trend is taken over this many doublings of the work. */
export const TREND_DOUBLINGS = 2;
/** Near the cutoff the search tree thins out, so the last of the gap closes faster than the trend. */
export const ENDGAME_DISCOUNT = 0.6;

/** The work on regions waits this long, in which the search ends most problems with local conflicts. */
export const REGION_DELAY_TICKS = 2e7;
export const REGION_DELAY_TICKS_PER_EDGE = 1e4;
/** Where regions are of use at all, they gain far more than any work on the whole. */
export const REGION_SHARES = { regions: 4, regionalBound: 6 };

/** The tabu search gets half the work until it has had this much for each node times each edge. */
export const TABU_TRIAL_TICKS_PER_ENTRY = 3e4;
export const MAX_TABU_TRIAL_TICKS = 1e9;

/** The bound on soft tags, by whether it was the last to raise the bound. */
export const TAG_COUNT_SHARES = { ahead: 10, behind: 0.5 };
