import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { checkProof } from '../../src/prover/check-proof.js';

const edgesOf = (...list) => list.map(([from, to, cost]) => ({ from, to, cost }));

/** The best tree is 0 2, at 5. */
const TRIANGLE = { nodes: 3, edges: edgesOf([0, 1, 1], [1, 2, 2], [0, 2, 4]), conflicts: [[0, 1]] };
/** Rule 0 is a group, and rule 1 is edge 0 across edges 1 and 3. The best tree is 0 2, at 15. */
const SOFT = {
  nodes: 3,
  edges: edgesOf([0, 1, 1], [1, 2, 2], [0, 2, 4], [1, 2, 50]).map((edge, e) => ({
    ...edge,
    tags: [['a'], ['b'], [], ['b']][e],
  })),
  conflicts: [
    { edges: [0, 1, 2], penalty: 10 },
    { between: ['a', 'b'], penalty: 5 },
  ],
};
/** Each of five leaves has a cheap edge and a dear one. The cheap ones conflict in a ring. */
const RING = {
  nodes: 6,
  edges: Array.from({ length: 10 }, (_, e) => ({ from: 5, to: e % 5, cost: e < 5 ? 0 : 1 })),
  conflicts: [0, 1, 2, 3, 4].map((e) => [e, (e + 1) % 5]),
};
const LIMITED = { ...RING, conflicts: [{ edges: [0, 1, 2, 3, 4], atMost: 2 }] };
const REQUIRED = { ...RING, edges: RING.edges.map((edge, e) => ({ ...edge, required: e === 5 })) };
const PROBLEMS = { TRIANGLE, SOFT, RING, LIMITED, REQUIRED };

const check = (name, steps) =>
  checkProof(PROBLEMS[name], ['mstc-proof 1', 'grid 0 1', ...steps.split('; '), ''].join('\n'));

