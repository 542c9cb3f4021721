import type { TechniqueStatistics } from '../problem/types.js';
import type { Steps } from './steps.js';
import type { Technique } from './techniques.js';

/** The techniques, and the work that cannot be switched off. */
export type Activity = Technique | 'presolve' | 'search' | 'verify';

/** One thread's clock and counts. They are only reported: no choice of the solver reads them. */
export class Statistics {
  /** Takes the counts of what happens now; a spare one while the thread does other work. */
  active: TechniqueStatistics;
  private current: Activity | null = null;
  private since: number = 0;
  private readonly spare: TechniqueStatistics = emptyEntry('');
  private readonly entries: Map<string, TechniqueStatistics> = new Map();

  constructor() {
    this.active = this.spare;
  }

  /** From now on, time and counts go to this activity. Returns the last one, to switch back to. */
  switchTo(next: Activity | null): Activity | null {
    const now = performance.now();
    const last = this.current;
    this.active.seconds += (now - this.since) / 1000;
    this.since = now;
    this.current = next;
    this.active = next === null ? this.spare : this.entry(next);
    return last;
  }

  /** Adds what another thread has counted. */
  add(list: readonly TechniqueStatistics[]): void {
    for (const { name, seconds, trees, fixedEdges, rows } of list) {
      const entry = this.entry(name);
      entry.seconds += seconds;
      entry.trees += trees;
      entry.fixedEdges += fixedEdges;
      entry.rows += rows;
    }
  }

  /** The activities that have run, in the order of their first turn. Starts counting afresh. */
  take(): TechniqueStatistics[] {
    const current = this.switchTo(null);
    const list = [...this.entries.values()];
    this.entries.clear();
    this.switchTo(current);
    return list;
  }

  private entry(name: string): TechniqueStatistics {
    let entry = this.entries.get(name);
    if (entry === undefined) this.entries.set(name, (entry = emptyEntry(name)));
    return entry;
  }
}

/** The steps, each on the clock of the activity at which the last one paused. */
export class TimedSteps {
  constructor(
    private readonly steps: Steps,
    private activity: Activity | null,
  ) {}

  next(statistics: Statistics): IteratorResult<number, void> {
    const outer = statistics.switchTo(this.activity);
    const step = this.steps.next();
    this.activity = statistics.switchTo(outer);
    return step;
  }
}

function emptyEntry(name: string): TechniqueStatistics {
  return { name, seconds: 0, trees: 0, fixedEdges: 0, rows: 0 };
}
