// An explanation is many solves. Like a technique, each part of it is `Steps`, which gives the time
// limit, Ctrl-C, and turns that no clock decides.

import type { Steps } from '../../core/steps.js';
import type { Run } from '../../solver/run.js';

/** Setting up a run costs this, and this for each edge and pair; a step of presolve, for each edge. */
const TICKS = { run: 300_000, entry: 300, presolve: 20 };

/** Steps a run until it is finished, or for `maxTicks`. Returns whether it is finished. */
export function* advance(run: Run, maxTicks: number = Infinity): Steps<boolean> {
  const { m, pairs } = run.instance;
  yield TICKS.run + TICKS.entry * (m + pairs.length / 2);
  for (let spent = 0; run.check() === null;) {
    if (spent >= maxTicks) return false;
    const { portfolio } = run;
    const before = portfolio?.ticks ?? 0;
    run.step();
    const ticks = 1 + (portfolio === null ? TICKS.presolve * m : portfolio.ticks - before);
    spent += ticks;
    yield ticks;
  }
  return true;
}

/** The run's best tree, by the numbers of its edges. */
export function treeOf(run: Run): number[] | null {
  const { tree } = run.result('interrupted');
  return tree && tree.map(({ edge }) => run.instance.edgeIndex.find(edge));
}

/** Gives both the same number of ticks, until both have ended. */
export function* inTurns(first: Steps, second: Steps): Steps {
  for (let lead = 0; ;) {
    const [behind, ahead] = lead <= 0 ? [first, second] : [second, first];
    const step = behind.next();
    if (step.done) return yield* ahead;
    lead += behind === first ? step.value : -step.value;
    yield step.value;
  }
}
