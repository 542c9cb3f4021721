import { distance } from 'fastest-levenshtein';
import { quote } from './input-error.js';

export const LISTS = ['nodes', 'edges', 'conflicts'] as const;

const KNOWN_KEYS = {
  problem: new Set([...LISTS, 'name', 'description', 'comment', '$schema']),
  nodes: new Set(['id', 'x', 'y', 'lat', 'lon', 'maxDegree']),
  edges: new Set(['id', 'from', 'to', 'cost', 'tags', 'required']),
  conflicts: new Set(['edges', 'between', 'penalty', 'atMost']),
};

/** Optional keys whose loss would change the problem, and the typing slips allowed for each. */
const MAX_SLIPS = {
  nodes: 1,
  conflicts: 2,
  tags: 1,
  required: 2,
  penalty: 2,
  atMost: 2,
  maxDegree: 2,
};

/** The first use of a key that mstc does not know. */
export interface UnknownKey {
  path: [string] | [(typeof LISTS)[number], number, string];
  /** Why the key cannot be passed over, if it looks like a known one misspelt. */
  fault: string | null;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function findUnknownKeys(problem: object): UnknownKey[] {
  const found: UnknownKey[] = [];
  for (const [key, value] of Object.entries(problem)) {
    if (!KNOWN_KEYS.problem.has(key)) {
      found.push({ path: [key], fault: faultOf(key, value, KNOWN_KEYS.problem) });
    }
    const list = LISTS.find((name) => name === key);
    if (list === undefined || !Array.isArray(value)) continue;
    const seen = new Set(KNOWN_KEYS[list]);
    for (let i = 0; i < value.length; i++) {
      const entry: unknown = value[i];
      if (!isRecord(entry)) continue;
      for (const name in entry) {
        if (seen.has(name)) continue;
        seen.add(name);
        found.push({ path: [list, i, name], fault: faultOf(name, entry[name], KNOWN_KEYS[list]) });
      }
    }
  }
  return found;
}

/** Whether a key could be `name` misspelt. */
export function isSlipOf(key: string, name: keyof typeof MAX_SLIPS): boolean {
  return distance(key.trim().toLowerCase(), name.toLowerCase()) <= MAX_SLIPS[name];
}

function faultOf(key: string, value: unknown, known: Set<string>): string | null {
  if (key === 'notes' && typeof value !== 'number') return null;
  const names = Object.keys(MAX_SLIPS) as (keyof typeof MAX_SLIPS)[];
  const meant = names.find((name) => known.has(name) && isSlipOf(key, name));
  return meant === undefined ? null : `unknown key ${quote(key)}; did you mean "${meant}"?`;
}
