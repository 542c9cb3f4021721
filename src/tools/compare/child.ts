// The process that runs one instance for `mstc compare`. A process of its own gives each instance
// a cold start and a true peak of memory, and keeps a crash from stopping the rest.

import { watchParent } from '../../files/end-with-parent.js';
import { compile } from '../../problem/compile.js';
import { writeAtomically } from '../../files/write.js';
import type { Problem, ProofOutcome } from '../../problem/types.js';
import { verifyInput } from '../../problem/verify.js';
import { profileBounds } from '../bounds/profile.js';
import { countDistinctPairs } from '../published/fingerprint.js';
import { relabel, relabelledCopyOf } from './relabel.js';
import type { Outcome, RunSettings } from './run-file.js';
import { type Job, peakMemoryMb, serveParent } from './as-child.js';
import { identifyBenchmark } from '../published/lookup.js';
import { readProblem } from '../../files/read.js';
import { solveOnThreads } from '../../threads/solve-on-threads.js';

export type Solved = Outcome & { proving?: ProofOutcome };

type Answer = Omit<Solved, 'benchmark' | 'n' | 'm' | 'p' | 'peakMemoryMb' | 'violations'>;

/** An orphan may go on for about this long. A watchdog would add to the memory that is measured. */
const MAX_BLOCKED_SECONDS = 1;

async function run({ path, settings, proof }: Job): Promise<Solved> {
  const readingWarnings: string[] = [];
  const problem = await readProblem(path, { onWarning: (text) => readingWarnings.push(text) });
  const instance = compile(problem);
  const copy = settings.relabel === null ? null : relabel(instance, settings.relabel);
  if (settings.mode === 'bounds' && (settings.timeLimit ?? Infinity) > MAX_BLOCKED_SECONDS)
    watchParent();
  if (copy !== null && proof !== undefined) {
    await writeAtomically(relabelledCopyOf(proof), JSON.stringify(copy.problem));
  }
  const answerOf = settings.mode === 'bounds' ? boundsAnswer : solveAnswer;
  const answer = await answerOf(copy?.problem ?? problem, settings, proof);
  const memory = peakMemoryMb();

  let { tree } = answer;
  if (copy !== null && tree !== null) {
    const edges = tree.map((e) => copy.originalEdge[Number(e)]).sort((e, f) => e - f);
    tree = edges.map((e) => instance.edgeIndex.names[e]);
  }
  const verification = tree && verifyInput(instance, { ...answer, tree }).verification;
  return {
    benchmark: identifyBenchmark(instance),
    n: instance.n,
    m: instance.m,
    p: countDistinctPairs(instance),
    peakMemoryMb: memory,
    violations: verification?.violations ?? [],
    ...answer,
    warnings: [...readingWarnings, ...answer.warnings],
    tree,
  };
}

async function solveAnswer(
  problem: Problem,
  settings: RunSettings,
  proof?: string,
): Promise<Answer> {
  const { timeLimit, nodeLimit, threads, seed, disable } = settings;
  const limits = { timeLimit: timeLimit ?? undefined, nodeLimit: nodeLimit ?? undefined };
  const options = { ...limits, threads, seed, disable, proof };
  const result = await solveOnThreads(problem, options, { callerSearches: true });
  const { status, stopReason, lowerBound, cost, seconds } = result;
  return {
    status,
    stopReason,
    lowerBound,
    cost,
    seconds,
    boundSeconds: seconds,
    treeSeconds: seconds,
    nodes: result.stats.nodes,
    warnings: result.warnings ?? [],
    tree: result.tree?.map(({ edge }) => edge) ?? null,
    proving: result.proof,
  };
}

function boundsAnswer(problem: Problem, { timeLimit, seed }: RunSettings): Answer {
  const methods = ['root', 'local-search'];
  const profile = profileBounds(problem, { methods, seed, timeLimit: timeLimit ?? undefined });
  const root = profile.lowerBounds.find(({ method }) => method === 'root')!;
  const search = profile.upperBounds.find(({ method }) => method === 'local-search')!;
  // The status is that of the two figures shown, not of a tree that the root found on its way.
  let status: Outcome['status'] = profile.status === 'infeasible' ? 'infeasible' : 'unknown';
  if (search.value !== null) {
    status = root.value !== null && root.value >= search.value ? 'optimal' : 'feasible';
  }
  return {
    status,
    stopReason: null,
    lowerBound: root.value,
    cost: search.value,
    seconds: root.seconds + search.seconds,
    boundSeconds: root.seconds,
    treeSeconds: search.seconds,
    nodes: null,
    warnings: [],
    tree: null,
  };
}

void serveParent(run);
