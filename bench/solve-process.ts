// Runs the built `mstc solve` as a user would, and measures it from outside.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Problem, Result } from '../src/problem/types.js';

export interface Run {
  result: Result;
  /** From the start of the process to its end. */
  seconds: number;
  /** From SIGINT to the end of the process; null if none was sent. */
  secondsToStop: number | null;
  /** Peak resident memory of the process, with all its threads. */
  megabytes: number;
}

/** This file runs from build/bench. */
const MAIN = fileURLToPath(new URL('../../dist/cli/mstc.cjs', import.meta.url));

const REPORT_MEMORY = `
  import { isMainThread } from 'node:worker_threads';
  const report = () => console.error('maxRSS', process.resourceUsage().maxRSS);
  if (isMainThread) process.on('exit', report);`;

export async function solveProblem(problem: Problem, args: string[]): Promise<Run> {
  const scratch = mkdtempSync(join(tmpdir(), 'mstc-bench-'));
  try {
    const path = join(scratch, 'problem.json');
    writeFileSync(path, JSON.stringify(problem));
    return await runSolve([path, ...args]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** `interruptAfter` counts seconds from the first line of the log, which follows the reading. */
export async function runSolve(args: string[], interruptAfter?: number): Promise<Run> {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const startedAt = performance.now();
  const child = spawn(process.execPath, ['--import', preload, MAIN, 'solve', ...args, '--json']);
  let [output, log] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (log += text));

  let interruptedAt: number | undefined;
  let timer: NodeJS.Timeout | undefined;
  if (interruptAfter !== undefined) {
    const interrupt = (): void => {
      interruptedAt = performance.now();
      child.kill('SIGINT');
    };
    child.stderr.once('data', () => (timer = setTimeout(interrupt, 1000 * interruptAfter)));
  }
  await once(child, 'close');
  const endedAt = performance.now();
  clearTimeout(timer);

  const kibibytes = /^maxRSS (\d+)$/m.exec(log)?.[1];
  if (output === '' || kibibytes === undefined) throw new Error(`mstc gave no result:\n${log}`);
  return {
    result: JSON.parse(output) as Result,
    seconds: (endedAt - startedAt) / 1000,
    secondsToStop: interruptedAt === undefined ? null : (endedAt - interruptedAt) / 1000,
    megabytes: (Number(kibibytes) * 1024) / 1e6,
  };
}
