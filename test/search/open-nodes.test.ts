import { expect, test } from '@jest/globals';
import { OpenNodes, rootNode } from '../../src/search/open-nodes.js';

function filled(bounds, mostBytes = Infinity) {
  const open = new OpenNodes(mostBytes);
  for (const bound of bounds) open.push(rootNode(bound));
  return open;
}

const drain = (open) => Array.from({ length: open.size }, () => open.pop().bound);

test('gives the least bound first', () => {
  expect(drain(filled([3, 1, 2]))).toEqual([1, 2, 3]);
});

test('goes depth first once its memory is full, and still knows the least bound', () => {
  const open = filled([3, 1, 4, 2], 0);
  expect(open.bound).toBe(1);
  expect(drain(open)).toEqual([2, 4, 1, 3]);
});

test('sharing loses no node, and keeps the best', () => {
  const open = filled([5, 4, 3, 2, 1]);
  expect(open.share(10).map((node) => node.bound)).toEqual([2, 4]);
  expect(drain(open)).toEqual([1, 3, 5]);
});

test('the nodes that are to be taken first count towards being full', () => {
  const open = filled([1], 1000);
  expect(open.full).toBe(false);
  for (let i = 0; i < 10; i++) open.push(rootNode(2), true);
  expect(open.full).toBe(true);
  drain(open);
  expect(open.full).toBe(false);
});
