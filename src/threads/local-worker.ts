import type { Order } from './messages.js';
import type { Searcher } from './searcher.js';

/** The longest that the caller's thread is held, unless a single step takes longer. */
export const SLICE_MILLISECONDS = 4;

/** Stands in for a worker: runs a searcher on the caller's thread, in slices. */
export class LocalWorker {
  private readonly inbox: Order[] = [];
  private nextSlice: NodeJS.Immediate | null = null;
  private terminated: boolean = false;

  constructor(
    private readonly searcher: Searcher,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** The order waits for the end of the step, as it would on a thread. */
  postMessage(order: Order): void {
    this.inbox.push(order);
    this.wake();
  }

  terminate(): void {
    this.terminated = true;
  }

  private wake(): void {
    this.nextSlice ??= setImmediate(() => {
      this.nextSlice = null;
      try {
        this.runSlice();
      } catch (error) {
        this.terminate();
        this.onError(error);
      }
    });
  }

  private runSlice(): void {
    const { inbox, searcher } = this;
    const end = performance.now() + SLICE_MILLISECONDS;
    while (!this.terminated) {
      while (inbox.length > 0) searcher.obey(inbox.shift()!);
      if (!searcher.step()) return;
      if (performance.now() >= end) return this.wake();
    }
  }
}
