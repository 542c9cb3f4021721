import { InputError, quote } from '../problem/input-error.js';
import { findUnknownKeys, isRecord, type UnknownKey } from '../problem/keys.js';
import { checkSize, SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import { checkGivenOnce, placeInJson } from './json-text.js';
import { type Source, validateParsed, type Warn } from './source.js';

/** Finding a line reads the whole text, so only the first few unknown keys get one. */
const MAX_KEYS_PLACED = 3;

/** Checks a value parsed from `source` as a problem in mstc's own JSON format. */
export function readJsonProblem(value: unknown, source: Source, warn?: Warn): Problem {
  if (isRecord(value) && 'tree' in value && !('edges' in value)) {
    throw new InputError('this is a result, not a problem', source.name);
  }
  const unknownKeys = isRecord(value) ? findUnknownKeys(value) : [];
  for (const { path, fault } of unknownKeys) {
    if (fault !== null) throw new InputError(fault, placeInJson(source, path));
  }
  const problem = value as Problem;
  const conflicts: unknown[] = Array.isArray(problem.conflicts) ? problem.conflicts : [];
  const withEdges = conflicts.filter((conflict) => isRecord(conflict) && 'edges' in conflict);
  checkGivenOnce(source, { nodes: 1, edges: 1 + withEdges.length, conflicts: 1 });
  if (typeof problem.nodes === 'number' && problem.nodes > SIZE_LIMITS.nodes) {
    checkSize('nodes', problem.nodes, placeInJson(source, ['nodes']));
  }
  validateParsed(problem, source.name, ({ list, index }) => {
    return `${placeInJson(source, [list, index])}: ${list}[${index}]`;
  });
  if (warn !== undefined) warnOfKeys(unknownKeys, source, warn);
  return problem;
}

function warnOfKeys(keys: UnknownKey[], source: Source, warn: Warn): void {
  keys.forEach(({ path }, i) => {
    const place = i < MAX_KEYS_PLACED ? placeInJson(source, path) : source.name;
    warn(`${place}: the key ${quote(path.at(-1))} is not known, and is passed over`);
  });
}
