import { distance } from 'fastest-levenshtein';
import { quote } from './input-error.js';
import type { Name } from './types.js';

export function isName(value: unknown): value is Name {
  return typeof value === 'string' ? value !== '' : Number.isFinite(value);
}

/** Numbers the names in the order they are added. */
export class NameIndex {
  readonly names: Name[] = [];
  /** Stays null while each name is its own position, which spares most large inputs a map. */
  private positions: Map<string, number> | null = null;

  /** The name's position, or −1. */
  find(name: Name): number {
    if (this.positions !== null) return this.positions.get(String(name)) ?? -1;
    const position = Number(name);
    if (this.names[position] === undefined) return -1;
    return position === name || String(position) === name ? position : -1;
  }

  /** Adds a name that is not there yet, and returns its position. */
  add(name: Name): number {
    const position = this.names.length;
    if (this.positions === null && name !== position) {
      this.positions = new Map(this.names.map((known, i) => [String(known), i]));
    }
    this.positions?.set(String(name), position);
    this.names.push(name);
    return position;
  }
}

/** Says that a name is unknown, and which known name is nearest to it. */
export function unknownName(kind: string, name: Name, known: Iterable<Name>): string {
  const message = `unknown ${kind} ${quote(name)}`;
  if (typeof name === 'number') return message;
  const wanted = name.slice(0, 100).toLowerCase();
  let nearest: Name | undefined;
  let nearestDistance = Infinity;
  for (const candidate of known) {
    const candidateDistance = distance(wanted, String(candidate).toLowerCase());
    if (candidateDistance < nearestDistance) {
      nearest = candidate;
      nearestDistance = candidateDistance;
    }
  }
  return nearest === undefined ? message : `${message}; the nearest known is ${quote(nearest)}`;
}
