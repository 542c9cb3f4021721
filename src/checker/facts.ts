import { demand } from './exact.js';
import type { Row, SoftRow } from './rows.js';

/** No wanted tree has all of `ins` and none of `outs`. */
export interface Clause {
  kind: 'clause';
  ins: number[];
  outs: number[];
}

/** Each edge of `first` is in a hard conflict with each of `second`. */
export interface Sides {
  kind: 'sides';
  first: number[];
  second: number[];
}

export type Fact = Clause | Sides | Row | SoftRow;

/** The case for whose wanted trees a fact holds. */
export interface Scope {
  isOpen: boolean;
}

export const ALWAYS: Scope = { isOpen: true };

const MAX_BYTES = 200e6;
const BYTES_PER_OBJECT = 300;
const BYTES_PER_NUMBER = 12;

/** Counts what a proof makes the checker remember. */
export class Memory {
  private bytes: number = 0;

  /** For an object with this many numbers. Returns a function that gives the room back. */
  take(numbers: number): () => void {
    const bytes = BYTES_PER_OBJECT + BYTES_PER_NUMBER * numbers;
    this.bytes += bytes;
    demand(this.bytes <= MAX_BYTES, `the proof needs more than ${MAX_BYTES / 1e6} MB at once`);
    return () => void (this.bytes -= bytes);
  }
}

/** The facts by their numbers. A number that is used again names the new fact. */
export class Facts {
  private readonly known: Map<number, { fact: Fact; scope: Scope; release: () => void }> =
    new Map();

  constructor(private readonly memory: Memory) {}

  state(id: number, fact: Fact, scope: Scope = ALWAYS): void {
    this.known.get(id)?.release();
    const size = Object.values(fact).reduce((sum, list) => sum + (list.length ?? 0), 0);
    this.known.set(id, { fact, scope, release: this.memory.take(size) });
  }

  get<Kind extends Fact['kind']>(id: number, ...kinds: Kind[]): Fact & { kind: Kind } {
    const entry = this.known.get(id);
    if (entry === undefined) demand(false, `fact ${id} has not been stated`);
    if (!entry.scope.isOpen) demand(false, `fact ${id} belongs to a case that has ended`);
    if (!kinds.includes(entry.fact.kind as Kind)) demand(false, `fact ${id} is of the wrong kind`);
    return entry.fact as Fact & { kind: Kind };
  }
}
