import { InputError } from '../problem/input-error.js';
import { placeAt, type Source } from './source.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const ZERO = 0x30;
const NO_BREAK_SPACE = 0xa0;

/** Whole numbers of up to 15 digits are exact when built digit by digit. */
const MAX_EXACT_DIGITS = 15;
const MAX_FIELDS_KEPT = 4;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Walks over lines of blank-separated numbers, passing over empty lines and `#` comments.
 * A line of whole numbers allocates nothing.
 */
export class NumberLines {
  /** The last line that had fields, from 1. */
  line = 1;
  /** How many fields it has. */
  count = 0;
  /** Its first fields; NaN for one that is not a decimal number. */
  readonly values = new Float64Array(MAX_FIELDS_KEPT);
  private readonly starts = new Int32Array(MAX_FIELDS_KEPT);
  private readonly ends = new Int32Array(MAX_FIELDS_KEPT);
  private offset = 0;
  private lineAtOffset = 1;

  constructor(private readonly source: Source) {}

  /** Moves to the next line that has fields; false at the end of the text. */
  next(): boolean {
    const { text } = this.source;
    let i = this.offset;
    let inComment = false;
    this.count = 0;
    while (i < text.length) {
      const code = text.charCodeAt(i);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) {
        if (this.count > 0) break;
        if (code === LINE_FEED || text.charCodeAt(i + 1) !== LINE_FEED) this.lineAtOffset++;
        inComment = false;
      } else if (code === HASH) {
        inComment = true;
      } else if (!inComment && !isBlank(code)) {
        i = this.readField(i);
        continue;
      }
      i++;
    }
    this.offset = i;
    if (this.count > 0) this.line = this.lineAtOffset;
    return this.count > 0;
  }

  /** A field as it was typed. */
  field(k: number): string {
    return this.source.text.slice(this.starts[k], this.ends[k]);
  }

  isLoneNumber(): boolean {
    return this.count === 1 && !Number.isNaN(this.values[0]);
  }

  place(line: number = this.line): string {
    return placeAt(this.source.name, line);
  }

  error(cause: string): InputError {
    return new InputError(cause, this.place());
  }

  /** Returns the offset after the field. */
  private readField(start: number): number {
    const { text } = this.source;
    let value = 0;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isBlank(code)) break;
      const digit = code - ZERO;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
    }
    const k = this.count++;
    if (k >= MAX_FIELDS_KEPT) return end;
    this.starts[k] = start;
    this.ends[k] = end;
    if (Number.isNaN(value) || end - start > MAX_EXACT_DIGITS) {
      const typed = this.field(k);
      value = DECIMAL.test(typed) ? Number(typed) : NaN;
    }
    this.values[k] = value;
    return end;
  }
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}
