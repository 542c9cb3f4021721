// The techniques that take turns beside the search. shares.ts says how much work each one gets.

import { countEdges } from '../../bounds/counting.js';
import { quadraticBound, quadraticBoundFits } from '../../bounds/quadratic/quadratic-bound.js';
import type { Board } from '../../core/board.js';
import type { Memory } from '../../core/memory.js';
import type { Steps } from '../../core/steps.js';
import { softTagsOf, TagCounts } from '../../bounds/tag-counts.js';
import { tagsOf } from '../../bounds/tags.js';
import type { Enabled, Technique } from '../../core/techniques.js';
import type { Random } from '../../graph/random.js';
import { anneal } from '../../heuristics/annealing.js';
import { beliefPropagation } from '../../heuristics/belief-propagation.js';
import { firstTree } from '../../heuristics/first-tree.js';
import { tabuSearch, tabuSearchFits } from '../../heuristics/tabu-search.js';
import { moveTags } from '../../search/tag-moves.js';
import { clauseLearning } from '../../search/clause-learning/clause-learning.js';
import { searchNeighbourhoods } from '../../search/neighbourhood-search.js';
import { ifLocal } from '../../search/regions/locality.js';
import { searchRegions } from '../../search/regions/region-search.js';
import { boundByRegions } from '../../search/regions/regional-bound.js';

export interface TaskKind {
  /** A generator does nothing, and allocates nothing, until its first turn. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each task has its own kind
  start: (board: Board, random: Random, enabled: Enabled, memory: Memory<any>) => Steps;
  /** For one that would only repeat itself on other threads, or in other parts of a split. */
  thread?: 'first' | 'last';
  /** Whether it is of any use on this model. */
  fits?: (board: Board) => boolean;
  needsTree?: boolean;
}

export const TASKS = {
  annealing: { start: (board, random) => anneal(board, random) },
  tabu: {
    start: (board, random) => tabuSearch(board, random),
    fits: ({ model }) => tabuSearchFits(model),
  },
  neighbourhoods: {
    start: (board, random, enabled) => searchNeighbourhoods(board, enabled, random),
    needsTree: true,
  },
  counting: { start: (board) => countEdges(board), thread: 'first' },
  tagMoves: {
    start: (board, random) => moveTags(board, random),
    fits: ({ model }) => tagsOf(model).count > 0,
  },
  tagCounts: {
    *start(board) {
      yield* new TagCounts(board, softTagsOf(board.model)!).search();
    },
    thread: 'last',
    fits: ({ model }) => softTagsOf(model) !== null,
  },
  regions: {
    start: (board, random, enabled) => ifLocal(board.model, searchRegions(board, enabled, random)),
    needsTree: true,
  },
  regionalBound: {
    start: (board, random, enabled) => ifLocal(board.model, boundByRegions(board, enabled, random)),
    thread: 'last',
  },
  firstTree: { start: (board, random) => firstTree(board, random) },
  beliefPropagation: { start: (board, random) => beliefPropagation(board, random) },
  clauseLearning: {
    start: (board, random, _, memory) => clauseLearning(board, random, memory),
    thread: 'first',
  },
  quadratic: {
    start: (board, random, _, memory) => quadraticBound(board, random, undefined, memory),
    thread: 'last',
    fits: ({ model }) => quadraticBoundFits(model),
  },
} satisfies Partial<Record<Technique, TaskKind>>;

export type TaskName = 'search' | keyof typeof TASKS;
