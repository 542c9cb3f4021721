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
    // A task that only one thread runs has had most work there.
    const { history } = answers.reduce((a, b) =>
      b.history.trend.ticks > a.history.trend.ticks ? b : a,
    );
    const spent = { ...history.spent };
    for (const [task, ticks] of answers.flatMap((each) => Object.entries(each.history.spent))) {
      const name = task as keyof typeof spent;
      spent[name] = Math.max(spent[name] ?? 0, ticks);
    }
    this.resolve({
      history: { ...history, spent },
      memories: Object.assign({}, ...answers.map(({ memories }) => memories)),
      nodes: answers.flatMap(({ nodes }) => nodes),
      bound: Math.min(...answers.map(({ bound }) => bound)),
    });
  }

  /** A worker has died, and the answers would miss its nodes. */
  spoil(): void {
    this.resolve(null);
  }
}
