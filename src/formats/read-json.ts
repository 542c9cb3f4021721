import { distance } from 'fastest-levenshtein';
import { InputError, quote } from '../problem/input-error.js';
import { checkSize, SIZE_LIMITS } from '../problem/limits.js';
import type { Problem } from '../problem/types.js';
import { checkGivenOnce, placeInJson } from './json-text.js';
import { type Source, validateParsed, type Warn } from './source.js';

const LISTS = ['nodes', 'edges', 'conflicts'] as const;

const KNOWN_KEYS = {
  problem: [...LISTS, 'name', 'description', 'comment', '$schema'],
  nodes: ['id', 'x', 'y', 'lat', 'lon'],
  edges: ['id', 'from', 'to', 'cost', 'tags', 'required'],
  conflicts: ['edges', 'between', 'penalty'],
};

/** Optional keys whose loss would change the problem, and the typing slips allowed for each. */
const MOST_SLIPS = new Map(
  Object.entries({ nodes: 1, conflicts: 2, tags: 1, required: 2, penalty: 2 }),
);

/** Finding a line reads the whole text, so only the first few unknown keys get one. */
const MOST_KEYS_PLACED = 3;

type Path = (string | number)[];

/** Checks a value parsed from `source` as a problem in mstc's own JSON format. */
export function readJsonProblem(value: unknown, source: Source, warn?: Warn): Problem {
  if (isRecord(value) && 'tree' in value && !('edges' in value)) {
    throw new InputError('this is a result, not a problem', source.name);
  }
  const unknownKeys = isRecord(value) ? findUnknownKeys(value, source) : [];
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

function warnOfKeys(paths: Path[], source: Source, warn: Warn): void {
  paths.forEach((path, i) => {
    const place = i < MOST_KEYS_PLACED ? placeInJson(source, path) : source.name;
    warn(`${place}: the key ${quote(path.at(-1))} is not known, and is passed over`);
  });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The path of each unknown key's first use. Throws at a key that looks like a misspelling. */
function findUnknownKeys(problem: Record<string, unknown>, source: Source): Path[] {
  const firstUses = new Map<string, Path>();
  const checkKeys = (record: Record<string, unknown>, known: string[], parent: Path): void => {
    for (const key in record) {
      if (known.includes(key)) continue;
      const use = `${parent[0]}.${key}`;
      if (firstUses.has(use)) continue;
      const path = [...parent, key];
      const meant = known.find((candidate) => isMisspelling(key, record[key], candidate));
      if (meant !== undefined) {
        const cause = `unknown key ${quote(key)}; did you mean "${meant}"?`;
        throw new InputError(cause, placeInJson(source, path));
      }
      firstUses.set(use, path);
    }
  };
  checkKeys(problem, KNOWN_KEYS.problem, []);
  for (const list of LISTS) {
    const entries = problem[list];
    if (!Array.isArray(entries)) continue;
    entries.forEach((entry, i) => isRecord(entry) && checkKeys(entry, KNOWN_KEYS[list], [list, i]));
  }
  return [...firstUses.values()];
}

function isMisspelling(key: string, value: unknown, known: string): boolean {
  if (key === 'notes' && typeof value !== 'number') return false;
  return distance(key.trim().toLowerCase(), known) <= (MOST_SLIPS.get(known) ?? -1);
}
