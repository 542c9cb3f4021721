import { expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { checkProof } from '../../src/prover/check-proof.js';
import { closedClaim, denseProblem, proofOf } from '../prover/support.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomProblem } from '../support/random-problem.js';
import { problemWithTags } from '../support/structured-problem.js';

/** Returns whether the proof was accepted. */
function expectSound(problem, optimum, text) {
  const { valid, lowerBound } = checkProof(problem, text);
  if (valid && (lowerBound ?? Infinity) > (optimum?.cost ?? Infinity)) {
    throw new Error(`a false proof was accepted for ${JSON.stringify(problem)}:\n${text}`);
  }
  return valid;
}

function* provedCases(count) {
  for (let seed = 1; seed <= count; seed++) {
    const options = { rich: true, limits: seed % 4 === 1, costs: 'signed', mostNodes: 7 };
    let problem = seed % 2 ? randomProblem(seed, options) : denseProblem(seed, 7, 15, 24);
    let boundBy = seed % 6 === 0 ? 'quadratic' : undefined;
    if (seed % 6 === 4) {
      const { conflicts, ...graph } = problemWithTags(seed);
      const soft = conflicts
        .filter(({ between }) => between)
        .map((rule) => ({ ...rule, penalty: 9 }));
      [problem, boundBy] = [{ ...graph, conflicts: soft }, 'tagCounts'];
    }
    const optimum = enumerateOptimum(problem);
    const { text } = proofOf(problem, { ...closedClaim(optimum), boundBy });
    yield { random: new Random(seed), problem, optimum, text };
  }
}

function mutate(lines, random) {
  const [i, j] = [0, 0].map(() => 1 + random.below(lines.length - 1));
  const kind = random.below(6);
  if (kind === 0) lines.splice(i, 1);
  else if (kind === 1) lines.splice(j, 0, lines[i]);
  else if (kind === 2) [lines[i], lines[j]] = [lines[j], lines[i]];
  else {
    const words = lines[i].split(' ');
    const k = random.below(words.length);
    const value = Number(words[k]);
    const changed = [value + 1, value - 1, -value, 2 * value, 0, 2 ** 52][random.below(6)];
    if (!Number.isNaN(value)) words[k] = String(changed);
    lines[i] = words.join(' ');
  }
}

test('no changed proof, and no proof for another problem, passes the optimum', () => {
  const accepted = { changed: 0, other: 0, refused: 0 };
  for (const { random, problem, optimum, text } of provedCases(30)) {
    for (let trial = 0; trial < 40; trial++) {
      const lines = text.trimEnd().split('\n');
      // Half the trials aim too high, so that any acceptance is a fault.
      const raise = (line) => line.replace(/^goal (.*)/, (_, goal) => `goal ${Number(goal) + 1}`);
      for (let count = 1 + random.below(3); count > 0; count--) mutate(lines, random);
      const changed = (trial % 2 ? lines.map(raise) : lines).join('\n');
      accepted[expectSound(problem, optimum, changed) ? 'changed' : 'refused']++;
    }
    for (let trial = 0; trial < 4; trial++) {
      const easier = {
        ...problem,
        edges: problem.edges.map((edge) => ({ ...edge, cost: edge.cost - +!random.below(8) })),
        conflicts: problem.conflicts.filter(() => random.below(5) > 0),
      };
      const withoutTree = text.replace(/^tree.*\n/m, '');
      accepted[expectSound(easier, enumerateOptimum(easier), withoutTree) ? 'other' : 'refused']++;
    }
  }
  expect(Math.min(...Object.values(accepted))).toBeGreaterThan(10);
});

test('no random form, region or soft row passes the optimum', () => {
  let accepted = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const problem = randomProblem(seed, { rich: true, costs: 'ties', mostNodes: 5 });
    const optimum = enumerateOptimum(problem);
    if (optimum === null) continue;
    const random = new Random(seed);
    const between = (least, most) => least + random.below(most - least + 1);
    const numbers = (list, least, most) => list.map(() => between(least, most)).join(' ');
    const some = () => [...problem.edges.keys()].filter(() => random.below(2));
    const terms = (core) => {
      const i = random.below(core.length);
      return [
        `square ${between(-2, 2)} : ${numbers(core, -1, 1)}`,
        `pivot ${core[i]} 1 ${between(-1, 2)}`,
        `around ${core[i]} : ${numbers(core.slice(i + 1), -2, 2)}`,
        `pairs ${core[i]} : ${core[0]} : ${between(-1, 2)}`,
        `times ${random.below(2)} : ${random.below(2)} : ${between(0, 2)}`,
      ][random.below(5)];
    };
    const scripts = [
      (core) => [
        `most 0 ${between(1, 3)} : ${some().join(' ')}`,
        `least 1 ${between(0, 1)} : ${some().join(' ')}`,
        `form 1 : ${core.join(' ')}`,
        terms(core),
        terms(core),
      ],
      (edges) => [
        `region ${between(-2, 4)} : ${edges.join(' ')} : ${numbers(edges, -1, 1)}`,
        'bound 1 : :',
        'refuted',
      ],
      (edges) => [
        `soft 0 ${random.below(3)} : ${edges.join(' ')}`,
        `bound 1 : 0 : ${between(0, 5)}`,
      ],
    ];
    for (let trial = 0; trial < 30; trial++) {
      // The optimum's own edges stay possible, so its case must never fail at this goal.
      const ins = optimum.tree.filter(() => random.below(3) === 0).join(' ');
      const steps = [`assume ${ins} :`, ...scripts[trial % 3](some()), 'bound 1 : :'];
      const lines = ['mstc-proof 1', 'grid 0 1', `goal ${optimum.cost + 1}`, ...steps];
      lines.push(`assume ${optimum.tree.join(' ')} :`, 'bound 1 : :', 'refuted');
      const text = lines.map((line) => line.replace(/ +/g, ' ').trim()).join('\n');
      const { fault } = checkProof(problem, text);
      if (fault.line > lines.length) throw new Error(`seed ${seed} cuts off the optimum:\n${text}`);
      if (fault.line === lines.length) accepted++;
    }
  }
  expect(accepted).toBeGreaterThan(300);
});
