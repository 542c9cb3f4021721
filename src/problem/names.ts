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

const NUMBER = /^[+-]?\d+([.,]\d*)?(e[+-]?\d+)?$/i;
const PLAIN_NAME = /^[a-z]*([1-9]\d*)?$/;

/** Not a minus sign, nor a decimal point. */
const SEPARATORS = /([\s_]|(?<=[\p{L}\d])\p{Pd}|\p{Pd}(?!\d)|(?<!\d)\.|\.(?!\d))+/gu;

/** Cyrillic and Greek capitals, in lower case, and the Latin letters that they pass for. */
const FOREIGN_LETTERS = 'авекмнорстхαβεζηικμνορτυχ';
const LATIN_LETTERS = 'abekmhopctxabezhikmnoptyx';

/**
 * The same for names that a person would take for one: `007`, `7` and `7.0`; `T-01` and `t1`.
 * Digits that are set apart stay so, as `1-11` is not `11-1`.
 */
export function lookalikeKey(name: Name): string {
  const text = String(name).toLowerCase();
  if (PLAIN_NAME.test(text)) return text;
  if (NUMBER.test(text) && !/^\d{16,}$/.test(text)) return String(Number(text.replace(',', '.')));
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[α-я]/g, (letter) => LATIN_LETTERS[FOREIGN_LETTERS.indexOf(letter)] ?? letter)
    .replace(SEPARATORS, ' ')
    .replace(/(?<!\d) +| +(?![\d ])/g, '')
    .replace(/(?<![\d.])0+(?=\d)/g, '');
}

/** Says that a name is unknown, and which known name is nearest to it. */
export function unknownName(kind: string, name: Name, known: Iterable<Name>): string {
  const message = `unknown ${kind} ${quote(name)}`;
  if (typeof name === 'number') return message;
  const wanted = name.slice(0, 100).toLowerCase();
  const key = lookalikeKey(wanted);
  let nearest: Name | undefined;
  let nearestDistance = Infinity;
  for (const candidate of known) {
    const slips = distance(wanted, String(candidate).toLowerCase());
    // A name that looks alike is nearer than any with a slip of the finger.
    const candidateDistance = lookalikeKey(candidate) === key ? slips / (slips + 1) : slips;
    if (candidateDistance < nearestDistance) {
      nearest = candidate;
      nearestDistance = candidateDistance;
    }
  }
  return nearest === undefined ? message : `${message}; the nearest known is ${quote(nearest)}`;
}
