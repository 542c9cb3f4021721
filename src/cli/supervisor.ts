// V8 aborts a process whose heap is full, with a page of its own stack, and nothing can catch that.
// So a command that might fill the heap runs in a child, whose last words are replaced by advice.

import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { getHeapStatistics } from 'node:v8';
import { EXIT_CODES_OF_SIGNALS } from './signals.js';
import { standardError } from './standard-streams.js';
import { EXIT_BAD_INPUT, log } from './terminal.js';

/** Generous, as a needless child costs only a second start of Node. */
const HEAP_BYTES_PER_INPUT_BYTE = 200;
/** In a smaller heap, what a small file or `generate` asks for may not fit. */
const MIN_SAFE_HEAP_BYTES = 500e6;
/** Below this it is not worth loading the module that knows the heap's size. */
const MAX_SMALL_INPUT_BYTES = 200e3;

const LAST_WORDS = /^<--- Last few GCs --->|^FATAL ERROR: .*(memory|Allocation failed)/;
const CHILD_MARK = 'MSTC_SUPERVISED';

export const isSupervised = (): boolean => process.env[CHILD_MARK] === String(process.ppid);

export function mayFillHeap(args: readonly string[]): boolean {
  // A child would not inherit the descriptor of a shell's <(...).
  if (args.some((arg) => /\/(dev|proc\/self)\/fd\//.test(arg))) return false;
  const bytes = args.reduce((sum, arg) => sum + sizeOf(arg.replace(/^--[\w-]+=/, '')), 0);
  const isHeapSet = /max.(old.space|heap).size/.test(
    `${process.execArgv} ${process.env.NODE_OPTIONS}`,
  );
  if (args[0] === 'solve' && bytes <= MAX_SMALL_INPUT_BYTES && !isHeapSet) return false;
  const needed = Math.max(MIN_SAFE_HEAP_BYTES, HEAP_BYTES_PER_INPUT_BYTE * bytes);
  return getHeapStatistics().heap_size_limit < needed;
}

function sizeOf(path: string): number {
  if (path === '-') return Infinity;
  try {
    return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  } catch {
    return 0;
  }
}

function memoryAdvice(): string {
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  return (
    `out of memory, with a heap of ${megabytes} MB; allow more with ` +
    `NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or use fewer threads or a smaller problem`
  );
}

/** Runs the command again in a child, passes on signals and its log, and ends as it does. */
export async function supervise(args: readonly string[]): Promise<void> {
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...args], {
    env: { ...process.env, [CHILD_MARK]: String(process.pid) },
    stdio: ['inherit', 'inherit', 'pipe'],
  });
  const signals = Object.keys(EXIT_CODES_OF_SIGNALS) as NodeJS.Signals[];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  let isOutOfMemory = false;
  // V8's report begins with an empty line.
  let emptyLines = '';
  createInterface(child.stderr).on('line', (line) => {
    isOutOfMemory ||= LAST_WORDS.test(line);
    if (line !== '' && !isOutOfMemory) standardError.write(`${emptyLines}${line}\n`);
    emptyLines = line === '' ? `${emptyLines}\n` : '';
  });
  await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));

  if (isOutOfMemory) {
    log(`mstc: ${memoryAdvice()}`);
    process.exitCode = EXIT_BAD_INPUT;
  } else if (child.signalCode === null) {
    process.exitCode = child.exitCode!;
  } else {
    process.removeAllListeners(child.signalCode).kill(process.pid, child.signalCode);
  }
}
