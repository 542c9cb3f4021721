import { expect, test } from '@jest/globals';
import { chooseGiver, chooseTakers } from '../../src/threads/balancing.js';

const busy = (bound) => ({ bound, canGive: true, full: false });
const full = (bound) => ({ bound, canGive: true, full: true });
const idle = { bound: Infinity, canGive: false, full: false };

test('nodes go from the worker furthest behind to those furthest ahead', () => {
  expect(chooseGiver([busy(5), busy(3), busy(7)])).toBe(1);
  expect(chooseTakers([busy(5), busy(3), busy(7)])).toEqual([2]);
  expect(chooseTakers([idle, busy(3), idle])).toEqual([0, 2]);
  expect(chooseGiver([idle, idle])).toBe(-1);
  expect(chooseGiver([busy(3)])).toBe(-1);
});

test('a worker whose memory is full gives nodes, but gets none', () => {
  expect(chooseGiver([full(3), idle])).toBe(0);
  expect(chooseGiver([busy(3), full(7)])).toBe(-1);
  expect(chooseTakers([busy(3), full(7), busy(5)])).toEqual([2]);
});

test('nodes under way find a taker even if all are full', () => {
  expect(chooseTakers([full(3), full(7)])).toEqual([1]);
});
