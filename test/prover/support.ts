import { Random } from '../../src/graph/random.js';
import { compile } from '../../src/problem/compile.js';
import { prove } from '../../src/prover/prove.js';

/** The claim that this tree is optimal or, for null, that there is none. */
export const closedClaim = (best) => ({
  tree: best?.tree ?? null,
  lowerBound: best?.cost ?? null,
  closed: true,
  seconds: 100,
});

export function proofOf(problem, claim, options = {}) {
  let text = '';
  const onProof = (piece) => void (text += piece);
  const outcome = prove(compile(problem), claim, { ...options, onProof });
  return { text, outcome };
}

export const keywordsOf = (text) => new Set(text.match(/^[a-z]+/gm));

/** A ring with chords and many random conflicts, which the root's bound seldom settles. */
export function denseProblem(seed, n, m, pairs) {
  const random = new Random(seed);
  const edges = Array.from({ length: m }, (_, e) => {
    const step = e < n ? 1 : 1 + random.below(n - 1);
    return { from: e % n, to: (e + step) % n, cost: 10 + random.below(20) };
  });
  const conflicts = Array.from({ length: pairs }, () => {
    const e = random.below(m);
    return [e, (e + 1 + random.below(m - 1)) % m];
  });
  return { nodes: n, edges, conflicts };
}
