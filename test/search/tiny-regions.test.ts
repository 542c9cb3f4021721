import { expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { Run } from '../../src/solver/run.js';
import { solve } from '../../src/solver/solve.js';

/** A long strip, in which each node has edges to the three before it, with conflicts close by. */
function strip(seed, unit) {
  const random = new Random(seed);
  const edges = Array.from({ length: 3 * 150 }, (_, e) => {
    const from = 1 + Math.floor(e / 3);
    return { from, to: Math.max(0, from - 1 - (e % 3)), cost: unit * random.below(30) };
  });
  const conflicts = Array.from({ length: 400 }, () => random.below(440)).map((e) => [
    e,
    e + 1 + random.below(9),
  ]);
  return { edges, conflicts };
}

test('the regional bound holds where a share of the costs underflows', () => {
  for (let seed = 0; seed < 2; seed++) {
    const { tree, cost } = solve(strip(seed, 1));
    const run = new Run(
      strip(seed, Number.MIN_VALUE),
      {},
      { witnessTree: tree.map(({ edge }) => edge), forcedShares: { regionalBound: 1 } },
    );
    while (run.check() === null && run.step());
    expect(run.lowerBound()).toBeLessThanOrEqual(cost * Number.MIN_VALUE);
  }
});
