import { expect, test } from '@jest/globals';
import { Board } from '../../src/core/board.js';
import { buildModel } from '../../src/core/build-model.js';
import { generateProblem } from '../../src/generate/generate.js';
import { compile } from '../../src/problem/compile.js';
import { resolveOptions } from '../../src/solver/options.js';
import { Forecast, newTrend } from '../../src/solver/schedule/forecast.js';
import { Portfolio } from '../../src/solver/schedule/portfolio.js';
import { horizonTicksFor, Schedule } from '../../src/solver/schedule/shares.js';

const { model } = buildModel(compile(generateProblem({ nodes: 20, edges: 60, conflicts: 100 })));

/** The shares after a search whose bound rose by 1 with each doubling, to `gap` below the tree. */
function sharesAfter({ ticks = 1e9, gap, timeLimit = Infinity }) {
  const board = new Board(model);
  const search = { bound: 0 };
  const schedule = new Schedule(board, search, {
    threads: 1,
    horizonTicks: horizonTicksFor(timeLimit),
  });
  for (let done = 1e6; done <= ticks; done += 1e6) {
    search.bound = Math.log2(done);
    schedule.record('search', 1e6);
  }
  if (gap !== undefined) {
    board.lowerCutoff(Math.ceil(search.bound) + gap);
    board.incumbent = new Int32Array(0);
  }
  return schedule.shares();
}

test('the forecast follows the gain for each doubling of the work', () => {
  const forecast = new Forecast(newTrend());
  expect(forecast.ticksToReach(100)).toBeNull();
  for (let done = 1e6; done <= 1e9; done += 1e6) forecast.observe(1e6, { bound: Math.log2(done) });
  expect(forecast.ticksToReach(20)).toBe(1e9);
  // Ten more doublings, of which the endgame saves four.
  expect(Math.log2(forecast.ticksToReach(Math.log2(1e9) + 10) / 1e9)).toBeCloseTo(6, 0);
});

test('the searches for a first tree wait a little, and rest once there is a tree', () => {
  expect(sharesAfter({ ticks: 1e6 }).firstTree ?? 0).toBe(0);
  expect(sharesAfter({}).firstTree).toBeGreaterThan(0);
  expect(sharesAfter({ gap: 2 }).clauseLearning ?? 0).toBe(0);
});

test('the quadratic bound joins only if the search will not end in the time that it has', () => {
  expect(sharesAfter({ gap: 2 }).quadratic).toBe(0);
  expect(sharesAfter({ gap: 15 }).quadratic).toBeGreaterThan(0);
  expect(sharesAfter({ gap: 15, timeLimit: 3600 }).quadratic).toBe(0);
  expect(sharesAfter({ gap: 8 }).quadratic).toBe(0);
  expect(sharesAfter({ gap: 8, timeLimit: 5 }).quadratic).toBeGreaterThan(0);
});

test('a task whose turn outlasts a slot gets no more than its share of the slots', () => {
  const dense = generateProblem({ nodes: 60, edges: 300, conflicts: 3000 });
  const { model } = buildModel(compile(dense));
  let inheritance;
  for (let slot = 0; slot < 20; slot++) {
    const portfolio = new Portfolio(new Board(model), {
      enabled: resolveOptions({}).enabled,
      seed: slot,
      horizonTicks: Infinity,
      thread: 0,
      threads: 1,
      isLongRun: true,
      forcedShares: { annealing: 1, quadratic: 1 },
      inheritance,
    });
    while (portfolio.ticks < 1e7) portfolio.step();
    inheritance = portfolio.bequeath();
  }
  const { annealing, quadratic } = inheritance.history.spent;
  expect(quadratic / annealing).toBeGreaterThan(0.7);
  expect(quadratic / annealing).toBeLessThan(1.4);
});
