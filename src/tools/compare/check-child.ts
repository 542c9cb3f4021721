// The process that checks one proof for `mstc compare`, so that its time and memory are its own.

import { checkProofFile } from '../../files/proof-file.js';
import { readProblem } from '../../files/read.js';
import { compile } from '../../problem/compile.js';
import { peakMemoryMb, serveParent } from './as-child.js';
import type { ProofFindings } from './run-file.js';

await serveParent(async ({ path, proof }): Promise<ProofFindings> => {
  const instance = compile(await readProblem(path));
  const start = performance.now();
  const { status, cost, lowerBound, fault } = await checkProofFile(instance, proof!);
  return {
    status,
    cost,
    lowerBound,
    checkingSeconds: (performance.now() - start) / 1000,
    checkerMemoryMb: peakMemoryMb(),
    fault: fault && `the proof is refused at line ${fault.line} (${fault.rule}): ${fault.cause}`,
  };
});
