// What each technique gains: one thread with and without it, on instances that it is meant for. The
// budget is counted work, not time, so the table is the same on any machine.
//
//   npm run bench:techniques -- DIR [TECHNIQUE...]

import type { Technique } from '../src/core/techniques.js';
import { type GenerateOptions, generateProblem } from '../src/generate/generate.js';
import { readProblem } from '../src/files/read.js';
import { findInstances } from '../src/tools/compare/instance-folder.js';
import type { Problem } from '../src/problem/types.js';
import { Run } from '../src/solver/run.js';

const GENERATED: Record<string, GenerateOptions> = {
  'generated, 10,000 nodes': { family: 'zkp', nodes: 10_000, edges: 50_000, conflicts: 50_000 },
  'generated, 4,000 nodes': { nodes: 4000, edges: 20_000, conflicts: 100_000 },
};

/** An instance, and its budget in millions of ticks. */
const CASES: Partial<Record<Technique, [string, number][]>> = {
  probing: [
    ['z100-500-type2-24740', 500],
    ['z200-800-62625', 500],
  ],
  cliques: [
    ['CMST_50_245_2093_355', 2000],
    ['CMST_50_490_4793_487', 2000],
  ],
  oddCycles: [
    ['z100-300-897', 3000],
    ['z100-500-2495', 4000],
  ],
  fixing: [
    ['CMST_50_245_2093_355', 2000],
    ['CMST_50_490_4793_487', 2000],
  ],
  repair: [
    ['generated, 10,000 nodes', 500],
    ['z100-500-1247', 500],
  ],
  annealing: [
    ['CMST_100_990_19583_841', 500],
    ['z100-500-3741', 500],
  ],
  neighbourhoods: [['z200-600-1797', 6000]],
  firstTree: [
    ['generated, 4,000 nodes', 100],
    ['CMST_75_832_24199_691', 50],
  ],
  beliefPropagation: [
    ['CMST_100_1485_77131_961', 4000],
    ['CMST_100_1485_77131_967', 2000],
    ['CMST_100_1485_77131_973', 2000],
  ],
  clauseLearning: [
    ['z200-800-15980', 1000],
    ['z100-300-1344', 3000],
  ],
  quadratic: [['z200-800-9588', 12_000]],
};

function outcome(problem: Problem, budget: number, disable: string[]): string {
  const run = new Run(problem, { disable });
  const work = (): number => (run.portfolio?.ticks ?? 0) / 1e6;
  while (run.check() === null && work() < budget) run.step();
  const { status, lowerBound, cost } = run.result('interrupted');
  if (run.portfolio === null) return `${status} in presolve`;
  if (run.board.closed) return `${status} after ${work().toFixed(work() < 10 ? 1 : 0)}`;
  return `bound ${lowerBound}, ${cost === null ? 'no tree' : `tree ${cost}`} after ${budget}`;
}

const [folder, ...wanted] = process.argv.slice(2);
const files = await findInstances(folder, console.error);

async function load(name: string): Promise<Problem> {
  if (name in GENERATED) return generateProblem(GENERATED[name]);
  const file = files.find((each) => each.name === name);
  if (file === undefined) throw new Error(`${folder} does not hold ${name}`);
  return readProblem(file.path);
}

console.log('| Technique | Instance | With it | Without it |\n| --- | --- | --- | --- |');
for (const [technique, cases] of Object.entries(CASES)) {
  if (wanted.length > 0 && !wanted.includes(technique)) continue;
  for (const [name, budget] of cases) {
    const problem = await load(name);
    const cells = [[], [technique]].map((disable) => outcome(problem, budget, disable));
    console.log(`| \`${technique}\` | ${name} | ${cells.join(' | ')} |`);
  }
}
