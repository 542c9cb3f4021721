import { expect, test } from '@jest/globals';
import { Random } from '../../src/graph/random.js';
import { checkProof } from '../../src/prover/check-proof.js';
import { solve } from '../../src/solver/solve.js';
import { completeGraph, smallProblem } from '../support/model-of.js';

test('a huge penalty on a hard pair does not take a proof beyond whole numbers', () => {
  const random = new Random(1);
  const triples = completeGraph(9, () => random.below(20));
  const conflicts: unknown[] = completeGraph(triples.length).map(([e, f]) => ({
    edges: [e, f],
    penalty: 1 + random.below(20),
  }));
  for (let e = 0; e < 36; e += 2) conflicts.push([e, e + 1], { edges: [e, e + 1], penalty: 4e14 });
  const problem = smallProblem(triples, conflicts);
  const pieces: string[] = [];
  solve(problem, { timeLimit: 5, onProof: (text) => pieces.push(text) });
  expect(checkProof(problem, pieces).fault).toBeUndefined();
});
