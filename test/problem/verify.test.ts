import { expect, test } from '@jest/globals';
import { verify } from '../../src/problem/verify.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomProblem } from '../support/random-problem.js';

const square = {
  edges: [
    { id: 'ab', from: 'A', to: 'B', cost: 0.1, tags: ['north'] },
    { id: 'bc', from: 'B', to: 'C', cost: 0.2, required: true },
    { id: 'cd', from: 'C', to: 'D', cost: 0, tags: ['south'] },
    { id: 'da', from: 'D', to: 'A', cost: 5 },
    { id: 'ac', from: 'A', to: 'C', cost: 7 },
  ],
  conflicts: [['ab', 'da'], { between: ['north', 'south'], penalty: 2 }],
};

test('adds decimal costs exactly, and lists the penalties paid', () => {
  expect(verify(square, ['ab', 'bc', 'cd'])).toMatchObject({
    valid: true,
    cost: 2.3,
    penalties: [{ edges: ['ab', 'cd'], penalty: 2 }],
  });
});

test('finds an edge by its ends', () => {
  expect(verify(square, [{ from: 'C', to: 'B' }, 'cd', 'da']).cost).toBe(5.2);
});

test.each([
  [['ab', 'bc'], 'the tree does not join node A to D'],
  [['ab', 'bc', 'ac', 'cd'], 'edge ac (A–C) closes a cycle'],
  [['ab', 'bc', 'da'], 'edges ab (A–B) and da (D–A) are in conflict'],
  [['ab', 'ac', 'cd'], 'required edge bc (B–C) is missing'],
  [['ab', 'bc', 'cd', 'cd'], 'edge cd (C–D) is listed twice'],
  [['ab', 'bc', 'cd', 'cdd'], 'unknown edge "cdd"; the nearest known is "cd"'],
  [['ab', 'bc', { edge: 'cd', cost: 1 }], 'edge cd (C–D) costs 0, not 1'],
  [['ab', 'bc', { edge: 'cd', from: 'A', to: 'D' }], 'edge cd (C–D) is given as A–D'],
  [{ tree: ['bc', 'cd', 'da'], cost: 5 }, 'the result states a cost of 5, but its tree costs 5.2'],
  [{ tree: null }, 'the result holds no tree'],
])('rejects %j', (tree, violation) => {
  expect(verify(square, tree)).toMatchObject({ valid: false, violations: [violation] });
});

test('prices the trees of enumeration as enumeration does', () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(seed, { rich: true, costs: 'signed', mostNodes: 6 });
    const best = enumerateOptimum(problem);
    if (best !== null) expect(verify(problem, best.tree).cost).toBe(best.cost);
  }
});
