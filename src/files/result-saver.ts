// Keeps a run's output file up to date, and never at the cost of a better tree.

import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError } from '../problem/input-error.js';
import type { Problem, Result } from '../problem/types.js';
import { loadTree } from './read-tree.js';
import { type Content, writeAtomically } from './write.js';

/** Less work lost to a crash, against more time spent on saving. */
const MILLISECONDS_BETWEEN_SAVES = 3000;

export interface SaverOptions {
  /** The file's content for a result. */
  format: (result: Result) => Content | Promise<Content>;
  onWarning: (message: string) => void;
  /** For tests. */
  delay?: number;
}

interface EarlierTree {
  cost: number;
  bytes: Uint8Array;
}

export class ResultSaver {
  private timer: NodeJS.Timeout | undefined;
  private newest: (() => Result) | undefined;
  private saving: Promise<void> = Promise.resolve();
  private hasFailed: boolean = false;

  private constructor(
    private readonly path: string,
    private readonly problem: Problem,
    private readonly options: SaverOptions,
    /** What the file held at the start. */
    private readonly earlier: EarlierTree | null,
    /** A pipe or a device takes one result, the last. */
    private readonly isFile: boolean,
  ) {}

  /** Call it before solving: it reads the tree that the file holds. */
  static async open(path: string, problem: Problem, options: SaverOptions): Promise<ResultSaver> {
    const isFile = !existsSync(path) || (await stat(path)).isFile();
    return new ResultSaver(path, problem, options, await savedTree(path, problem), isFile);
  }

  /** Saves within a few seconds. `resultSoFar` is called only then, as trees come in bursts. */
  readonly onBetterTree = (resultSoFar: () => Result): void => {
    if (!this.isFile) return;
    this.newest = resultSoFar;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.saving = this.saving.then(() => this.saveMeanwhile());
    }, this.options.delay ?? MILLISECONDS_BETWEEN_SAVES).unref();
  };

  /** Saves the final result. A better tree that the file held is kept beside it. */
  async finish(result: Result): Promise<void> {
    clearTimeout(this.timer);
    await this.saving;
    if (this.isWorse(result)) await this.keepAside(this.earlier!);
    await writeAtomically(this.path, await this.options.format(result));
  }

  private isWorse({ cost }: Result): boolean {
    return this.earlier !== null && this.earlier.cost < (cost ?? Infinity);
  }

  /** A failure must not end the search: the final save tries again, and reports it. */
  private async saveMeanwhile(): Promise<void> {
    try {
      const result = this.newest!();
      if (!this.isWorse(result))
        await writeAtomically(this.path, await this.options.format(result));
    } catch (error) {
      if (!this.hasFailed)
        this.options.onWarning(`${(error as Error).message}; the search goes on`);
      this.hasFailed = true;
    }
  }

  /** Replaces only a tree of this problem that is no better; any other file keeps its name. */
  private async keepAside({ cost, bytes }: EarlierTree): Promise<void> {
    const extension = extname(this.path);
    const stem = this.path.slice(0, this.path.length - extension.length);
    for (let count = 1; ; count++) {
      const aside = `${stem}.previous${count > 1 ? `-${count}` : ''}${extension}`;
      const held = await savedTree(aside, this.problem);
      if (existsSync(aside) && (held === null || held.cost < cost)) continue;
      await writeAtomically(aside, bytes);
      this.options.onWarning(
        `${this.path} held a better tree, of cost ${cost}; it is kept as ${aside}`,
      );
      return;
    }
  }
}

/** Null unless the file holds a tree of this problem. It is priced anew, as costs may have changed. */
async function savedTree(path: string, problem: Problem): Promise<EarlierTree | null> {
  if (!existsSync(path) || !(await stat(path)).isFile()) return null;
  try {
    const { cost } = (await loadTree(path, problem)).verification;
    return cost === null ? null : { cost, bytes: await readFile(path) };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
