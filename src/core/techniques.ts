/** Everything that can be switched off. The solver stays exact without any of them. */
export const TECHNIQUES = {
  probing: 'Presolve: drop edges whose use would cut the graph apart',
  cliques: 'Dualise cliques of conflicts, not just pairs',
  oddCycles: 'Dualise odd cycles of conflicts',
  fixing: 'Fix edges by their reduced costs',
  repair: 'Repair the conflicts of Lagrangian trees',
  annealing: 'Anneal over spanning trees',
} as const;

export type Technique = keyof typeof TECHNIQUES;

export type Enabled = Readonly<Record<Technique, boolean>>;
