/** The two cheapest edges conflict, so the optimum is bc and ac, at 5. */
export const TRIANGLE = {
  edges: [
    { id: 'ab', from: 'A', to: 'B', cost: 3 },
    { id: 'bc', from: 'B', to: 'C', cost: 1 },
    { id: 'ac', from: 'A', to: 'C', cost: 4 },
  ],
  conflicts: [['ab', 'bc']],
};
