// One instance: a child solves it and, if a proof is wanted, another checks that.

import { fork } from 'node:child_process';
import { mkdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../../files/file-error.js';
import { checkWritable } from '../../files/write.js';
import type { Job, Reply } from './as-child.js';
import type { Solved } from './child.js';
import type { FoundFile } from './instance-folder.js';
import { relabelledCopyOf } from './relabel.js';
import type { Attempt, ProofFindings, RunSettings } from './run-file.js';

/** Ctrl-C reaches the child too, and maybe first: its death is a crash only if no abort follows. */
const SIGNAL_DELAY_MILLISECONDS = 200;

/** A script and its first arguments. child.ts starts as `mstc solve` does, so their times agree. */
const SOLVER = ['../../cli/mstc.cjs', '--as-child-of-compare'];
const CHECKER = ['./check-child.js'];

const NO_FINDINGS = {
  status: null,
  cost: null,
  lowerBound: null,
  checkingSeconds: 0,
  checkerMemoryMb: 0,
};

/** Null if it was interrupted. `proofs` is the folder for them. */
export async function attemptInstance(
  found: FoundFile,
  { settings, proofs, signal }: { settings: RunSettings; proofs?: string; signal: AbortSignal },
): Promise<Attempt | null> {
  const { path } = found;
  if (proofs === undefined) return runChild<Solved>(SOLVER, { path, settings }, signal);

  const { relabel } = settings;
  const file = `${found.file}${relabel === null ? '' : `.relabel-${relabel}`}.proof.gz`;
  const proof = join(proofs, file);
  await mkdir(dirname(proof), { recursive: true }).catch((error: unknown) => {
    throw fileError(error, 'cannot be used as a folder', dirname(proof));
  });
  await checkWritable(proof, [path]);
  const solved = await runChild<Solved>(SOLVER, { path, settings, proof }, signal);
  if (solved === null || 'failure' in solved) return solved;

  const job = { path: relabel === null ? path : relabelledCopyOf(proof), settings, proof };
  const checked = await runChild<ProofFindings>(CHECKER, job, signal);
  if (checked === null) return null;
  const findings =
    'outcome' in checked
      ? checked.outcome
      : { ...NO_FINDINGS, fault: `the check failed: ${checked.failure.message}` };
  const { proving, ...outcome } = solved.outcome;
  const bytes = (await stat(proof).catch(() => null))?.size ?? 0;
  const fault = proving!.fault ?? findings.fault;
  const record = { file, bytes, provingSeconds: proving!.seconds, ...findings, fault };
  return { outcome: { ...outcome, proof: record } };
}

async function runChild<T>(
  [script, ...args]: string[],
  job: Job,
  signal: AbortSignal,
): Promise<Reply<T> | null> {
  const child = fork(new URL(script, import.meta.url), [...args, JSON.stringify(job)], {
    signal,
    killSignal: 'SIGKILL',
    // The caller's other flags, such as --eval or --inspect, are not for the child.
    execArgv: process.execArgv.filter((flag) =>
      /^--max.(old.space|semi.space|heap).size=/.test(flag),
    ),
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let reply: Reply<T> | undefined;
  let cause: string | undefined;
  child.on('message', (message) => (reply = message as Reply<T>));
  child.on('error', (error) => (cause ??= error.message));
  child.stderr?.on('data', (text) => (cause ??= /^.*error:.*$/im.exec(String(text))?.[0]));
  await new Promise((resolve) => child.on('close', resolve));
  if (reply !== undefined) return reply;
  await sleep(SIGNAL_DELAY_MILLISECONDS);
  if (signal.aborted) return null;
  const ending = `the process ended with ${child.signalCode ?? `code ${child.exitCode}`}`;
  return { failure: { kind: 'crash', message: cause ? `${ending}: ${cause}` : ending } };
}
