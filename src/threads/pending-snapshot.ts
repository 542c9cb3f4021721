import { furthestParts, type SavedPart } from '../search/parts/solve-parts.js';
import type { Shares } from '../solver/schedule/shares.js';
import type { Snapshot } from './messages.js';

/** Gathers the workers' answers to one request for a snapshot. */
export class PendingSnapshot {
  readonly result: Promise<Snapshot | null>;
  private resolve!: (snapshot: Snapshot | null) => void;
  private readonly answers: Snapshot[] = [];
  private asked: number = 0;

  constructor() {
    this.result = new Promise((resolve) => (this.resolve = resolve));
  }

  /** Returns whether the request is still to be sent, to this many workers. */
  ask(workers: number): boolean {
    if (this.asked > 0) return false;
    this.asked = workers;
    return true;
  }

  answer(snapshot: Snapshot): void {
    const { answers } = this;
    if (answers.push(snapshot) < this.asked) return;
    const { history } = answers.reduce((a, b) =>
      b.history.trend.ticks > a.history.trend.ticks ? b : a,
    );
    const spent = greatest(answers.map((each) => each.history.spent));
    const leads = greatest(answers.map((each) => each.history.leads ?? {}));
    const memories = Object.assign({}, ...answers.map((each) => each.memories));
    const parts = answers.map((each) => each.memories.parts as SavedPart[]).filter(Boolean);
    if (parts.length > 0) memories.parts = furthestParts(parts);
    this.resolve({
      history: { ...history, spent, leads },
      memories,
      nodes: answers.flatMap(({ nodes }) => nodes),
      bound: Math.min(...answers.map(({ bound }) => bound)),
    });
  }

  /** A worker has died, and the answers would miss its nodes. */
  spoil(): void {
    this.resolve(null);
  }
}

/** Each task's greatest figure on any thread, as some tasks run on only one. */
function greatest(figures: Shares[]): Shares {
  const most: Record<string, number> = {};
  for (const [task, ticks] of figures.flatMap((each) => Object.entries(each))) {
    most[task] = Math.max(most[task] ?? 0, ticks);
  }
  return most;
}
