// One problem, solved by mstc and by native HiGHS on one thread each, as cells of a table.

import type { Problem, Result } from '../src/problem/types.js';
import { PEER_MODELS, type PeerOptions, runPeer } from './native-peer.js';
import { solveProblem } from './solve-process.js';

/** From the command line: a pattern for the cases' names, the time limit, and HiGHS's models. */
export function peerArguments(script: string, seconds: number): PeerOptions & { pattern: RegExp } {
  const [pattern = '.', limitText = seconds, modelText] = process.argv.slice(2);
  const timeLimit = Number(limitText);
  const models = PEER_MODELS.filter((model) => modelText?.split(',').includes(model) ?? true);
  if (!(timeLimit > 0) || models.length === 0) {
    console.error(`usage: npm run bench:${script} -- [PATTERN] [SECONDS] [${PEER_MODELS.join()}]`);
    process.exit(2);
  }
  return { pattern: new RegExp(pattern), timeLimit, models };
}

type Outcome = Pick<Result, 'status' | 'cost' | 'lowerBound'>;

const isProved = ({ status }: Outcome): boolean => status === 'optimal' || status === 'infeasible';

function describe(outcome: Outcome): string {
  const { status, cost, lowerBound } = outcome;
  if (isProved(outcome)) return String(cost ?? status);
  return `${cost ?? 'no tree'}, bound ${lowerBound?.toFixed(0) ?? 'none'}`;
}

/** Each solver's result and seconds, and their ratio if both have a proof. Throws if they disagree. */
export async function besidePeer(problem: Problem, options: PeerOptions): Promise<string[]> {
  const { result } = await solveProblem(problem, [
    '--threads',
    '1',
    '--time-limit',
    String(options.timeLimit),
  ]);
  const own = [describe(result), isProved(result) ? result.seconds.toFixed(3) : 'limit'];
  const peer = await runPeer(problem, options);
  if (peer === null) return [...own, '', '', ''];
  const bothProved = isProved(result) && isProved(peer);
  const passesTree = (result.lowerBound ?? Infinity) > (peer.cost ?? Infinity);
  if (passesTree || (bothProved && result.cost !== peer.cost)) {
    throw new Error(`mstc has ${describe(result)}, and HiGHS ${describe(peer)}`);
  }
  const seconds = isProved(peer) ? peer.seconds.toFixed(2) : 'limit';
  return [
    ...own,
    describe(peer),
    seconds,
    bothProved ? (peer.seconds / result.seconds).toFixed(1) : '',
  ];
}
