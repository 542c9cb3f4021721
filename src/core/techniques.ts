/** Everything that can be switched off. The solver stays exact without any of them. */
export const TECHNIQUES = {
  probing: 'Presolve: drop edges whose use would cut the graph apart',
  cliques: 'Dualise cliques of conflicts, not just pairs',
  oddCycles: 'Dualise odd cycles of conflicts',
  fixing: 'Fix edges by their reduced costs',
  repair: 'Repair the conflicts of Lagrangian trees',
  annealing: 'Anneal over spanning trees',
  chains: 'Improve trees under limits by chains of exchanges',
  tabu: 'Tabu search over spanning trees, where penalties are many',
  neighbourhoods: 'Solve neighbourhoods of the best tree exactly',
  firstTree: 'Seek a first tree by annealing forests, whatever they cost',
  beliefPropagation: 'Seek a first tree by belief propagation on the conflicts',
  clauseLearning: 'Seek a first tree, or a proof of none, by clause learning',
  counting: 'Prove that there is no tree by counting what groups and limits allow',
  quadratic: 'The convex quadratic bound',
  penaltyBound: 'The semidefinite bound on penalties, at the nodes of the search',
  parts: 'Solve independent parts apart',
  tags: 'Branch on whole tags, and bound by them',
  tagMoves: 'Improve the tree by changing whole tags',
  tagCounts: 'Bound soft tags by branching on how many edges each has',
  regions: 'Improve the tree of a large graph region by region',
  regionalBound: 'Add up the exact bounds of regions',
} as const;

export type Technique = keyof typeof TECHNIQUES;

export type Enabled = Readonly<Record<Technique, boolean>>;

export const ALL_ENABLED: Enabled = Object.fromEntries(
  Object.keys(TECHNIQUES).map((name) => [name, true]),
) as Enabled;
