import type { Command } from './command.js';

/** Loads each command, in the order of the help. */
export const COMMANDS: Record<string, () => Promise<Command>> = {
  solve: async () => (await import('./commands/solve.js')).solveCommand,
  verify: async () => (await import('./commands/verify.js')).verifyCommand,
  check: async () => (await import('./commands/check.js')).checkCommand,
  explain: async () => (await import('./commands/explain.js')).explainCommand,
  split: async () => (await import('./commands/split.js')).splitCommand,
  merge: async () => (await import('./commands/merge.js')).mergeCommand,
  bounds: async () => (await import('./commands/bounds.js')).boundsCommand,
  compare: async () => (await import('./commands/compare.js')).compareCommand,
  export: async () => (await import('./commands/export.js')).exportCommand,
  crosscheck: async () => (await import('./commands/crosscheck.js')).crosscheckCommand,
  generate: async () => (await import('./commands/generate.js')).generateCommand,
  playground: async () => (await import('./commands/playground.js')).playgroundCommand,
};
