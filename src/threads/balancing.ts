// Which worker gives open nodes, and which take them.

export interface Load {
  /** The least bound of the nodes that it holds or is about to get; Infinity if it is idle. */
  bound: number;
  canGive: boolean;
  /** Its nodes have used up their memory. It would pile up any more faster than it ends them. */
  full: boolean;
}

/** The place of the worker furthest behind, or −1 if no other has room for its nodes. */
export function chooseGiver(loads: Load[]): number {
  let giver = -1;
  loads.forEach(({ bound, canGive }, i) => {
    if (canGive && (giver < 0 || bound < loads[giver].bound)) giver = i;
  });
  return loads.some(({ full }, i) => i !== giver && !full) ? giver : -1;
}

/** The places of the workers furthest ahead, among those with room if there are any. */
export function chooseTakers(loads: Load[]): number[] {
  const withRoom = [...loads.keys()].filter((i) => !loads[i].full);
  const candidates = withRoom.length > 0 ? withRoom : [...loads.keys()];
  // Never empty, even with a NaN: nodes that nobody took would be lost.
  return candidates.filter((i) => !candidates.some((j) => loads[j].bound > loads[i].bound));
}
