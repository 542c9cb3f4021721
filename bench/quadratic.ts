// Prints the quadratic bound against counted work, which is the same on every machine.
// Arguments: the work in billions of ticks, then the files of the problems.

import { basename, extname } from 'node:path';
import { quadraticBound } from '../src/bounds/quadratic/quadratic-bound.js';
import { Board } from '../src/core/board.js';
import { buildModel } from '../src/core/build-model.js';
import { toUserCost } from '../src/core/cost-units.js';
import { Random } from '../src/graph/random.js';
import { runFor, runToEnd } from '../src/core/steps.js';
import { readProblem } from '../src/files/read.js';
import { compile } from '../src/problem/compile.js';

const [work, ...files] = process.argv.slice(2);
if (!(Number(work) > 0) || files.length === 0) throw new Error('give the work, then the files');
const marks = [1 / 8, 1 / 4, 1 / 2, 1].map((share) => share * Number(work));

console.log(`| Instance | ${marks.join(' | ')} |\n|---|${'--:|'.repeat(marks.length)}`);
for (const file of files) {
  const { model, units } = buildModel(compile(await readProblem(file)));
  let bound = -Infinity;
  const steps = quadraticBound(new Board(model), new Random(0), (better) => (bound = better));
  const cells = marks.map((mark, k) => {
    runToEnd(runFor(steps, 1e9 * (mark - (marks[k - 1] ?? 0))));
    return toUserCost(units, bound).toFixed(1);
  });
  console.log(`| ${basename(file, extname(file))} | ${cells.join(' | ')} |`);
}
