// What CSV, workbooks, GeoJSON and node-link JSON all become, so that one reader serves them.

import { isRecord } from '../../problem/keys.js';
import type { Route } from '../draft.js';
import { placeAt, type Source } from '../source.js';

/** A number is one that the format holds as a number, and so has no decimal mark to guess. */
export type Cell = string | number | readonly unknown[];

export interface Row {
  /** The line or row on which it starts. Records count from 1, below their keys. */
  line: number;
  cells: Cell[];
  isComment?: boolean;
  /** Its geometry, in GeoJSON. */
  route?: Route;
}

export type Kind = 'links' | 'sites' | 'conflicts';

export interface Sheet {
  /** What messages call it. */
  name: string;
  /** Its own name, which may tell its kind. */
  title?: string;
  placeOf: (line: number) => string;
  /** Text that is yet to be split into cells, or the rows that hold something. */
  content: string | Row[];
  /** Set where the format leaves no doubt. */
  kind?: Kind;
  /** To pass it over would lose a part of the layer that it comes from. */
  isNeeded?: boolean;
  /** The first row has the keys of records, and is the header. */
  hasKeys?: boolean;
  /** Names keep their type and their spaces, as a program wrote them. */
  isVerbatim?: boolean;
  /** The headings that the format gives to roles, which win over other names; '' for none. */
  roles?: Readonly<Record<string, string>>;
  /** The coordinate system of x and y, and of routes. */
  crs?: string;
  /** Conflicts that come with these links, as in mstc's JSON. */
  conflicts?: { list: unknown[]; placeOf: (index: number) => string };
}

export type Attributes = Record<string, unknown>;

export function textSheet({ name, text }: Source): Sheet {
  const title = name.replace(/^.*[/\\]|\.\w+$/g, '');
  return { name, title, placeOf: linesOf(name), content: text };
}

/** Made apart, so that a place keeps no content in memory. */
export function linesOf(name: string): Sheet['placeOf'] {
  return (line) => placeAt(name, line);
}

/** A row for each record, and a column for each key. */
export function recordSheet(
  name: string,
  records: readonly Attributes[],
  placeOfRecord: (index: number) => string,
  routes: readonly (Route | undefined)[] = [],
): Sheet {
  const keys = new Set<string>();
  for (const record of records) for (const key in record) if (record[key] !== null) keys.add(key);
  const header = [...keys];
  const content: Row[] = [{ line: 0, cells: header }];
  records.forEach((record, i) => {
    const cells = header.map((key) => (Object.hasOwn(record, key) ? toCell(record[key]) : ''));
    content.push({ line: i + 1, cells, route: routes[i] });
  });
  return { name, content, hasKeys: true, placeOf: recordsOf(name, placeOfRecord) };
}

function recordsOf(name: string, placeOfRecord: (index: number) => string): Sheet['placeOf'] {
  return (line) => (line === 0 ? name : placeOfRecord(line - 1));
}

export function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number' || Array.isArray(value)) return value;
  return isRecord(value) ? JSON.stringify(value) : String(value ?? '');
}

/** Spaces, and the invisible characters that come along with pasted text. */
const PADDING = /^[\s\u200b-\u200f\u2060]+|(?<![\s\u200b-\u200f\u2060])[\s\u200b-\u200f\u2060]+$/g;
const PLAIN = /^[!-~]*$/;

/** A name as it is compared: case and leading zeros count, but not how an accent is stored. */
export function cleanText(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell === 'number' ? String(cell) : cell.join(';');
  return PLAIN.test(cell) ? cell : cell.replace(PADDING, '').normalize('NFC');
}

export function isRecordList(list: unknown): list is Attributes[] {
  return Array.isArray(list) && list.every(isRecord);
}
