/** A literal is 2e for "edge e is in" and 2e + 1 for "edge e is out"; `^ 1` negates it. */
export const inLiteral = (e: number): number => 2 * e;
export const outLiteral = (e: number): number => 2 * e + 1;

/** A clause is a place in the arena. These are the offsets of its fields. */
export const SIZE = 0;
/** The number of the last conflict that the clause helped to explain. */
export const LAST_USE = 1;
/** The number of decision levels among its literals when it was learnt. */
export const GLUE = 2;
export const LITERALS = 3;

/** A clause is worth its last use, less this many conflicts for each level of its glue. */
const GLUE_PRICE = 1500;
/** A median is taken over about this many clauses, so that sorting them is a short step. */
const SAMPLE_SIZE = 2000;

function grown(array: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(Math.ceil(1.5 * needed));
  larger.set(array);
  return larger;
}

/** Clauses of two or more literals in one array, each watched by its first two literals. */
export class Clauses {
  arena: Int32Array;
  end: number;
  count: number = 0;
  /** All watch lists. A watch is a clause, then a literal whose truth spares a visit to it. */
  watches: Int32Array = new Int32Array(1024);
  readonly watchStart: Int32Array;
  readonly watchEnd: Int32Array;
  private readonly watchLimit: Int32Array;
  private watchesUsed: number = 0;

  /** The arena's words before `first` are the caller's, for clauses that nothing watches. */
  constructor(
    literalCount: number,
    readonly first: number,
  ) {
    this.arena = new Int32Array(first + 1024);
    this.end = first;
    this.watchStart = new Int32Array(literalCount);
    this.watchEnd = new Int32Array(literalCount);
    this.watchLimit = new Int32Array(literalCount);
  }

  /** The 32-bit words that clauses and watches take up. */
  get words(): number {
    return this.end - this.first + this.watchesUsed;
  }

  add(literals: Int32Array, size: number, glue: number, lastUse: number): number {
    const clause = this.end;
    this.end += LITERALS + size;
    if (this.end > this.arena.length) this.arena = grown(this.arena, this.end);
    const arena = this.arena;
    arena[clause + SIZE] = size;
    arena[clause + LAST_USE] = lastUse;
    arena[clause + GLUE] = glue;
    for (let i = 0; i < size; i++) arena[clause + LITERALS + i] = literals[i];
    this.watch(literals[0], clause, literals[1]);
    this.watch(literals[1], clause, literals[0]);
    this.count++;
    return clause;
  }

  after(clause: number): number {
    return clause + LITERALS + this.arena[clause + SIZE];
  }

  worth(clause: number): number {
    return this.arena[clause + LAST_USE] - GLUE_PRICE * this.arena[clause + GLUE];
  }

  medianWorth(): number {
    const stride = Math.ceil(this.count / SAMPLE_SIZE);
    const sample: number[] = [];
    for (let i = 0, clause = this.first; clause < this.end; i++, clause = this.after(clause)) {
      if (i % stride === 0) sample.push(this.worth(clause));
    }
    return Float64Array.from(sample).sort()[sample.length >> 1];
  }

  /** May replace `watches` with a larger array; the lists of other literals keep their places. */
  watch(literal: number, clause: number, blocker: number): void {
    if (this.watchEnd[literal] === this.watchLimit[literal]) this.enlargeList(literal);
    const end = this.watchEnd[literal];
    this.watches[end] = clause;
    this.watches[end + 1] = blocker;
    this.watchEnd[literal] = end + 2;
  }

  /** Forgets all clauses but leaves their words, so that some can be added again in order. */
  clear(): void {
    this.end = this.first;
    this.count = this.watchesUsed = 0;
    this.watchStart.fill(0);
    this.watchEnd.fill(0);
    this.watchLimit.fill(0);
  }

  private enlargeList(literal: number): void {
    const length = this.watchEnd[literal] - this.watchStart[literal];
    const start = this.watchesUsed;
    this.watchesUsed += 2 * length + 4;
    if (this.watchesUsed > this.watches.length) {
      this.watches = grown(this.watches, this.watchesUsed);
    }
    this.watches.copyWithin(start, this.watchStart[literal], this.watchEnd[literal]);
    this.watchStart[literal] = start;
    this.watchEnd[literal] = start + length;
    this.watchLimit[literal] = this.watchesUsed;
  }
}
