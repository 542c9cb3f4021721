import { demand } from './exact.js';
import type { Row, SoftRow } from './rows.js';

/** No wanted tree has all of `ins` and none of `outs`. */
type Clause = { kind: 'clause'; ins: number[]; outs: number[] };
/** Each edge of `first` is in a hard conflict with each of `second`. */
type Sides = { kind: 'sides'; first: number[]; second: number[] };
type Fact = Clause | Sides | Row | SoftRow;

/** The case for whose wanted trees a fact holds. */
export type Scope = { isOpen: boolean };
export const ALWAYS: Scope = { isOpen: true };

const MAX_BYTES = 200e6;
const BYTES_PER = { object: 1000, number: 12 };

/** The facts by their numbers, and a count of all that a proof makes the checker remember. */
export class Facts {
  private readonly known: Map<number, { fact: Fact; scope: Scope; free: () => void }> = new Map();
  private bytes: number = 0;

  /** For an object with this many numbers. Returns a function that gives the room back. */
  reserve(numbers: number): () => void {
    const bytes = BYTES_PER.object + BYTES_PER.number * numbers;
    this.bytes += bytes;
    demand(this.bytes <= MAX_BYTES, 'the proof needs more than 200 MB at once');
    return () => void (this.bytes -= bytes);
  }

  state(id: number, fact: Fact, scope: Scope = ALWAYS): void {
    this.known.get(id)?.free();
    const size = Object.values(fact).reduce((sum, list) => sum + (list.length ?? 0), 0);
    this.known.set(id, { fact, scope, free: this.reserve(size) });
  }

  get<Kind extends Fact['kind']>(id: number, kind: Kind, or?: Kind): Fact & { kind: Kind } {
    const entry = this.known.get(id);
    if (entry === undefined) demand(false, `fact ${id} has not been stated`);
    const { fact, scope } = entry;
    if (!scope.isOpen) demand(false, `fact ${id} belongs to a case that has ended`);
    if (fact.kind !== kind && fact.kind !== or) demand(false, `fact ${id} is of the wrong kind`);
    return fact as Fact & { kind: Kind };
  }
}
