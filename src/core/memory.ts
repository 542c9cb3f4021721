/** Lets a technique outlast its thread: what it has learnt moves to a worker or a checkpoint. */
export interface Memory<State = unknown> {
  /** What `save` last gave on the same model. The technique takes it at its first turn. */
  saved?: State;
  /** Set by the technique. Called between two steps, and gives data that can be sent to a thread. */
  save?: () => State;
  /** Set during a long piece of work that `save` would leave out. */
  hasUnsavedWork?: boolean;
}
