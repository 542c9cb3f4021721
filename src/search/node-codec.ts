import type { Lagrangian } from '../bounds/lagrangian.js';
import { HARD } from '../bounds/rows.js';
import { FREE, IN } from '../graph/graph.js';

/** Averages are kept to one byte. */
const AVERAGE_STEPS = 255;
/** A number takes at most this many bytes, seven bits in each. */
const LONGEST_NUMBER = 5;

/** Whole numbers, seven bits to a byte. */
class ByteCursor {
  bytes: Uint8Array = new Uint8Array(0);
  position: number = 0;

  write(value: number): void {
    for (; value > 127; value >>>= 7) this.bytes[this.position++] = value | 128;
    this.bytes[this.position++] = value;
  }

  read(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.position++];
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }
}

/**
 * Packs a contracted subproblem with its rows and multipliers into about a kilobyte. The bytes
 * depend on nothing but the model, so any thread can continue from them. Checkpoints hold
 * them too, so a change of their form needs a new version of those.
 */
export class NodeCodec extends ByteCursor {
  private buffer: Uint8Array = new Uint8Array(0);
  private readonly float: Float32Array = new Float32Array(1);
  private readonly floatBits: Int32Array = new Int32Array(this.float.buffer);
  private readonly rowEdges: Int32Array;

  constructor(private readonly lagrangian: Lagrangian) {
    super();
    this.rowEdges = new Int32Array(lagrangian.subproblem.model.m);
  }

  save(): Uint8Array {
    const { subproblem, rows } = this.lagrangian;
    const { m, modelEdge, average, chosen, chosenCount } = subproblem;
    const numbers = 2 + 2 * m + chosenCount + 4 * rows.count + rows.entryCount;
    if (this.buffer.length < LONGEST_NUMBER * numbers) {
      this.buffer = new Uint8Array(2 * LONGEST_NUMBER * numbers);
    }
    const bytes = (this.bytes = this.buffer);
    this.position = 0;
    this.write(m);
    for (let e = 0, previous = 0; e < m; previous = modelEdge[e++]) {
      this.write(modelEdge[e] - previous);
      bytes[this.position++] = average[e] * AVERAGE_STEPS + 0.5;
    }
    this.write(chosenCount);
    for (let i = 0; i < chosenCount; i++) this.write(chosen[i]);
    for (let r = 0; r < rows.count; r++) if (!rows.isIdle(r)) this.saveRow(r);
    this.lagrangian.ticks += 500 + 4 * this.position;
    return bytes.slice(0, this.position);
  }

  private saveRow(r: number): void {
    const { start, limit, set, multiplier, entryEdge } = this.lagrangian.rows;
    const isPlain = limit[r] === 1 && set[r] === HARD;
    this.write(2 * (start[r + 1] - start[r]) + (isPlain ? 0 : 1));
    if (!isPlain) {
      this.write(limit[r]);
      this.write(set[r] - HARD);
    }
    // Any multiplier gives a valid bound, so the leading 21 bits of a float will do.
    this.float[0] = multiplier[r];
    this.write(this.floatBits[0] >>> 10);
    for (let k = start[r]; k < start[r + 1]; k++) this.write(entryEdge[k]);
  }

  /** Restores what `save` saw, except that the chosen edges still await `contract`. */
  load(bytes: Uint8Array): void {
    const { subproblem, rows } = this.lagrangian;
    const { rowEdges } = this;
    this.bytes = bytes;
    this.position = 0;
    subproblem.clear();
    for (let left = this.read(), e = 0; left > 0; left--) {
      e += this.read();
      subproblem.add(e, FREE, bytes[this.position++] / AVERAGE_STEPS);
    }
    for (let left = this.read(); left > 0; left--) subproblem.add(this.read(), IN, 1);
    rows.count = 0;
    while (this.position < bytes.length) {
      const header = this.read();
      const size = header >>> 1;
      const limit = header & 1 ? this.read() : 1;
      const set = header & 1 ? this.read() + HARD : HARD;
      this.floatBits[0] = this.read() << 10;
      for (let i = 0; i < size; i++) rowEdges[i] = this.read();
      rows.append(rowEdges, size, limit, set, this.float[0]);
      rows.load[rows.count - 1] = limit;
    }
    this.lagrangian.ticks += 5 * bytes.length;
  }
}

/**
 * A saved subproblem for another presolve of the same problem, without its rows. `newNumber` gives
 * each old edge's number there, or −1; `chosen` are its edges that the old presolve contracted.
 * The numbers keep their order, as both models keep that of the problem.
 */
export function renumberSaved(
  bytes: Uint8Array,
  newNumber: Int32Array,
  chosen: readonly number[],
): Uint8Array {
  const cursor = new ByteCursor();
  cursor.bytes = bytes;
  const free: [edge: number, average: number][] = [];
  for (let left = cursor.read(), e = 0; left > 0; left--) {
    e += cursor.read();
    free.push([newNumber[e], bytes[cursor.position++]]);
  }
  const taken = Array.from({ length: cursor.read() }, () => newNumber[cursor.read()]);
  const keptFree = free.filter(([e]) => e >= 0);
  const keptTaken = taken.filter((e) => e >= 0).concat(chosen);

  cursor.bytes = new Uint8Array(LONGEST_NUMBER * (2 + 2 * keptFree.length + keptTaken.length));
  cursor.position = 0;
  cursor.write(keptFree.length);
  keptFree.forEach(([e, average], i) => {
    cursor.write(e - (keptFree[i - 1]?.[0] ?? 0));
    cursor.bytes[cursor.position++] = average;
  });
  cursor.write(keptTaken.length);
  for (const e of keptTaken) cursor.write(e);
  return cursor.bytes.slice(0, cursor.position);
}
