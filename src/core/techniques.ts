/** Everything that can be switched off. The solver stays exact without any of them. */
export const TECHNIQUES = {
  probing: 'Presolve: drop edges whose use would cut the graph apart',
  cliques: 'Dualise cliques of conflicts, not just pairs',
  oddCycles: 'Dualise odd cycles of conflicts',
  fixing: 'Fix edges by their reduced costs',
  repair: 'Repair the conflicts of Lagrangian trees',
  annealing: 'Anneal over spanning trees',
  neighbourhoods: 'Solve neighbourhoods of the best tree exactly',
  firstTree: 'Seek a first tree by annealing forests, whatever they cost',
  beliefPropagation: 'Seek a first tree by belief propagation on the conflicts',
  clauseLearning: 'Seek a first tree, or a proof of none, by clause learning',
  quadratic: 'The convex quadratic bound',
} as const;

export type Technique = keyof typeof TECHNIQUES;

export type Enabled = Readonly<Record<Technique, boolean>>;