test('accepts the example of the manual', () => {
  const page = readFileSync(new URL('../../docs/proofs.md', import.meta.url), 'utf8');
  const [example] = /^mstc-proof 1\n[^`]*/m.exec(page);
  const expected = { valid: true, status: 'optimal', cost: 5, lowerBound: 5 };
  expect(checkProof(TRIANGLE, example)).toEqual(expected);
  expect(checkProof(TRIANGLE, example.replaceAll('\n', '\r\n').split(''))).toEqual(expected);
});

// Each proof reaches the optimum, so it must fail for a goal that is 1 higher.
test.each([
  ['TRIANGLE', 5, 'most 0 1 : 0 1; bound 2 : 0 : 4'],
  ['TRIANGLE', 5, 'assume 0 :; bound 1 : :; refuted; bound 1 : :'],
  ['TRIANGLE', 5, 'sides 0 : 0 : 1; without 0; bound 1 : :; refuted; bound 1 : :'],
  ['TRIANGLE', 5, 'assume 0 :; defer 9; refuted; bound 1 : :; resume 9; bound 1 : :'],
  [
    'TRIANGLE',
    5,
    'assume : 0 2; span; refuted 0; assume : 1 2; span; refuted 1; assume : 2; use 0 1; refuted; bound 1 : :',
  ],
  ['TRIANGLE', 5, 'form 1 : 0 1 2; around 0 : 0 0; pairs 0 : 1 : -9; around 0 : 9 0; bound 1 : :'],
  ['TRIANGLE', 5, 'form 1 : 0 1; pairs 0 : 1 : -8; square 2 : 2 2; bound 1 : :'],
  ['TRIANGLE', 5, 'form 1 : 0 1; pairs 0 : 1 : -8; pivot 0 2 2; bound 1 : :'],
  ['TRIANGLE', 5, 'most 0 1 : 0 1; most 1 1 :; form 1 : 0 1; times 0 : 1 : 2; bound 1 : :'],
  ['SOFT', 15, 'soft 0 0 : 0 1 2; soft 1 1 : 0 1; bound 1 : 0 1 : 10 2'],
  [
    'SOFT',
    15,
    'soft 3 0 : 0 1 2; count 0 1 : 0; count 1 1 : 1 3; across 2 1 : 0 1; bound 1 : 2 3 0 1 : 5 10 5 5; refuted; bound 1 : 3 1 : 10 9; refuted; bound 1 : 3 0 : 10 9',
  ],
  ['RING', 3, 'most 0 2 : 0 1 2 3 4; bound 1 : 0 : 1'],
  ['LIMITED', 3, 'most 0 2 : 0 1 2 3 4; bound 1 : 0 : 1'],
  ['REQUIRED', 3, 'most 0 2 : 1 2 3 4; bound 1 : 0 : 1'],
  [
    'RING',
    3,
    'region 3 : 5 6 7 8 9 : 0 0 0 0 0; most 0 2 : 0 1 2 3 4; bound 1 : 0 : 1; refuted; bound 1 : :',
  ],
  [
    'RING',
    3,
    'region 7 : 5 6 7 8 9 : 0 0 0 0 0; lower 3; most 0 2 : 0 1 2 3 4; bound 1 : 0 : 1; refuted; bound 1 : :',
  ],
])('%s has the bound %d by %s', (name, goal, steps) => {
  const expected = { valid: true, status: 'bounded', lowerBound: goal };
  expect(check(name, `goal ${goal}; ${steps}; end`)).toMatchObject(expected);
  expect(check(name, `goal ${goal + 1}; ${steps}; end`).valid).toBe(false);
});

const ACROSS = 'goal 9; least 0 0 : 0; least 1 0 : 1; across 2 1 : 0 1';

test.each([
  ['TRIANGLE', 'guess 1', 'no such rule'],
  ['TRIANGLE', 'constructor', 'no such rule'],
  ['TRIANGLE', 'use 1.5', 'whole number'],
  ['TRIANGLE', 'use  1', 'whole number'],
  ['TRIANGLE', 'use 9007199254740992', '2^53'],
  ['TRIANGLE', 'assume 1', 'list is missing'],
  ['TRIANGLE', 'assume : :', 'too many lists'],
  ['TRIANGLE', 'without 1 2', 'wrong length'],
  ['TRIANGLE', 'goal 1 2', 'wrong length'],
  ['TRIANGLE', 'goal NaN', 'decimal number'],
  ['TRIANGLE', 'goal 1e999', 'out of range'],
  ['TRIANGLE', 'grid 0 -1', 'unit must be positive'],
  ['TRIANGLE', 'assume :; grid 0 2', 'still open'],
  ['TRIANGLE', 'assume 3 :', 'edge 3 is unknown'],
  ['TRIANGLE', 'assume : -1', 'edge -1 is unknown'],
  ['TRIANGLE', 'tree 0 1', 'breaks a conflict'],
  ['LIMITED', 'tree 0 1 2 8 9', 'breaks a conflict or a limit'],
  ['TRIANGLE', 'tree 0', 'no spanning tree'],
  ['RING', 'tree 0 5 6 7 8', 'no spanning tree'],
  ['REQUIRED', 'tree 0 6 7 8 9', 'required edges'],
  ['TRIANGLE', 'tree 0 2; tree 1 2', 'a tree already'],
  ['TRIANGLE', 'assume 0 :; refuted', 'may still hold'],
  ['TRIANGLE', 'goal 1; bound 1 : :; refuted', 'no case is open'],
  ['TRIANGLE', 'assume 0 1 :; refuted 1 2', 'wrong length'],
  ['TRIANGLE', 'end', 'may be left'],
  ['TRIANGLE', 'assume 0 1 :; end', 'still open'],
  ['TRIANGLE', 'goal 1; bound 1 : :; end; goal 0', 'has ended'],
  ['TRIANGLE', 'use 0', 'not been stated'],
  ['TRIANGLE', 'most 0 1 : 0 1; use 0', 'wrong kind'],
  ['TRIANGLE', 'assume 0 1 :; assume 2 :; refuted 0; refuted; use 0', 'case that has ended'],
  ['TRIANGLE', 'assume 0 1 :; most 0 0 : 2; refuted; bound 0 : 0 : 1', 'case that has ended'],
  ['TRIANGLE', 'defer; assume :; refuted 0; resume; use 0', 'case that has ended'],
  ['TRIANGLE', 'sides 0 : 0 : 1 2', 'no hard conflict'],
  ['SOFT', 'sides 0 : 0 : 1', 'no hard conflict'],
  ['TRIANGLE', 'most 0 1 : 0 2', 'may break'],
  ['TRIANGLE', 'most 0 1 : 0 0', 'listed twice'],
  ['TRIANGLE', 'least 0 2 : 0 2', 'may break'],
  ['TRIANGLE', 'least 0 1 : 0', 'may break'],
  ['RING', 'most 0 2 : 0 2 3 6 9', 'may break'],
  ['LIMITED', 'most 0 1 : 0 1 2', 'may break'],
  ['LIMITED', 'most 0 2 : 0 1 7', 'may break'],
  ['SOFT', 'soft 0 0 : 0 3', 'not edges of that soft rule'],
  ['SOFT', 'soft 0 1 : 1 3', 'across'],
  ['SOFT', 'soft 0 1 : 0 1 3', 'across'],
  ['SOFT', 'goal 9; soft 0 0 : 0 1; soft 1 0 : 0 1 2; bound 1 : 0 1 : 1 1', 'charged twice'],
  ['SOFT', 'goal 9; soft 0 1 : 0 1; soft 1 1 : 1 0; bound 1 : 0 1 : 1 1', 'charged twice'],
  ['SOFT', 'goal 9; soft 0 1 : 0 1; form 1 : 0 1; bound 1 : 0 : 1', 'charged twice'],
  ['SOFT', 'least 0 0 : 0; least 1 0 : 0; across 2 1 : 0 1', 'rows across it'],
  ['SOFT', 'most 0 1 : 0; least 1 0 : 1; across 2 1 : 0 1', 'rows across it'],
  ['SOFT', 'least 0 0 :; across 2 9 : 0 0', 'rows across it'],
  ['SOFT', `${ACROSS}; bound 1 : 2 2 : 1 1`, 'charged twice'],
  ['SOFT', `${ACROSS}; soft 3 1 : 0 1; bound 1 : 2 3 : 1 1`, 'charged twice'],
  ['SOFT', `${ACROSS}; soft 3 1 : 0 1; bound 1 : 3 2 : 1 1`, 'charged twice'],
  ['SOFT', `${ACROSS}; region 0 : 1 : 0; bound 1 : 2 : 1`, 'a region has taken'],
  ['SOFT', `count 9 9 : 0; ${ACROSS}; bound 0 : 9 : 1; refuted; bound 1 : 2 : 1`, 'has ended'],
  ['TRIANGLE', 'count 0 1 : 0; refuted', 'may still hold'],
  ['TRIANGLE', 'most 0 1 : 0 1; bound 0 : 0 : -1', 'negative'],
  ['TRIANGLE', 'most 0 1 : 0 1; bound 0 : 0 :', 'wrong length'],
  ['TRIANGLE', 'goal 9; bound -1 : :', 'negative'],
  ['TRIANGLE', 'bound 1 : :', 'without a goal'],
  ['TRIANGLE', 'defer; end', 'not been resumed'],
  ['TRIANGLE', 'defer 1; defer 1', 'in use'],
  ['TRIANGLE', 'defer 1; resume 2', 'no deferred case'],
  ['TRIANGLE', 'assume 0 :; defer 1; refuted; resume 1', 'may be left'],
  ['TRIANGLE', 'region 9 : 0 : 0; assume :; defer 1', 'region is open'],
  ['TRIANGLE', 'lower 0', 'no region'],
  ['TRIANGLE', 'pivot 0 1 0', 'no form'],
  ['TRIANGLE', 'assume 0 1 :; form 1 : 0; refuted', 'form is still open'],
  ['TRIANGLE', 'goal 9; form 2 : 0; bound 1 : :', 'another scale'],
  ['TRIANGLE', 'form 1 : 0 2; pairs 0 : 2 : -1', 'no conflict'],
  ['TRIANGLE', 'form 1 : 0 2; pairs 0 : 1 : 1', 'not in the core'],
  ['TRIANGLE', 'most 0 1 : 0 1; form 1 : 0 1; times 0 : 0 : -1', 'negative'],
  ['TRIANGLE', 'least 0 1 : 0 2; form 1 : 0 1; times 0 : 0 : 1', 'outside the core'],
  ['TRIANGLE', 'form 1 : 0; square 0 : 1 1', 'more numbers'],
  ['TRIANGLE', 'form 1 : 0 1; square 0 : 1 100000000', '2^53'],
  ['TRIANGLE', 'form 1 : 0 1; pivot 0 0 0', 'positive'],
  ['TRIANGLE', 'form 1 : 0 1; around 0 :', 'needs a weight'],
])('for %s, the last step of "%s" is refused', (name, steps, cause) => {
  const { valid, fault } = check(name, steps);
  expect(valid).toBe(false);
  expect(fault).toMatchObject({ line: 2 + steps.split('; ').length });
  expect(fault.cause).toContain(cause);
});

test.each(['0 1', '1 0'])('the rows of `across` may come in the order %s', (order) => {
  const rows = `count 0 1 : 0; count 1 1 : 1; across 2 1 : ${order}`;
  const faultAt = (goal) =>
    check('SOFT', `goal ${goal}; ${rows}; bound 1 : 2 0 1 : 5 5 5; refuted`).fault.rule;
  expect([8, 9].map(faultAt)).toEqual(['end', 'refuted']);
});

test('a goal never rises', () => {
  expect(check('TRIANGLE', 'goal 3; bound 1 : :; goal 9; end').lowerBound).toBe(3);
  expect(
    check('RING', 'region 0 : 5 : 0; bound 1 : :; lower 9; refuted; goal 9; bound 1 : :; end')
      .valid,
  ).toBe(false);
});

test('refuses a wrong first line, a missing grid and a missing end', () => {
  const faultOf = (text) => checkProof(TRIANGLE, text).fault;
  expect(faultOf('mstc-proof 2\n')).toMatchObject({ line: 1 });
  expect(faultOf('')).toMatchObject({ line: 1 });
  expect(faultOf('mstc-proof 1\nbound 0 : :\n').cause).toMatch(/no grid/);
  expect(check('TRIANGLE', 'goal 3; bound 1 : :').fault).toMatchObject({ line: 5, rule: 'end' });
  expect(() => checkProof(TRIANGLE, 7 as never)).toThrow(/text or bytes/);
});

test('stops reading a text that never ends', () => {
  function* endless(piece) {
    yield 'mstc-proof 1\n';
    for (;;) yield piece;
  }
  expect(checkProof(TRIANGLE, endless('1'.repeat(1e5))).fault.cause).toMatch(/too long/);
  expect(checkProof(TRIANGLE, endless('assume :\n')).fault.cause).toMatch(/200 MB/);
});

test('only long decimals are optimal to within rounding', () => {
  const statusOf = (cost, goal) => {
    const proof = `mstc-proof 1\ntree 0\ngrid 0 ${goal}\ngoal ${goal}\nbound 1 : :\nend`;
    return checkProof({ edges: edgesOf([0, 1, cost]) }, proof).status;
  };
  expect(statusOf(1 / 3, 0.3333333333)).toBe('optimal');
  expect(statusOf(1 / 3, 0.33333333)).toBe('bounded');
  expect(statusOf(1e12, 1e12 - 1)).toBe('bounded');
  expect(statusOf(1e10 + 0.01, 1e10)).toBe('bounded');
});
