// From a run to a checkpoint, and back.

import { deserialize, serialize } from 'node:v8';
import type { Board } from '../core/board.js';
import { buildModel } from '../core/build-model.js';
import { type Checkpoint, modelDigest, problemDigest } from '../files/checkpoint-file.js';
import { IN, OUT } from '../graph/graph.js';
import type { Reduction } from '../presolve/reduce.js';
import type { Instance } from '../problem/instance.js';
import { renumberSaved } from '../search/node-codec.js';
import { isRoot, type OpenNode } from '../search/open-nodes.js';
import { unpackNodes } from '../search/packed-nodes.js';
import type { Resumption, Run, SearchStart } from '../solver/run.js';
import type { Inheritance } from '../solver/schedule/portfolio.js';
import type { Snapshot } from './messages.js';

/** Raise this when a technique saves another shape of memory or warm start: older ones are then passed over. */
const MEMORY_VERSION = 1;

export type Identity = Pick<Checkpoint, 'problem' | 'units'>;

export function identityOf(instance: Instance): Identity {
  const units = Object.values(buildModel(instance).units).join(' ');
  return { problem: problemDigest(instance), units };
}

/** `snapshot` is null if the run has closed its board. `earlier` is what it resumed. */
export function checkpointOf(
  run: Run,
  snapshot: Snapshot | null,
  identity: Identity,
  earlier: Checkpoint | null,
): Checkpoint {
  const { board, reduction, tree } = run;
  const edges = Array.from(reduction?.originalEdge ?? []);
  const fixed = (state: number): number[] =>
    board.fixed.filter((e) => board.state[e] === state).map((e) => edges[e]);
  const bound = snapshot === null ? Infinity : board.bound;
  return {
    ...identity,
    tree: tree && Array.from(tree),
    bound,
    ownBound: Math.max(bound, snapshot?.bound ?? Infinity, earlier?.ownBound ?? -Infinity),
    boundBy: board.boundBy,
    fixedIn: fixed(IN),
    fixedOut: fixed(OUT),
    nodes: (earlier?.nodes ?? 0) + run.nodes,
    runs: (earlier?.runs ?? 0) + 1,
    splits: earlier?.splits ?? [],
    cubes: earlier?.cubes ?? [],
    proof: earlier?.proof,
    presolved: {
      digest: modelDigest(board.model),
      edges,
      chosen: Array.from(reduction?.chosen ?? []),
    },
    history: snapshot?.history,
    openNodes: snapshot?.nodes ?? [],
    memories: serialize([MEMORY_VERSION, snapshot?.memories ?? {}]),
  };
}

export function resumptionOf(saved: Checkpoint): Resumption {
  const others = saved.splits.flatMap(({ parts, index }) => parts.filter((_, i) => i !== index));
  return {
    trees: saved.tree === null ? [] : [saved.tree],
    bound: saved.bound,
    boundBy: saved.boundBy,
    nodes: saved.splits.reduce((sum, { nodes }) => sum + nodes, saved.nodes),
    outsideBound: others.reduce((least, { bound }) => Math.min(least, bound), Infinity),
    open: (board, reduction) => open(saved, board, reduction),
  };
}

function open(saved: Checkpoint, board: Board, reduction: Reduction): SearchStart {
  const { presolved, splits, history } = saved;
  const numbers = new Map(Array.from(reduction.originalEdge, (original, e) => [original, e]));
  // Presolve keeps every tree, so it agrees with the search on the edges that both have fixed.
  const here = (edges: number[]): number[] => edges.flatMap((e) => numbers.get(e) ?? []);
  for (const e of here(saved.fixedIn)) board.fix(e, IN);
  for (const e of here(saved.fixedOut)) board.fix(e, OUT);

  const isSameModel =
    presolved.digest === modelDigest(board.model) &&
    presolved.edges.every((original, e) => numbers.get(original) === e);
  const memories = isSameModel ? memoriesOf(saved) : null;
  const newNumber = Int32Array.from(presolved.edges, (e) => numbers.get(e) ?? -1);
  return {
    nodes: () => {
      const nodes = saved.openNodes.flatMap(unpackNodes);
      if (memories === null) {
        for (const node of nodes) node.warmStart &&= new Uint8Array(0);
      }
      return isSameModel ? nodes : renumbered(nodes, newNumber, here(presolved.chosen));
    },
    assignment: {
      stream: splits.reduce(
        (stream, { index, parts }) => stream * parts.length + index,
        saved.runs,
      ),
      isPart: splits.some(({ parts }) => parts.length > 1),
      inheritance: history && {
        history: structuredClone(history),
        memories: memories ?? {},
      },
    },
  };
}

/** A decision on an edge that this presolve has fixed is left out, which loses no tree of the node. */
function renumbered(nodes: OpenNode[], newNumber: Int32Array, chosen: number[]): OpenNode[] {
  const parents = new Map<Uint8Array, Uint8Array>();
  return nodes.map((node) => {
    if (isRoot(node)) return node;
    if (!parents.has(node.parent))
      parents.set(node.parent, renumberSaved(node.parent, newNumber, chosen));
    const decision = node.decision
      .filter((e) => newNumber[e < 0 ? ~e : e] >= 0)
      .map((e) => (e < 0 ? ~newNumber[~e] : newNumber[e]));
    return { ...node, parent: parents.get(node.parent)!, decision, path: undefined };
  });
}

function memoriesOf({ memories }: Checkpoint): Inheritance['memories'] | null {
  try {
    const [version, states] = deserialize(memories);
    // A copy, as the arrays are views of the whole file.
    return version === MEMORY_VERSION ? structuredClone(states) : null;
  } catch {
    // A newer Node wrote them.
    return null;
  }
}
