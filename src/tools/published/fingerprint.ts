// Colour refinement (Weisfeiler and Leman): each edge starts with a colour made from its cost, and
// then takes in the colours of its ends and its rivals. Colours are only ever added up, so neither
// the order of lines nor the names of nodes and edges can change the outcome.

import { rivalsFromPairs } from '../../core/conflicts.js';
import { scramble } from '../../graph/random.js';
import type { Instance } from '../../problem/instance.js';

/** More rounds tell more symmetric graphs apart. Changing this changes every fingerprint. */
const ROUNDS = 3;
const SALTS = [0x243f6a88, 0x13198a2e];

/** The number of different hard pairs. */
export function countDistinctPairs({ m, pairs }: Instance): number {
  return rivalsFromPairs(m, pairs).items.length / 2;
}

/**
 * The sizes and a 64-bit hash of a problem, the same for every reordered or relabelled copy.
 * Null if it has more than costs and hard pairs, as no benchmark instance does.
 */
export function fingerprint(instance: Instance): string | null {
  const { n, m, from, to, cost, pairs, rules, limits, required } = instance;
  if (rules.length > 0 || limits.length > 0 || required.includes(1)) return null;
  const rivals = rivalsFromPairs(m, pairs);
  const hashes = SALTS.map((salt) => {
    let colour = Int32Array.from(cost, (value) => hashText(String(value), salt));
    for (let round = 0; round < ROUNDS; round++) {
      const previous = colour;
      const nodeColour = new Int32Array(n);
      for (let e = 0; e < m; e++) {
        nodeColour[from[e]] += previous[e];
        nodeColour[to[e]] += previous[e];
      }
      colour = previous.map((own, e) => {
        const ends = scramble(nodeColour[from[e]]) + scramble(nodeColour[to[e]]);
        let others = 0;
        for (let i = rivals.start[e]; i < rivals.start[e + 1]; i++) {
          others = (others + previous[rivals.items[i]]) | 0;
        }
        return scramble(scramble(scramble(own + salt) + ends) + others);
      });
    }
    const total = colour.reduce((sum, value) => (sum + value) >>> 0, 0);
    return total.toString(16).padStart(8, '0');
  });
  return `${n}-${m}-${rivals.items.length / 2}-${hashes.join('')}`;
}

function hashText(text: string, salt: number): number {
  let hash = salt;
  for (let i = 0; i < text.length; i++) hash = scramble(hash + text.charCodeAt(i));
  return hash;
}
