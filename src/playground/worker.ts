// Solves one problem in a Web Worker, and explains it if it has no tree.

import type { Problem, Result } from '../problem/types.js';
import type { Moment } from '../report/progress-figure.js';
import { Run } from '../solver/run.js';
import { Explainer } from '../tools/explain/explain.js';
import type { Explanation } from '../tools/explain/types.js';
import { runInSlices } from '../tools/explain/slices.js';

/** Trades a lively picture against the time spent on drawing it. */
const SECONDS_BETWEEN_UPDATES = 0.25;
/** Without a time limit from the user. With one, an explanation keeps time for its tree. */
const EXPLAIN_SECONDS = 20;

export type Order = { problem: Problem; timeLimit?: number } | 'stop';

export interface Update {
  phase: 'solving' | 'explaining' | 'done';
  result: Result;
  /** Since the last update. */
  moments: Moment[];
  explanation?: Explanation;
}

export function serve(): void {
  let isStopped = false;
  self.onmessage = ({ data }: MessageEvent<Order>) => {
    if (data === 'stop') isStopped = true;
    else runInSlices(work(data.problem, data.timeLimit, () => isStopped)).catch(reportError);
  };
}

function* work(
  problem: Problem,
  timeLimit: number | undefined,
  isStopped: () => boolean,
): Generator<void> {
  const moments: Moment[] = [];
  const post = (update: Omit<Update, 'moments'>): void =>
    self.postMessage({ ...update, moments: moments.splice(0) });
  const run = new Run(problem, { timeLimit, onProgress: (moment) => moments.push(moment) });
  for (let due = SECONDS_BETWEEN_UPDATES; run.check() === null && !isStopped(); yield) {
    run.step();
    if (run.seconds < due) continue;
    post({ phase: 'solving', result: run.result('interrupted') });
    due = run.seconds + SECONDS_BETWEEN_UPDATES;
  }
  const result = run.result(run.check() ?? 'interrupted');
  if (result.status !== 'infeasible') return post({ phase: 'done', result });
  post({ phase: 'explaining', result });
  const explainer = new Explainer(problem, { timeLimit: timeLimit ?? EXPLAIN_SECONDS }, run);
  yield* explainer.steps(isStopped);
  post({ phase: 'done', result, explanation: explainer.result() });
}
