// Conflicts that come with another program's JSON: as in mstc's own, but links may go by their ends.

import { InputError, quote } from '../problem/input-error.js';
import { isRecord, isSlipOf } from '../problem/keys.js';
import { isName } from '../problem/names.js';
import type { Conflict, Name } from '../problem/types.js';
import type { Context } from './context.js';
import { type JsonSource, placeInJson, placesInList } from './json-text.js';
import { listTexts } from './source.js';
import { headingKey } from './tables/headings.js';
import type { LinkFinder } from './tables/link-finder.js';
import type { Attributes, Sheet } from './tables/sheet.js';

const REMARKS = ['name', 'description', 'comment', '$schema'];

const CONFLICT_KEYS = ['edges', 'between', 'penalty', 'atMost'];

/** An object in which the key "conflicts" may stand, its path, and its other known keys. */
export type Holder = [object: Attributes, path: string[], known: readonly string[]];

/** Finds the list of conflicts. Reports all keys that are not known, as one may be meant for it. */
export function findConflicts(
  source: JsonSource,
  holders: readonly Holder[],
  context: Context,
): Sheet['conflicts'] {
  let found: Sheet['conflicts'];
  for (const [object, path, known] of holders) {
    const unknown: string[] = [];
    for (const [key, list] of Object.entries(object)) {
      const fault = (cause: string): Error =>
        new InputError(cause, placeInJson(source, [...path, key]));
      if (known.includes(key) || REMARKS.includes(key) || list === null) continue;
      if (headingKey(key) === 'conflicts') {
        if (!Array.isArray(list)) throw fault(`${quote(key)} must be a list, not ${quote(list)}`);
        if (found !== undefined) throw fault('there are "conflicts" in two places; keep one');
        found = { list, placeOf: placesInList(source, [...path, key]) };
      } else if (
        typeof list === 'object' &&
        (isSlipOf(key, 'conflicts') || /conflict/i.test(key))
      ) {
        throw fault(`unknown key ${quote(key)}; did you mean "conflicts"?`);
      } else unknown.push(key);
    }
    if (unknown.length === 0) continue;
    const keys = `${unknown.length === 1 ? 'key' : 'keys'} ${listTexts(unknown, Infinity)}`;
    context.warn(
      source.name,
      `passed over the ${keys}${path.length > 0 ? ` of "${path[0]}"` : ''}`,
    );
  }
  return found;
}

/** A node may be a Python tuple, as in a grid graph; it is named as Python prints it. */
export function nodeName(value: unknown): unknown {
  return Array.isArray(value) && value.every(isName) ? `(${value.join(', ')})` : value;
}

/** An edge may be given as networkx names it: [u, v], or [u, v, key]. Validation names other faults. */
export function toConflict(conflict: unknown, links: LinkFinder, place: () => string): Conflict {
  const toId = (edge: unknown): unknown => {
    if (!Array.isArray(edge) || edge.length < 2 || edge.length > 3) return edge;
    const [from, to, key] = edge.map(nodeName);
    if (!isName(from) || !isName(to)) return edge;
    // Python's edges(data=True) has the attributes in third place.
    return links.between(from, to, place, isName(key) ? (key as Name) : undefined);
  };
  if (Array.isArray(conflict)) return conflict.map(toId) as Conflict;
  if (!isRecord(conflict)) return conflict as Conflict;
  const entries = Object.entries(conflict).map(([typed, value]) => {
    const key = CONFLICT_KEYS.find((known) => known.toLowerCase() === headingKey(typed));
    if (key === undefined) throw new InputError(`unknown key ${quote(typed)}`, place());
    return [key, key === 'edges' && Array.isArray(value) ? value.map(toId) : value];
  });
  return Object.fromEntries(entries);
}
