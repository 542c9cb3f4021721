// The programs `highs` and `scip`, where the user has them on the PATH.

import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { writeLinesAtomically } from '../../files/write.js';
import { solutionColumns } from '../../milp/read-solution.js';
import { lpLines } from '../../milp/write-lp.js';
import { type Engine, type EngineStatus, HIGHS_STATUSES, stopAfter } from './engines.js';

export type ProgramName = 'highs' | 'scip';

const [MODEL, SETTINGS, SOLUTION] = ['model.lp', 'settings.txt', 'model.sol'];

interface Dialect {
  args: string[];
  /** One thread, and no gap allowed. */
  settings: string[];
  timeLimit: string;
  /** In the solution file. */
  status: RegExp;
  statuses: Record<string, EngineStatus>;
}

const DIALECTS: Record<ProgramName, Dialect> = {
  highs: {
    args: ['--options_file', SETTINGS, '--solution_file', SOLUTION, MODEL],
    settings: ['threads = 1', 'mip_rel_gap = 0', 'mip_abs_gap = 0'],
    timeLimit: 'time_limit',
    status: /^Model status\s+(.*)/,
    statuses: HIGHS_STATUSES,
  },
  scip: {
    args: ['-s', SETTINGS, '-c', `read ${MODEL} optimize write solution ${SOLUTION} quit`],
    settings: ['lp/threads = 1', 'limits/gap = 0'],
    timeLimit: 'limits/time',
    status: /^solution status: (.*)/,
    statuses: {
      'optimal solution found': 'optimal',
      infeasible: 'infeasible',
      'infeasible or unbounded': 'infeasible',
      'time limit reached': 'time-limit',
    },
  },
};

/** Both programs end their log with this. SCIP writes 1e20 for infinity. */
const DUAL_BOUND = /^\s*Dual bound\s+:?\s*(\S+)\s*$/im;
const INFINITE = 1e20;

/** Characters kept from the end of the log. */
const MAX_LOG_LENGTH = 10_000;

/** The program's path, if it is on the PATH. */
export function findProgram(name: ProgramName): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');
  return folders.map((folder) => resolve(folder, file)).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs the program in a temporary folder. Rejects if it ends without writing a solution file. */
export function nativeEngine(name: ProgramName, program: string, signal?: AbortSignal): Engine {
  const { args, settings, timeLimit, status, statuses } = DIALECTS[name];
  return async (model, limit) => {
    const folder = await mkdtemp(join(tmpdir(), 'mstc-milp-'));
    try {
      await writeLinesAtomically(join(folder, MODEL), lpLines(model));
      const lines = limit < INFINITE ? [...settings, `${timeLimit} = ${limit}`] : settings;
      await writeFile(join(folder, SETTINGS), `${lines.join('\n')}\n`);
      const start = performance.now();
      const { log, wasStopped } = await run(program, args, folder, limit, signal);
      const seconds = (performance.now() - start) / 1000;

      const values = new Float64Array(model.columns.count);
      if (wasStopped) return { status: 'time-limit', values, seconds };
      const text = await readFile(join(folder, SOLUTION), 'utf8').catch(() => {
        throw new Error(log.trim().split('\n').at(-1) || 'it wrote no solution');
      });
      const listed = new Map(solutionColumns(text)?.map(({ name, value }) => [name, value]));
      const bound = Number(DUAL_BOUND.exec(log)?.[1]);
      return {
        status: statuses[status.exec(text)?.[1].trim() ?? ''] ?? 'failed',
        values: values.map((_, j) => Number(listed.get(model.columns.names.at(j)) ?? 0)),
        bound: Math.abs(bound) < INFINITE ? bound : undefined,
        seconds,
      };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}

async function run(
  program: string,
  args: string[],
  cwd: string,
  limit: number,
  signal?: AbortSignal,
): Promise<{ log: string; wasStopped: boolean }> {
  const child = spawn(program, args, { cwd, signal, killSignal: 'SIGKILL' });
  child.stdin.end();
  let log = '';
  const append = (text: unknown): string => (log = `${log}${text}`.slice(-MAX_LOG_LENGTH));
  child.stdout.on('data', append);
  child.stderr.on('data', append);
  child.on('error', ({ message }) => append(`\n${message}`));
  const timer = stopAfter(limit, () => child.kill('SIGKILL'));
  await new Promise((resolve) => child.on('close', resolve));
  clearTimeout(timer);
  return { log, wasStopped: child.killed };
}
