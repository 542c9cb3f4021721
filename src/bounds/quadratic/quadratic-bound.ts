// A convex quadratic Lagrangian bound, with multipliers from a semidefinite program.
// docs/quadratic-bound.md has the method and the proof.
import { Heap } from 'heap-js';
import type { Board } from '../../core/board.js';
import type { Memory } from '../../core/memory.js';
import type { Model } from '../../core/model.js';
import type { Random } from '../../graph/random.js';
import { STEP_TICKS, type Steps } from '../../core/steps.js';
import { Leaf, type SavedLeaf } from './leaf.js';
import { LARGEST_CORE, SemidefiniteRelaxation } from './semidefinite-relaxation.js';
import { ScaledCosts } from './scaled-costs.js';

/** The core needs room for a few edges a node. */
const MAX_NODES = LARGEST_CORE / 3;
const MAX_EDGES = 10_000;
const MAX_PAIRS = 250_000;
/** No leaf is split once the leaves take this much memory. */
const MAX_LEAF_BYTES = 100e6;
const TICKS_PER_PAUSE = 500;

/** Whether `quadraticBound` stays within about 250 MB on this model. */
export function quadraticBoundFits({ n, m, rivals }: Model): boolean {
  return n <= MAX_NODES && m <= MAX_EDGES && rivals.items.length <= 2 * MAX_PAIRS;
}

/**
 * Raises the board's bound and fixes edges, until nothing more can be gained. Each round goes to
 * the leaf with the least bound, which is split once its relaxation has settled.
 *
 * `observe` sees each better bound before it is rounded up. Like the board's, it holds for wanted
 * trees only, and is Infinity once there is known to be none.
 */
export function* quadraticBound(
  board: Board,
  random: Random,
  observe?: (bound: number) => void,
  memory: Memory<SavedLeaf[]> = {},
): Steps {
  if (board.model.m === 0) return;
  // The parts yield wherever they could, which on small models is far too often.
  const steps = raiseLeastLeaf(board, random, memory, observe);
  let ticks = 0;
  for (const work of steps) {
    ticks += work + TICKS_PER_PAUSE;
    if (ticks < STEP_TICKS) continue;
    yield ticks;
    ticks = 0;
  }
  yield ticks;
}

function* raiseLeastLeaf(
  board: Board,
  random: Random,
  memory: Memory<SavedLeaf[]>,
  observe?: (bound: number) => void,
): Steps {
  const { model } = board;
  const costs = new ScaledCosts(model);
  const leaves = new Heap<Leaf>((a, b) => a.bound - b.bound);
  leaves.addAll(
    memory.saved?.map((saved) => Leaf.restore(saved, board, costs, random)) ?? [
      new Leaf(board, costs, SemidefiniteRelaxation.start(model, costs.cost, random)),
    ],
  );
  /** The leaf that is out of the heap, as it was when it was taken. */
  let inHand: SavedLeaf[] = [];
  memory.saved = undefined;
  memory.save = () =>
    leaves
      .toArray()
      .map((leaf) => leaf.save())
      .concat(inHand);
  yield 1000 * model.m;

  let best = -Infinity;
  const putBack = (leaf: Leaf): void => {
    const bound = leaf.modelBound;
    if (leaf.board.exceedsWitness(bound))
      throw new Error(`the bound ${bound} cuts off the witness`);
    if (bound < Infinity) leaves.push(leaf);
    inHand = [];
    const least = costs.toModelBound(leaves.peek()?.bound ?? Infinity);
    if (!(least > best)) return;
    best = least;
    board.raiseBound(least);
    observe?.(least);
  };

  while (!board.closed) {
    const leaf = leaves.pop()!;
    inHand = [leaf.save()];
    const before = leaf.bound;
    yield* leaf.catchUp(board);
    if (leaf.bound > before || leaf.modelBound === Infinity) {
      putBack(leaf);
    } else if (!leaf.settled) {
      memory.hasUnsavedWork = true;
      yield* leaf.runRound();
      memory.hasUnsavedWork = false;
      if (leaf.outgrown) return;
      putBack(leaf);
      yield STEP_TICKS;
    } else {
      const parts = (leaves.length + 2) * leaf.bytes > MAX_LEAF_BYTES ? null : leaf.split();
      if (parts === null) return;
      leaves.addAll(parts);
      inHand = [];
      yield leaf.bytes;
    }
  }
}
