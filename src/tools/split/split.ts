// Cube and conquer (Heule, Kullmann, Wieringa and Biere, 2011): a short search makes the cubes, which
// are its open nodes, and each part is a checkpoint with some of them.

import { randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { instanceOf } from '../../core/instance-of.js';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from '../../files/checkpoint-file.js';
import { fileError } from '../../files/file-error.js';
import { checkWritable } from '../../files/write.js';
import { InputError, OptionError, quote } from '../../problem/input-error.js';
import { unknownName } from '../../problem/names.js';
import { checkNumber } from '../../problem/options.js';
import type { Problem, Result } from '../../problem/types.js';
import type { OpenNode } from '../../search/open-nodes.js';
import { packNodes, unpackNodes } from '../../search/packed-nodes.js';
import { Run } from '../../solver/run.js';
import { TASKS, type TaskKind } from '../../solver/schedule/tasks.js';
import { CHECKPOINT_EXTENSION } from '../../threads/checkpointer.js';
import { Driver } from '../../threads/drive.js';
import { checkAsyncOptions } from '../../threads/options.js';
import { checkpointOf, identityOf, resumptionOf } from '../../threads/resumption.js';
import { firstFreeNumber } from './folder.js';
import { DEFAULT_SPLIT_SECONDS, PARTS_OPTION, type SplitOptions } from './options.js';

export interface SplitResult extends Result {
  /** The paths of the checkpoints. */
  parts: string[];
}

/** Searches for a short while, and deals the open nodes into checkpoints. */
export async function split(problem: Problem, options: SplitOptions): Promise<SplitResult> {
  const { parts: wanted, into, ...others } = options ?? {};
  const common = checkAsyncOptions(others);
  for (const name of ['proof', 'onProof', 'checkpointEvery']) {
    if (name in others) throw new InputError(unknownName('option', name, []));
  }
  checkNumber(wanted, PARTS_OPTION, 'parts');
  if (typeof into !== 'string' || into === '') {
    throw new OptionError(`must be the path of a folder, not ${quote(into)}`, 'into');
  }
  const instance = instanceOf(problem, options);
  const identity = identityOf(instance);
  const { checkpoint, timeLimit = DEFAULT_SPLIT_SECONDS, threads, signal } = options;
  const earlier = checkpoint === undefined ? null : await readCheckpoint(checkpoint, identity);
  await mkdir(into, { recursive: true }).catch((error: unknown) => {
    throw fileError(error, 'cannot be used as a folder', into);
  });
  const first = await firstFreeNumber(into, earlier?.splits ?? []);
  const nameOf = (i: number): string => `part-${first + i}${CHECKPOINT_EXTENSION}`;
  await checkWritable(join(into, nameOf(0)), []);

  const resumption = earlier === null ? undefined : resumptionOf(earlier);
  const run = new Run(problem, { ...common, timeLimit }, { instance, resumption, isLongRun: true });
  const driver = new Driver(run, { threads, signal, finishesPresolve: true, callerSearches: true });
  let whole: Checkpoint;
  let result: Result;
  try {
    const stopReason = await driver.search();
    const snapshot = await driver.snapshot();
    // Parts do not run the tasks that work on the whole.
    for (const [name, { thread }] of Object.entries<TaskKind>(TASKS)) {
      if (thread !== undefined) delete snapshot?.memories[name as keyof typeof TASKS];
    }
    whole = checkpointOf(run, snapshot, identity, earlier);
    result = run.result(stopReason);
  } finally {
    await driver.close();
  }

  const nodes = whole.openNodes
    .flatMap(unpackNodes)
    .filter(({ bound }) => bound <= run.board.cutoff);
  const hands = deal(nodes, wanted);
  const parts = hands.map((hand, i) => ({
    name: nameOf(i),
    bound: Math.max(whole.ownBound, hand[0]?.bound ?? Infinity),
  }));
  const { edges } = whole.presolved;
  const inProblem = (e: number): number => (e < 0 ? ~edges[~e] : edges[e]);
  const shared = { id: randomUUID(), nodes: whole.nodes, parts };
  for (const [index, { name, bound }] of parts.entries()) {
    await writeCheckpoint(join(into, name), {
      ...whole,
      ownBound: bound,
      nodes: 0,
      runs: 0,
      splits: [...whole.splits, { ...shared, index }],
      cubes: hands[index].flatMap(({ path }) => (path === undefined ? [] : [path.map(inProblem)])),
      proof: undefined,
      openNodes: [packNodes(hands[index])],
    });
  }
  return { ...result, parts: parts.map(({ name }) => join(into, name)) };
}

/**
 * At least one hand, and at most `count`, each by rising bound. The lower its bound, the more work
 * a node holds, so they are dealt there and back.
 */
function deal(nodes: OpenNode[], count: number): OpenNode[][] {
  const hands = Array.from(
    { length: Math.max(1, Math.min(count, nodes.length)) },
    (): OpenNode[] => [],
  );
  nodes
    .sort((a, b) => a.bound - b.bound || 0)
    .forEach((node, i) => {
      const place = i % (2 * hands.length);
      hands[Math.min(place, 2 * hands.length - 1 - place)].push(node);
    });
  return hands;
}
