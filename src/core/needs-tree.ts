import type { Board } from './board.js';

/** There is neither a tree nor a proof that none is wanted. */
export function needsTree(board: Board): boolean {
  return board.incumbent === null && !board.closed;
}
