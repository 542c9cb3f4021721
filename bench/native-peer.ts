// A native MILP solver as a peer, on one thread, on whichever model serves it best.

import { compile } from '../src/problem/compile.js';
import { InputError } from '../src/problem/input-error.js';
import type { Problem, Status } from '../src/problem/types.js';
import type { Engine } from '../src/tools/crosscheck/engines.js';
import { findProgram, nativeEngine, type ProgramName } from '../src/tools/crosscheck/native.js';
import { type SolvedModel, solveMilp } from '../src/tools/crosscheck/solve-milp.js';

export interface PeerResult {
  status: Status;
  /** Of a verified tree. */
  cost: number | null;
  lowerBound: number | null;
  /** Of the solver's processes alone, on `model`: building and writing the model is not counted. */
  seconds: number;
  /** The model with the fastest proof or, without a proof, the best bound. */
  model: SolvedModel;
}

export interface PeerOptions {
  solver?: ProgramName;
  /** Seconds for each model. */
  timeLimit: number;
  models?: readonly SolvedModel[];
}

export const PEER_MODELS: readonly SolvedModel[] = ['cuts', 'directed', 'strong'];

/**
 * Tries each model, for no longer than the fastest proof so far. Without a proof, the peer is
 * credited with the best tree and the best bound of all models. Null if it is not on the PATH.
 */
export async function runPeer(
  problem: Problem,
  { solver = 'highs', timeLimit, models = PEER_MODELS }: PeerOptions,
): Promise<PeerResult | null> {
  const program = findProgram(solver);
  if (program === undefined) return null;
  const instance = compile(problem);
  const native = nativeEngine(solver, program);
  let proved: PeerResult | undefined;
  const open: PeerResult = {
    status: 'unknown',
    cost: null,
    lowerBound: null,
    seconds: timeLimit,
    model: models[0],
  };
  for (const model of models) {
    const limit = proved?.seconds ?? timeLimit;
    let seconds = 0;
    const timed: Engine = async (milp) => {
      if (seconds >= limit) return { status: 'time-limit', values: new Float64Array() };
      const answer = await native(milp, limit - seconds);
      seconds += answer.seconds!;
      return answer;
    };
    const answer = await solveMilp(instance, model, timed, Infinity).catch((error: unknown) => {
      // The model is too large to be built.
      if (error instanceof InputError) return null;
      throw error;
    });
    if (answer === null) continue;
    const { status, cost, bound = null } = answer;
    if (status === 'optimal' || status === 'infeasible') {
      if (proved === undefined || seconds < proved.seconds) {
        proved = { status, cost, lowerBound: cost, seconds, model };
      }
    }
    if (cost !== null && cost < (open.cost ?? Infinity)) {
      Object.assign(open, { status: 'feasible', cost });
    }
    if (bound !== null && bound > (open.lowerBound ?? -Infinity)) {
      Object.assign(open, { lowerBound: bound, model });
    }
  }
  return proved ?? open;
}
