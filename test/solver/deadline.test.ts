import { expect, test } from '@jest/globals';
import { lastStepTime } from '../../src/solver/deadline.js';

test('a run stops early only where one step could pass the limit by too much', () => {
  expect(lastStepTime(0.1, 50_000)).toBe(0.1);
  expect(lastStepTime(10, 500_000)).toBe(10);
  expect(lastStepTime(Infinity, 5_000_000)).toBe(Infinity);
  expect(lastStepTime(1, 500_000)).toBeCloseTo(0.75);
});
