// mstc's own JSON.

import { InputError, quote } from '../problem/input-error.js';
import { findUnknownKeys, isRecord, LISTS } from '../problem/keys.js';
import { checkSize, SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import type { Context } from './context.js';
import { settleCoordinates } from './coordinates.js';
import type { Draft } from './draft.js';
import { type JsonSource, placeInJson, placesInList } from './json-text.js';

/** Finding a line reads the whole text, so only the first few unknown keys get one. */
const MAX_KEYS_PLACED = 3;

/** Whether a value is meant as mstc's JSON, however faulty, and not as another program's. */
export function isOwnJson(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (!Array.isArray(value.edges)) {
    return !['links', 'type', 'features', 'elements', 'adjacency'].some((key) => key in value);
  }
  const [first] = value.edges;
  if (!isRecord(first)) return !('multigraph' in value);
  return 'from' in first || ('to' in first && !('source' in first));
}

export function readJsonProblem(source: JsonSource, context: Context): Draft {
  const { name, fault } = source;
  if (fault !== undefined) throw fault;
  const problem = source.value as Problem;
  if ('tree' in problem && !('edges' in problem)) {
    throw new InputError('this is a result, not a problem', name);
  }
  const unknownKeys = findUnknownKeys(problem);
  for (const { path, fault } of unknownKeys) {
    if (fault !== null) throw new InputError(fault, placeInJson(source, path));
  }
  if (typeof problem.nodes === 'number' && problem.nodes > SIZE_LIMITS.nodes) {
    checkSize('nodes', problem.nodes, placeInJson(source, ['nodes']));
  }
  if (context.options.onWarning !== undefined && Array.isArray(problem.edges)) {
    unknownKeys.forEach(({ path }, i) => {
      const place = i < MAX_KEYS_PLACED ? placeInJson(source, path) : name;
      context.warn(place, `the key ${quote(path.at(-1))} is not known, and is passed over`);
    });
  }
  const listed = LISTS.filter((list) => Array.isArray(problem[list]));
  const places = Object.fromEntries(listed.map((list) => [list, placesInList(source, [list])]));
  const draft = { name, problem, places };
  settleCoordinates(draft, context);
  return draft;
}
