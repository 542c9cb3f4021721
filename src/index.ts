// The `mstc` entry point. Nothing that it reaches imports from Node, so it runs in a browser too.

export { type ParseOptions, parseProblem } from './formats/parse.js';
export { InputError } from './problem/input-error.js';
export type {
  Conflict,
  Name,
  PaidPenalty,
  Problem,
  ProblemEdge,
  ProblemNode,
  ProofOutcome,
  Result,
  Status,
  StopReason,
  TechniqueStatistics,
  TreeEdge,
  TreeInput,
} from './problem/types.js';
export { type Verification, verify } from './problem/verify.js';
export type { Progress, SolveOptions } from './solver/options.js';
export { solve } from './solver/solve.js';
export { profileBounds } from './tools/bounds/profile.js';
export type { BoundProfile, ProfileOptions } from './tools/bounds/profile-types.js';
export { type GenerateOptions, generateProblem as generate } from './generate/generate.js';
export { modelLines, type ModelOptions } from './milp/model-lines.js';
export { type CheckOptions, checkProof, type ProofCheck } from './prover/check-proof.js';
export { explain } from './tools/explain/explain.js';
export type { ExplainOptions, Explanation } from './tools/explain/types.js';
