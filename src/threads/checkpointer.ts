import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Checkpoint,
  peekAtCheckpoint,
  readCheckpoint,
  writeCheckpoint,
} from '../files/checkpoint-file.js';
import { checkWritable } from '../files/write.js';
import type { StopReason } from '../problem/types.js';
import type { Instance } from '../problem/instance.js';
import type { Cube } from '../prover/claim.js';
import type { Resumption, Run } from '../solver/run.js';
import type { Driver } from './drive.js';
import type { Snapshot } from './messages.js';
import { checkpointOf, type Identity, identityOf, resumptionOf } from './resumption.js';

export const CHECKPOINT_EXTENSION = '.checkpoint';

/** A timer with a longer delay would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** One checkpoint file, from the start of a run to its end. */
export class Checkpointer {
  /** The work that was left when the search stopped. */
  lastSnapshot: Snapshot | null = null;

  private constructor(
    private readonly path: string,
    private readonly identity: Identity,
    /** What the file held at the start. */
    private readonly earlier: Checkpoint | null,
  ) {}

  /** Throws an InputError unless the file can be written, and is absent or fit to go on from. */
  static async open(path: string, instance: Instance): Promise<Checkpointer> {
    await checkWritable(path, []);
    const identity = identityOf(instance);
    return new Checkpointer(
      path,
      identity,
      existsSync(path) ? await readCheckpoint(path, identity) : null,
    );
  }

  get resumption(): Resumption | undefined {
    return this.earlier === null ? undefined : resumptionOf(this.earlier);
  }

  /** Undefined unless the file is a part of a split. */
  get cubesOfPart(): Cube[] | undefined {
    return this.earlier?.splits.length ? this.earlier.cubes : undefined;
  }

  /** Tells `merge` where the proof of this part's cubes is. */
  async recordProof(run: Run, path: string): Promise<void> {
    const bytes = (await stat(path)).size;
    this.earlier!.proof = { path: relative(dirname(this.path), path), bytes };
    await this.save(run, this.lastSnapshot);
  }

  /** Searches, and saves every `seconds` and at the end. */
  async searchAndSave(run: Run, driver: Driver, seconds: number): Promise<StopReason> {
    await this.takeTreesOfOtherParts(run);
    const search = driver.search();
    const ended = new AbortController();
    const end = (): void => ended.abort();
    search.then(end, end);
    const delay = Math.min(1000 * seconds, LONGEST_DELAY);
    while (await sleep(delay, true, { signal: ended.signal }).catch(() => false)) {
      if (driver.isPresolving) continue;
      // If the search fails, no snapshot may ever come.
      const saving = this.takeTreesOfOtherParts(run)
        .then(() => driver.snapshot())
        .then((snapshot) => this.save(run, snapshot));
      await Promise.race([saving, search.then(() => saving)]);
    }
    const stopReason = await search;
    this.lastSnapshot = await driver.snapshot();
    // What the workers found from now on would be in the result, and not in the file.
    await driver.close();
    await this.save(run, this.lastSnapshot);
    return stopReason;
  }

  /** A full disk must not end a long search, so a failure is a warning. The old file stays whole. */
  private async save(run: Run, snapshot: Snapshot | null): Promise<void> {
    try {
      await writeCheckpoint(this.path, checkpointOf(run, snapshot, this.identity, this.earlier));
    } catch (error) {
      if ((error as Error).name !== 'InputError') throw error;
      run.warn(`the search was not saved: ${(error as Error).message}`);
    }
  }

  /** Parts that share a folder pass their trees through it. */
  private async takeTreesOfOtherParts(run: Run): Promise<void> {
    if (!this.earlier?.splits.length) return;
    const folder = dirname(this.path);
    for (const name of await readdir(folder).catch(() => [])) {
      if (!name.endsWith(CHECKPOINT_EXTENSION)) continue;
      const other = await peekAtCheckpoint(join(folder, name));
      if (other?.problem === this.identity.problem && Array.isArray(other.tree))
        run.offer(other.tree);
    }
  }
}
