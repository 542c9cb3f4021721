// Solves problems with structure, cold and on one thread, beside native HiGHS where it is on the
// PATH. Prints a Markdown table.
// Arguments: a pattern for names such as `bends-200`, the time limit in seconds, and HiGHS's models.

import { shapeProblem, type Shape } from './shape-problems.js';
import { besidePeer, peerArguments } from './beside-peer.js';

const SIZES: Record<Shape, number[]> = {
  terrain: [100, 300, 1000],
  planar: [20, 30, 40],
  bends: [50, 200, 1000],
  streets: [100, 400, 900],
  districts: [50, 100, 400],
  islands: [100, 400, 4000],
  permits: [50, 100, 200],
  shortage: [30, 100, 300],
  operators: [50, 100, 200],
  fees: [20, 40, 60],
  fines: [20, 35, 50],
  fewest: [15, 20, 40],
  junctions: [10, 20, 30],
};

const { pattern, ...options } = peerArguments('shapes', 10);
console.log('| Shape | Size | mstc | Seconds | HiGHS | Seconds | Ratio |');
console.log('|---|--:|--:|--:|--:|--:|--:|');
for (const [shape, sizes] of Object.entries(SIZES) as [Shape, number[]][]) {
  for (const size of sizes.filter((each) => pattern.test(`${shape}-${each}`))) {
    const cells = await besidePeer(shapeProblem(shape, size), options);
    console.log(`| ${[shape, size, ...cells].join(' | ')} |`);
  }
}
