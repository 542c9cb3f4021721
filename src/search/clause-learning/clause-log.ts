/** Follows the search, for a proof. It knows each clause by an id, which outlasts its moves. */
export interface ClauseLog {
  /** Returns the id of the clause "one of these edges is in", without which the graph falls apart. */
  cut(edges: number[]): number;
  /** Returns the id of a clause just learnt from this conflict, whose trail is still there. */
  learnt(literals: Int32Array, size: number, conflict: number): number;
  /** The clause with this id now lies at this place; or with NONE, it is needed no more. */
  name(clause: number, id: number): void;
  /** NONE for a conflict among rivals or over a limit. */
  idOf(clause: number): number;
  /** Catches up with level 0, and then applies this clause there, unless the id is NONE. */
  use(id: number): void;
}
